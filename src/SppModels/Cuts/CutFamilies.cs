namespace SppModels.Cuts;

/// <summary>The built-in cut families, by name.</summary>
public static class CutFamilies
{
    private static readonly ICutFamily[] Families =
    [
        new EastmanCuts("eastman-y", Side.Bottom),
        new EastmanCuts("eastman-x", Side.Left),
        new EastmanCuts("mirror-y", Side.Top),
        new EastmanCuts("mirror-x", Side.Right),
        new CliqueCuts("wide", vertical: true),
        new CliqueCuts("tall", vertical: false),
        new SptCuts(),
        new EdgeCuts(),
        new FloorCuts(),
        new ScaledCuts(),
    ];

    /// <summary>The families in a comma-separated list of names and of the groups none, eastman, paper and all.</summary>
    /// <exception cref="InputException">A name is unknown.</exception>
    public static IReadOnlyList<ICutFamily> Parse(string list)
    {
        ArgumentNullException.ThrowIfNull(list);
        return [.. list.Split(',', StringSplitOptions.TrimEntries).SelectMany(Named).Distinct()];
    }

    /// <summary>Eastman's cut in its weighted form, from all four sides, for one vector of weights.</summary>
    /// <param name="gamma">A weight of 0 or more for each copy, in the order of the instance's items.</param>
    /// <exception cref="InputException">A weight is negative or not finite.</exception>
    public static ICutFamily Weighted(IEnumerable<double> gamma)
    {
        double[] weights = [.. gamma];
        return Array.TrueForAll(weights, weight => weight is >= 0 and < 1e100) ? new WeightedCuts(weights) : throw new InputException("a weight must be a number of 0 or more");
    }

    /// <summary>Whether a family is one of those with a name here, which work on any copies.</summary>
    internal static bool IsBuiltIn(ICutFamily family) => Families.Contains(family);

    private static IEnumerable<ICutFamily> Named(string name) => name.ToLowerInvariant() switch
    {
        "none" => [],
        "eastman" => Families.Take(4),
        "paper" => Families.Take(9),
        "all" => Families,
        var lower => [Array.Find(Families, family => family.Name == lower) ?? throw new InputException(
            $"there is no cut family '{name}'; choose from {string.Join(", ", Families.Select(family => family.Name))}, or none, eastman, paper, all")],
    };
}
