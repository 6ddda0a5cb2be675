using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Generators;

namespace SppModels.Cli.Commands;

internal sealed class GenerateCommand : SppCommand
{
    private readonly Argument<string> family;
    private readonly Option<int?> items;
    private readonly Option<long> seed;
    private readonly Option<int?> width;
    private readonly Option<int?> height;
    private readonly Option<string?> output;

    public GenerateCommand(Terminal terminal)
        : base(terminal, "generate", "Make an instance from a seed.", "class8 --items 40 --seed 3 -o class8.txt")
    {
        family = Require<string>("FAMILY", $"One of {string.Join(", ", InstanceGenerator.Families)}.");
        items = Declare<int?>("--items", "The number of items. Default: 20.", "N", "-n");
        seed = Declare<long>("--seed", "Default: 0.", "N");
        width = Declare<int?>("--width", "The width of the strip, in place of the family's.", "W");
        height = Declare<int?>("--height", "For guillotine and non-guillotine: the optimum. Default: the width.", "H");
        output = Declare<string?>(
            "--output",
            "The file to write, in place of standard output: .txt, .json, .ins2D or .2bp.",
            "FILE",
            "-o"
        );
    }

    protected override int Execute(ParseResult args)
    {
        var name = args.GetRequiredValue(family);
        var format = Path.GetExtension(args.GetValue(output) ?? "").ToLowerInvariant() switch
        {
            ".csv" => throw new InputException(
                "a cut list cannot hold the strip's width: write .txt or .json, and see spp convert"
            ),
            ".json" or ".ins2d" or ".2bp" => InstanceWriter.FormatOf(args.GetValue(output) ?? ""),
            _ => "bologna",
        };
        var instance = InstanceGenerator.Generate(
            name,
            args.GetValue(items) ?? 20,
            args.GetValue(seed),
            args.GetValue(width),
            args.GetValue(height)
        );
        var text = new InstanceWriter(
            new InstanceFile(instance)
            {
                BoxHeight = InstanceGenerator.IsWasteFree(name) ? args.GetValue(height) ?? instance.Width : null,
            }
        ).Text(format);
        if (args.GetValue(output) is { } path)
            OutputFile.Write(path, text);
        else
            Terminal.Print(text);
        return ExitCodes.Answered;
    }
}
