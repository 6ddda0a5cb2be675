using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class FitCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<decimal?> height;
    private readonly MethodFlags method;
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
        (run, input, output) = (new RunFlags(this), new InputFlags(this), new OutputFlags(this));
    }

    protected override int Execute(ParseResult args)
    {
        var options = run.Apply(args, method.Read(args));
        output.Check(args, args.GetRequiredValue(path));
        var file = input.Read(args, args.GetRequiredValue(path));
        output.CheckFormats(args, file);
        var asked = args.GetValue(height)
            ?? file.BoxHeight
            ?? throw new InputException($"{args.GetValue(path)}: the file gives no height, so --height is needed");
        FitResult result;
        using (var progress = new ProgressLine(Terminal, file.Units, input.IsQuiet(args)))
            result = StripSolver.Fit(
                file.Instance,
                file.Units.Height(asked),
                options with
                {
                    Progress = progress.Report,
                },
                Terminal.Interrupted
            );
        Terminal.Notes(result.Run, input.IsQuiet(args));
        output.Emit(
            args,
            file,
            json => json.Fit(result, asked),
            text => text.Fit(result, asked),
            () => result.Packing is { } packing ? new Plan(file, packing) : null
        );
        return ExitCodes.Answered;
    }
}
