using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Search;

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
        start = Declare<string?>("--start", "A saved result to go on from, with its packing and its bound.", "RESULT");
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
        var saved = args.GetValue(start) is { } resultPath ? input.ReadWithPacking(args, source, resultPath) : null;
        var file = saved?.File ?? input.Read(args, source);
        output.CheckFormats(args, file);
        options = method.WithWeights(args, options, file.Instance);
        if (saved is not null)
            options = GoingOnFrom(saved, args, options);

        var quiet = input.IsQuiet(args);
        var result = Terminal.ResultOf(() => SolveWithProgress(file, options, quiet));
        var answer = new OutputFlags.Answer(result.Run, quiet, json => json.Solve(result), text => text.Solve(result))
        {
            Plan = () => Plan.Of(file, result),
            Standing = Standing.Of(file, result.Packing, result.Proof),
        };
        output.Emit(args, file, answer, proof.Outputs(args, file, result.ProofFile));
        return ExitCodes.Answered;
    }

    private SolveOptions GoingOnFrom(CheckedResult saved, ParseResult args, SolveOptions options)
    {
        var bound = saved.Check.BoundToKeep(BestSoFar.StartMethod);
        var earlier = proof.Earlier(args, saved.File.Instance, options.TimeLimit);
        if (earlier?.LowerBound > (bound?.LowerBound ?? 0))
            bound = new Proof(earlier.LowerBound, BestSoFar.StartMethod, certificate: null, isFloatingPoint: false);
        if (bound is null && saved.Saved.LowerBound is { } dropped && !input.IsQuiet(args))
            Terminal.Note($"  Its bound {dropped} is not kept, since nothing shows that it holds for this instance.");
        return options with { Start = saved.Check.Packing, StartBound = bound, StartProof = earlier };
    }

    private SolveResult SolveWithProgress(InstanceFile file, SolveOptions options, bool quiet)
    {
        using var progress = new ProgressLine(Terminal, file.Units, quiet);
        return StripSolver.Solve(file.Instance, options with { Progress = progress.Report }, Terminal.Interrupted);
    }
}
