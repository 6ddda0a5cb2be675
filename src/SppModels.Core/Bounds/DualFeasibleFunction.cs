using SppModels.Primitives;

namespace SppModels.Bounds;

/// <summary>
/// A map of sizes under which any sizes that fit in a length together fit in <see cref="Capacity"/> together.
/// It is a threshold followed by a rounding, each of which keeps that property.
/// </summary>
/// <param name="Length">The length that the sizes share.</param>
/// <param name="Threshold">
/// At most half the length. Only sizes below it fit beside one above the length less it, so the first may
/// count as nothing and the second as the whole length.
/// </param>
/// <param name="Parts">
/// If positive, k of Fekete and Schepers (2001): sizes are rounded down to multiples of 1/(k+1) of the length,
/// of which only k can fit together unless none was rounded.
/// </param>
/// <param name="Unit">
/// If positive, k of Carlier, Clautiaux and Moukrim (2007): a small size counts the units that it holds, and
/// a large one those that it leaves no room for.
/// </param>
internal readonly record struct DualFeasibleFunction(int Length, int Threshold = 0, int Parts = 0, int Unit = 0)
{
    private const int MostParts = 20;

    public long Capacity =>
        Parts > 0 ? (long)Parts * Length
        : Unit > 0 ? 2L * (Length / Unit)
        : Length;

    /// <summary>At most about so many functions, with their parameters spread over the values at which these sizes change class.</summary>
    public static List<DualFeasibleFunction> For(int length, IEnumerable<int> sizes, int most)
    {
        var breaks = new SortedSet<int> { 0 };
        foreach (var size in sizes)
        {
            if (size <= length && Math.Min(size, length - size + 1) is var small && 2L * small <= length)
                breaks.Add(small);
        }
        var all = new List<DualFeasibleFunction>();
        var units = Spread([.. breaks], (int)Math.Sqrt(most) + 1);
        foreach (var threshold in Spread([.. breaks], (most / (MostParts + units.Length)) + 1))
        {
            for (var parts = 0; parts <= Math.Min(MostParts, most); parts++)
                all.Add(new DualFeasibleFunction(length, threshold, Parts: parts));
            foreach (var unit in units.AsSpan(1))
                all.Add(new DualFeasibleFunction(length, threshold, Unit: unit));
        }
        return all;
    }

    public long Of(int size)
    {
        size =
            size > Length - Threshold ? Length
            : size < Threshold ? 0
            : size;
        if (Parts > 0)
            return (Parts + 1L) * size % Length == 0 ? (long)Parts * size : (Parts + 1L) * size / Length * Length;
        if (Unit > 0)
            return 2L * size > Length ? 2L * ((Length / Unit) - ((Length - size) / Unit))
                : 2L * size == Length ? Length / Unit
                : 2L * (size / Unit);
        return size;
    }

    private static int[] Spread(int[] values, int most) =>
        values.Length <= most
            ? values
            : Array.ConvertAll(Ordering.Identity(most), k => values[(long)k * values.Length / most]);
}
