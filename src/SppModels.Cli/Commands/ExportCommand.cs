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
    private readonly WarmStartFlags warmStart;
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
        model = Declare<string?>(
            "--model",
            $"One of {string.Join(", ", ModelExport.Models)}. Default: milp, or levels with --stages 2.",
            "M"
        );
        output = Declare<string>("--output", "The file: .lp or .mps, and for cpsat .pb or .pbtxt.", "OUT", "-o");
        output.Required = true;
        height = DeclareNumber("--height", "The greatest height in the model. Default: the warm start's.", "H");
        cuts = new CutFlags(this, "The families whose cuts go into milp. Default: eastman,wide.");
        warmStart = new WarmStartFlags(
            this,
            "The heuristic that finds that height. Default: skyline, and for levels cuttree.",
            WarmStartFlags.FixedWork
        );
        run = new RunFlags(this);
        input = new InputFlags(this);
    }

    protected override int Execute(ParseResult args)
    {
        var source = args.GetRequiredValue(path);
        var target = args.GetRequiredValue(output);
        OutputFile.CheckWritable(target, source);
        var file = input.Read(args, source);

        var chosen = new SolveOptions
        {
            Method = args.GetValue(model) ?? (file.Instance.Stages == 2 ? MethodNames.Levels : MethodNames.Milp),
            Cuts = cuts.Read(args, file.Instance),
            WarmStart = warmStart.Name(args),
            WarmStartTime = warmStart.Time(args),
        };
        var options = run.Apply(args, chosen);
        long? greatestHeight = args.GetValue(height) is { } given ? file.Units.Height(given) : null;
        var bytes = ModelExport.Write(file.Instance, options, target, greatestHeight, Terminal.Interrupted);
        OutputFile.Write(target, stream => stream.Write(bytes));
        if (!input.IsQuiet(args))
            NoteScale(file.Units);
        return ExitCodes.Answered;
    }

    /// <summary>Says how to read the model's height, if it is not in the user's units.</summary>
    private void NoteScale(Units units)
    {
        var first = units.Extent(1L);
        var step = units.Extent(2L) - first;
        if (first == 1 && step == 1)
            return;
        Terminal.Note($"The model is in whole units: its height H stands for {first} + (H - 1) x {step}.");
    }
}
