using SppModels.Generators;

namespace SppModels.Cli.Commands;

internal sealed class GenerateCommand(SppCommand command)
    : CommandHandler(command, "Make an instance from a seed.", "class8 --items 40 --seed 3 -o class8.txt")
{
    private const int DefaultItems = 20;

    private readonly Operand<string> family = command.Require<string>(
        "FAMILY",
        $"One of {string.Join(", ", InstanceGenerator.Families)}."
    );
    private readonly Flag<int?> items = command.Declare<int?>("-n, --items N", "The number of items. Default: 20.");
    private readonly Flag<long> seed = command.Declare<long>("--seed N", "Default: 0.");
    private readonly Flag<int?> width = command.Declare<int?>(
        "--width W",
        "The width of the strip, in place of the family's."
    );
    private readonly Flag<int?> height = command.Declare<int?>(
        "--height H",
        "For guillotine and non-guillotine: the optimum. Default: the width."
    );
    private readonly Flag<int> blocked = command.Declare<int>(
        "--blocked N",
        "Turn so many of the items into blocked areas, and write JSON."
    );
    private readonly Flag<string?> output = command.Declare<string?>(
        "-o, --output FILE",
        "The file to write, in place of standard output: .txt, .json, .ins2D or .2bp."
    );

    protected override int Execute()
    {
        var target = output.Value;
        var format = target is null && blocked.Value > 0 ? "json" : FormatOf(target ?? "");
        var text = new InstanceWriter(Generate()).Text(format);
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

    private InstanceFile Generate()
    {
        var name = family.Value;
        var count = items.Value ?? DefaultItems;
        var optimum = height.Value;
        var instance = InstanceGenerator.GenerateBlocked(name, count, blocked.Value, seed.Value, width.Value, optimum);
        if (!InstanceGenerator.IsWasteFree(name))
            return new InstanceFile(instance);
        return new InstanceFile(instance) { BoxHeight = optimum ?? instance.Width };
    }
}
