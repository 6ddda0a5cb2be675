namespace SppModels.Cli.Commands;

internal sealed class DrawCommand(SppCommand command)
    : CommandHandler(
        command,
        "Check a saved packing, ours or another tool's, and draw it.",
        "instances/workshop.txt result.json -o layout.svg"
    )
{
    private readonly Operand<string> path = command.Require<string>("FILE", "The instance.");
    private readonly Operand<string> resultPath = command.Require<string>(
        "RESULT",
        "Our JSON or CSV, packingsolver's solution CSV, or a list of w h x y."
    );
    private readonly Flag<string[]> output = command.Declare<string[]>(
        "-o, --output OUT",
        "The file: .svg, .html, .dxf or .csv, or solution.csv for packingsolver. May be repeated.",
        isRequired: true
    );
    private readonly InputFlags input = new(command);

    protected override int Execute()
    {
        var result = resultPath.Value;
        var targets = output.Value;
        foreach (var target in targets)
        {
            if (ResultFile.FormatOf(target) == ResultFile.Json)
                throw new InputException($"{target}: a drawing's name must end in .svg, .html, .dxf or .csv");
        }
        OutputFile.CheckAllWritable(targets, path.Value, result);

        var read = input.ReadWithPacking(path.Value, result);
        if (read.Fault is not null)
            throw new InputException($"{result}: {read.Fault}");
        var plan = new Plan(read.File, read.Packing!, read.LowerBound, read.Saved.Trace) { Evidence = read.Evidence };
        foreach (var target in targets.OrderBy(OutputFile.MayBePipe))
            Terminal.Attempt(() => OutputFlags.Save(Terminal, target, plan));
        return ExitCodes.Answered;
    }
}
