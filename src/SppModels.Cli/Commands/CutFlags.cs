using System.CommandLine;
using System.Globalization;
using SppModels.Cuts;

namespace SppModels.Cli.Commands;

/// <summary>The options that choose cut families.</summary>
internal sealed class CutFlags(SppCommand command, string description)
{
    private readonly Option<string?> cuts = command.Declare<string?>("--cuts", description, "LIST");
    private readonly Option<string[]?> gamma = command.Declare<string[]?>(
        "--gamma",
        "Add Eastman's weighted cut, with a weight for each item row, such as 1,0.5,2. May be repeated.",
        "WEIGHTS"
    );

    /// <summary>The families, or null if none were asked for.</summary>
    public IReadOnlyList<ICutFamily>? Read(ParseResult args, Instance instance)
    {
        var named = args.GetValue(cuts) is { } list ? CutFamilies.Parse(list) : null;
        return args.GetValue(gamma) is { Length: > 0 } vectors
            ? [.. named ?? [], .. vectors.Select(vector => Weighted(vector, instance))]
            : named;
    }

    private static ICutFamily Weighted(string vector, Instance instance)
    {
        var words = vector.Split(',');
        if (words.Length != instance.Items.Count)
            throw new InputException(
                $"--gamma has {words.Length} weights, but there are {instance.Items.Count} item rows"
            );
        return CutFamilies.Weighted(
            words.SelectMany(
                (word, row) =>
                    Enumerable.Repeat(
                        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight)
                            ? weight
                            : double.NaN,
                        instance.Items[row].Quantity
                    )
            )
        );
    }
}
