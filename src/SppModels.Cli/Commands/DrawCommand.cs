using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class DrawCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Argument<string> resultPath;
    private readonly Option<string[]> output;
    private readonly InputFlags input;

    public DrawCommand(Terminal terminal)
        : base(
            terminal,
            "draw",
            "Check a saved packing, ours or another tool's, and draw it.",
            "instances/workshop.txt result.json -o layout.svg"
        )
    {
        path = Require<string>("FILE", "The instance.");
        resultPath = Require<string>("RESULT", "Our JSON or CSV, packingsolver's solution CSV, or a list of w h x y.");
        output = Declare<string[]>(
            "--output",
            "The file: .svg, .html, .dxf or .csv, or solution.csv for packingsolver. May be repeated.",
            "OUT",
            "-o"
        );
        output.Required = true;
        input = new InputFlags(this);
    }

    protected override int Execute(ParseResult args)
    {
        var instance = args.GetRequiredValue(path);
        var result = args.GetRequiredValue(resultPath);
        var targets = args.GetRequiredValue(output);
        foreach (var target in targets)
        {
            if (ResultFile.FormatOf(target) == ResultFile.Json)
                throw new InputException($"{target}: a drawing's name must end in .svg, .html, .dxf or .csv");
        }
        OutputFile.CheckAllWritable(targets, instance, result);

        var read = input.ReadWithPacking(args, instance, result);
        var packing = read.Check.ValidPacking(result);
        var plan = new Plan(read.File, packing, read.Saved.LowerBound, read.Saved.Trace)
        {
            Evidence = read.Check.Evidence,
        };
        foreach (var target in targets.OrderBy(OutputFile.MayBePipe))
            Terminal.Attempt(() => OutputFlags.Save(Terminal, target, plan));
        return ExitCodes.Answered;
    }
}
