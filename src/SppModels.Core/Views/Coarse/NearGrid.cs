using SppModels.Primitives;

namespace SppModels.Views;

/// <summary>
/// Finds a unit of which some sizes are all nearly multiples, as they are after a kerf is added to round sizes, or
/// after inches are turned into whole millimetres.
/// </summary>
internal static class NearGrid
{
    /// <summary>Fewer different sizes lie near some grid by chance.</summary>
    private const int FewestSizes = 5;

    /// <summary>The least size is tried as each number of units up to this.</summary>
    private const int MostUnitsInLeast = 256;

    /// <summary>A finer grid would leave the problem much as it is.</summary>
    private const double LeastUnit = 4;

    /// <summary>The errors of all the sizes on a line may add up to this share of a unit.</summary>
    private const double MostErrorPerLine = 0.5;

    /// <summary>The coarsest such unit, or null if there is none.</summary>
    /// <param name="sizes">The sizes.</param>
    /// <param name="perLine">About how many of them lie on one line.</param>
    public static double? UnitOf(int[] sizes, double perLine)
    {
        var distinct = new List<int>();
        foreach (var index in Ordering.Ascending(sizes.Length, index => sizes[index]))
        {
            if (distinct.Count == 0 || distinct[^1] != sizes[index])
                distinct.Add(sizes[index]);
        }
        if (distinct.Count < FewestSizes)
            return null;
        var tolerance = MostErrorPerLine / Math.Max(perLine, FewestSizes);
        for (var units = 1; units <= MostUnitsInLeast && distinct[0] >= LeastUnit * units; units++)
        {
            if (Fit(distinct, (double)distinct[0] / units, tolerance) is { } unit)
                return unit;
        }
        return null;
    }

    /// <summary>
    /// Each size in turn, from the least, corrects the unit, since a greater one gives it more exactly.
    /// </summary>
    private static double? Fit(List<int> sizes, double unit, double tolerance)
    {
        foreach (var size in sizes)
            unit = size / Math.Round(size / unit);
        foreach (var size in sizes)
        {
            var units = size / unit;
            if (Math.Abs(units - Math.Max(1, Math.Round(units))) > tolerance)
                return null;
        }
        return unit;
    }
}
