namespace SppModels.Cli.Commands;

internal sealed class FitCommand(SppCommand command)
    : CommandHandler(
        command,
        "Decide whether the items fit within a height.",
        "instances/pinwheel.txt --height 7 --method smp"
    )
{
    private readonly Operand<string> path = command.Require<string>("FILE", "The instance.");
    private readonly Flag<decimal?> height = command.DeclareNumber(
        "--height H",
        "The height of the box. Default: the file's."
    );
    private readonly MethodFlags method = new(command, Methods.Exact);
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
        var file = input.Read(path.Value);
        output.CheckFormats(file);
        options = method.WithWeights(options, file.Instance);
        if ((height.Value ?? file.BoxHeight) is not { } asked)
            throw new InputException($"{path.Value}: the file gives no height, so --height is needed");

        var whole = file.Units.Height(asked);
        var result = new ProgressLine(Terminal, file.Units).Watch(options, watched =>
            StripSolver.Fit(file.Instance, whole, watched, Terminal.Interrupted)
        );
        if (checkpoint.MustSubmit(result is not { Packing: null, Proof: null }, result.ProofFile, whole + 1))
        {
            checkpoint.Submit(path.Value, limits);
            return ExitCodes.Answered;
        }
        var answer = new OutputFlags.Answer(
            result.Run,
            json => json.Fit(result, asked),
            text => text.Fit(result, asked)
        )
        {
            Plan = () => result.Packing is { } packing ? new Plan(file, packing) : null,
            Quality = ResultQuality.Of(file, result.Packing, result.Proof),
        };
        output.Emit(file, answer, proof.Outputs(file, result.ProofFile));
        return ExitCodes.Answered;
    }
}
