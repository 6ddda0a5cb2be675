using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Generators;

namespace SppModels.Cli.Commands;

internal sealed class GenerateCommand : SppCommand
{
    private const int DefaultItems = 20;

    private readonly Argument<string> family;
    private readonly Option<int?> items;
    private readonly Option<long> seed;
    private readonly Option<int?> width;
    private readonly Option<int?> height;
    private readonly Option<int> blocked;
    private readonly Option<string?> output;

    public GenerateCommand(Terminal terminal)
        : base(terminal, "generate", "Make an instance from a seed.", "class8 --items 40 --seed 3 -o class8.txt")
    {
        family = Require<string>("FAMILY", $"One of {string.Join(", ", InstanceGenerator.Families)}.");
        items = Declare<int?>("--items", "The number of items. Default: 20.", "N", "-n");
        seed = Declare<long>("--seed", "Default: 0.", "N");
        width = Declare<int?>("--width", "The width of the strip, in place of the family's.", "W");
        height = Declare<int?>("--height", "For guillotine and non-guillotine: the optimum. Default: the width.", "H");
        blocked = Declare<int>("--blocked", "Turn so many of the items into blocked areas, and write JSON.", "N");
        output = Declare<string?>(
            "--output",
            "The file to write, in place of standard output: .txt, .json, .ins2D or .2bp.",
            "FILE",
            "-o"
        );
    }

    protected override int Execute(ParseResult args)
    {
        var target = args.GetValue(output);
        var format = target is null && args.GetValue(blocked) > 0 ? "json" : FormatOf(target ?? "");
        var text = new InstanceWriter(Generate(args)).Text(format);
        if (target is null)
            Terminal.Print(text);
        else
            OutputFile.Write(target, text);
        return ExitCodes.Answered;
    }

    private static string FormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => throw new InputException(
                "a cut list cannot hold the strip's width: write .txt or .json, and see spp convert"
            ),
            ".json" or ".ins2d" or ".2bp" => InstanceWriter.FormatOf(path),
            _ => "bologna",
        };

    private InstanceFile Generate(ParseResult args)
    {
        var name = args.GetRequiredValue(family);
        var count = args.GetValue(items) ?? DefaultItems;
        var optimum = args.GetValue(height);
        var instance = InstanceGenerator.GenerateBlocked(
            name,
            count,
            args.GetValue(blocked),
            args.GetValue(seed),
            args.GetValue(width),
            optimum
        );
        if (!InstanceGenerator.IsWasteFree(name))
            return new InstanceFile(instance);
        return new InstanceFile(instance) { BoxHeight = optimum ?? instance.Width };
    }
}
