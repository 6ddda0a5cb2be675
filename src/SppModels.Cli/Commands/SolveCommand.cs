using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class SolveCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<string?> start;
    private readonly MethodFlags method;
    private readonly ProofFlags proof;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly OutputFlags output;

    public SolveCommand(Terminal terminal)
        : base(
            terminal,
            "solve",
            "Find the lowest packing, and prove how good it is.",
            "instances/workshop.txt --time-limit 10"
        )
    {
        path = Require<string>("FILE", "The instance, or - for standard input.");
        method = new MethodFlags(this, Methods.All.Select(entry => entry.Name));
        start = Declare<string?>("--start", "A saved result to start from.", "RESULT");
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
        var (file, startPacking) = Read(args, source);
        output.CheckFormats(args, file);
        options = method.WithWeights(args, options, file.Instance);

        var result = SolveWithProgress(file, startPacking, options, input.IsQuiet(args));
        Terminal.Notes(result.Run, input.IsQuiet(args));
        output.Emit(args, file, json => json.Solve(result), text => text.Solve(result), () => Plan.Of(file, result));
        proof.Save(args, result.ProofFile);
        return ExitCodes.Answered;
    }

    /// <summary>The instance, with the packing to start from if there is one.</summary>
    private (InstanceFile File, Packing? Start) Read(ParseResult args, string source)
    {
        if (args.GetValue(start) is not { } resultPath)
            return (input.Read(args, source), null);
        var (result, packing) = input.ReadPacking(args, source, resultPath);
        return (result.File, packing);
    }

    private SolveResult SolveWithProgress(InstanceFile file, Packing? startPacking, SolveOptions options, bool quiet)
    {
        using var progress = new ProgressLine(Terminal, file.Units, quiet);
        var watched = options with { Start = startPacking, Progress = progress.Report };
        return StripSolver.Solve(file.Instance, watched, Terminal.Interrupted);
    }
}
