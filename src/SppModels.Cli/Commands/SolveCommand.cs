using SppModels.Search;

namespace SppModels.Cli.Commands;

internal sealed class SolveCommand(SppCommand command)
    : CommandHandler(
        command,
        "Find the lowest packing, and prove how good it is.",
        "instances/workshop.txt --time-limit 10"
    )
{
    private readonly Operand<string> path = command.Require<string>("FILE", "The instance, or - for standard input.");
    private readonly MethodFlags method = new(command, Methods.All.Select(entry => entry.Name));
    private readonly Flag<string?> start = command.Declare<string?>(
        "--start RESULT",
        "A saved result to go on from, with its packing and its bound."
    );
    private readonly ProofFlags proof = new(command);
    private readonly CheckpointFlags checkpoint = new(command);
    private readonly RunFlags run = new(command);
    private readonly InputFlags input = new(command);
    private readonly OutputFlags output = new(command);

    protected override int Execute()
    {
        var limits = proof.Apply(run.Apply(method.Read()));
        var options = checkpoint.Apply(limits);
        output.Check(path.Value, proof.Paths());
        var saved = start.Value is { } resultPath ? input.ReadWithPacking(path.Value, resultPath) : null;
        var file = saved?.File ?? input.Read(path.Value);
        output.CheckFormats(file);
        options = method.WithWeights(options, file.Instance);
        if (saved is not null)
            options = GoingOnFrom(saved, options);

        var result = new ProgressLine(Terminal, file.Units).Watch(options, watched =>
            StripSolver.Solve(file.Instance, watched, Terminal.Interrupted)
        );
        if (checkpoint.MustSubmit(result.IsOptimal, result.ProofFile, result.Height))
        {
            checkpoint.Submit(path.Value, limits);
            return ExitCodes.Answered;
        }
        var answer = new OutputFlags.Answer(result.Run, json => json.Solve(result), text => text.Solve(result))
        {
            Plan = () => Plan.Of(file, result),
            Quality = ResultQuality.Of(file, result.Packing, result.Proof),
        };
        output.Emit(file, answer, proof.Outputs(file, result.ProofFile));
        return ExitCodes.Answered;
    }

    private SolveOptions GoingOnFrom(Verification saved, SolveOptions options)
    {
        var bound = saved.BoundToKeep(Incumbent.StartMethod);
        var earlier = proof.Earlier(saved.File.Instance, options.TimeLimit);
        if (earlier?.LowerBound > (bound?.LowerBound ?? 0))
            bound = new Proof(earlier.LowerBound, Incumbent.StartMethod, certificate: null, isFloatingPoint: false);
        if (bound is null && saved.LowerBound is { } dropped)
            Terminal.Remark($"  Its bound {dropped} is not kept, since nothing shows that it holds for this instance.");
        return options with { Start = saved.Packing, StartBound = bound, StartProof = earlier };
    }
}
