using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class BoxCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly MethodFlags method;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly OutputFlags output;

    public BoxCommand(Terminal terminal)
        : base(
            terminal,
            "box",
            "Find all the boxes of least area that hold the items. The strip's width is ignored.",
            "instances/pinwheel.txt"
        )
    {
        path = Require<string>("FILE", "The items.");

        // Every start of the tool builds every command, so this does not make the methods to ask them.
        method = new MethodFlags(this, Methods.Exact.Except([MethodNames.Assembly, MethodNames.Levels]));
        run = new RunFlags(this);
        input = new InputFlags(this);
        output = new OutputFlags(this);
    }

    protected override int Execute(ParseResult args)
    {
        var options = run.Apply(args, method.Read(args));
        var source = args.GetRequiredValue(path);
        output.Check(args, source);
        var file = input.Read(args, source, ignoreWidth: true);
        output.CheckFormats(args, file);
        options = method.WithWeights(args, options, file.Instance);

        var finder = new BoxFinder(file.Instance, options, file.Units.Padding);
        var result = Terminal.ResultOf(() => finder.Find(Run.BudgetOf(options, Terminal.Interrupted)));
        var box = result.Boxes[0];
        var area = file.Units.Extent(box.Instance.Width) * file.Units.Extent(box.Height);
        var quiet = input.IsQuiet(args);
        var answer = new OutputFlags.Answer(result.Run, quiet, json => json.Boxes(result), text => text.Boxes(result))
        {
            Plan = () => new Plan(file, box),
            Standing = Standing.OfBoxes(area, result.IsOptimal),
        };
        output.Emit(args, file, answer);
        return ExitCodes.Answered;
    }
}
