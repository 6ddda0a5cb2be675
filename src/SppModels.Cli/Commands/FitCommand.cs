using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class FitCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<decimal?> height;
    private readonly MethodFlags method;
    private readonly ProofFlags proof;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly OutputFlags output;

    public FitCommand(Terminal terminal)
        : base(
            terminal,
            "fit",
            "Decide whether the items fit within a height.",
            "instances/pinwheel.txt --height 7 --method smp"
        )
    {
        path = Require<string>("FILE", "The instance.");
        height = DeclareNumber("--height", "The height of the box. Default: the file's.", "H");
        method = new MethodFlags(this, Methods.Exact);
        proof = new ProofFlags(this);
        run = new RunFlags(this);
        input = new InputFlags(this);
        output = new OutputFlags(this);
    }

    protected override int Execute(ParseResult args)
    {
        var options = proof.Apply(args, run.Apply(args, method.Read(args)));
        var source = args.GetRequiredValue(path);
        output.Check(args, source, proof.Paths(args));
        var file = input.Read(args, source);
        output.CheckFormats(args, file);
        options = method.WithWeights(args, options, file.Instance);
        if ((args.GetValue(height) ?? file.BoxHeight) is not { } asked)
            throw new InputException($"{source}: the file gives no height, so --height is needed");

        var quiet = input.IsQuiet(args);
        var result = Terminal.ResultOf(() => FitWithProgress(file, asked, options, quiet));
        var answer = new OutputFlags.Answer(
            result.Run,
            quiet,
            json => json.Fit(result, asked),
            text => text.Fit(result, asked)
        )
        {
            Plan = () => result.Packing is { } packing ? new Plan(file, packing) : null,
            Standing = Standing.Of(file, result.Packing, result.Proof),
        };
        output.Emit(args, file, answer, proof.Outputs(args, file, result.ProofFile));
        return ExitCodes.Answered;
    }

    private FitResult FitWithProgress(InstanceFile file, decimal asked, SolveOptions options, bool quiet)
    {
        using var progress = new ProgressLine(Terminal, file.Units, quiet);
        var watched = options with { Progress = progress.Report };
        return StripSolver.Fit(file.Instance, file.Units.Height(asked), watched, Terminal.Interrupted);
    }
}
