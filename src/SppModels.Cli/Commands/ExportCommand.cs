using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class ExportCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<string?> model;
    private readonly Option<string> output;
    private readonly Option<decimal?> height;
    private readonly CutFlags cuts;
    private readonly RunFlags run;
    private readonly InputFlags input;

    public ExportCommand(Terminal terminal)
        : base(
            terminal,
            "export",
            "Write a model for another solver.",
            "instances/pinwheel.txt --model milp --cuts eastman -o pinwheel.lp"
        )
    {
        path = Require<string>("FILE", "The instance.");
        model = Declare<string?>("--model", $"One of {string.Join(", ", ModelExport.Models)}. Default: milp.", "M");
        output = Declare<string>("--output", "The file: .lp or .mps, and for cpsat .pb or .pbtxt.", "OUT", "-o");
        output.Required = true;
        height = DeclareNumber("--height", "The greatest height in the model. Default: that of a quick packing.", "H");
        cuts = new CutFlags(this, "The families whose active root cuts go into milp. Default: eastman,wide.");
        (run, input) = (new RunFlags(this), new InputFlags(this));
    }

    protected override int Execute(ParseResult args)
    {
        var target = args.GetRequiredValue(output);
        OutputFile.CheckWritable(target, args.GetRequiredValue(path));
        var file = input.Read(args, args.GetRequiredValue(path));
        var options = run.Apply(
            args,
            new SolveOptions { Method = args.GetValue(model) ?? "milp", Cuts = cuts.Read(args, file.Instance) }
        );
        var limit = args.GetValue(height) is { } given ? file.Units.Height(given) : (long?)null;
        var bytes = ModelExport.Write(
            file.Instance,
            options,
            Path.GetExtension(target).ToLowerInvariant(),
            limit,
            Terminal.Interrupted
        );
        OutputFile.Write(target, stream => stream.Write(bytes));
        if (file.Units.Extent(1L) != 1 && !input.IsQuiet(args))
            Terminal.Note(
                $"The model is in whole units: its height H stands for {file.Units.Extent(1L)} + (H - 1) x {file.Units.Extent(2L) - file.Units.Extent(1L)}."
            );
        return ExitCodes.Answered;
    }
}
