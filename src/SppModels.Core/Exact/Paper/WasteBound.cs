using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// Whether the items left can fill lines of given lengths, in one direction. Each item is cut into strips one
/// unit thick that lie along the lines. A line holds at most the greatest sum of sizes within its length, and
/// only sizes that are within it. Filling the shortest lines first, as full as both allow, places the most area.
/// </summary>
internal sealed class WasteBound
{
    /// <summary>The longest line for which sums and scales are tabled.</summary>
    private const int LongestTabled = 8191;

    // By type, shortest first.
    private readonly int[] types;
    private readonly int[] sizes;
    private readonly long[] areas;

    /// <summary>Room for the subset sums, a bit for each. It is empty if the lines are too long to table.</summary>
    private readonly ulong[] sumWords;
    private readonly LineScale[] scales;

    /// <param name="along">Each type's size along the lines.</param>
    /// <param name="across">Each type's other size.</param>
    /// <param name="counts">Each type's copies.</param>
    /// <param name="longest">The length of an empty line.</param>
    /// <param name="scaleCount">How many dual feasible functions to check as well.</param>
    public WasteBound(int[] along, int[] across, int[] counts, int longest, int scaleCount)
    {
        types = Ordering.Ascending(along.Length, type => along[type]);
        sizes = Array.ConvertAll(types, type => along[type]);
        areas = Array.ConvertAll(types, type => (long)along[type] * across[type]);
        var isTabled = longest <= LongestTabled;
        sumWords = new ulong[isTabled ? BitWords.WordsFor(longest) : 0];
        scales =
            isTabled && scaleCount != 0 && along.Length > 0
                ? LineScale.Best(along, across, counts, longest, scaleCount)
                : [];
    }

    /// <summary>Says whether the items may fit, and shortens each line to what they can use of it.</summary>
    /// <param name="counts">The copies left of each type.</param>
    /// <param name="lengths">For each group of equal lines their length, in increasing order.</param>
    /// <param name="numbers">How many lines each group has.</param>
    /// <param name="area">The area of the copies left.</param>
    public bool Admits(int[] counts, Span<int> lengths, ReadOnlySpan<int> numbers, long area)
    {
        if (AreaLeftOver(counts, lengths, numbers, area) > 0)
            return false;
        foreach (var scale in scales)
        {
            if (!scale.Admits(counts, lengths, numbers))
                return false;
        }
        return true;
    }

    /// <summary>Shortens and fills the lines, and returns the area that they cannot take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long AreaLeftOver(int[] counts, Span<int> lengths, ReadOnlySpan<int> numbers, long area)
    {
        // Sums that need only one word are kept in a register instead.
        var smallSums = SmallSums.Empty;
        var largeSums = sumWords.AsSpan(0, Math.Min(sumWords.Length, BitWords.WordsFor(lengths[^1])));
        if (largeSums.Length > 1)
        {
            largeSums.Clear();
            largeSums[0] = 1;
        }

        // The area of the strips that are short enough for the current lines, and lie in no shorter ones.
        long supply = 0;
        var next = 0;
        for (var group = 0; group < lengths.Length; group++)
        {
            for (; next < sizes.Length && sizes[next] <= lengths[group]; next++)
            {
                var count = counts[types[next]];
                var size = sizes[next];
                supply += count * areas[next];
                if (largeSums.Length > 1)
                {
                    for (var copies = Math.Min(count, lengths[^1] / size); copies > 0; copies--)
                        SubsetSums.Add(largeSums, size);
                }
                else
                {
                    // Only further copies take a branch. With none left, the size is made too large to count.
                    smallSums = smallSums.With(size + (Branchless.MaskIfLess(count, 1) & SmallSums.SumBits));
                    for (; count > 1; count--)
                        smallSums = smallSums.With(size);
                }
            }

            if (largeSums.Length == 1)
                lengths[group] -= smallSums.Unfillable(lengths[group]);
            else if (largeSums.Length > 1)
                lengths[group] = SubsetSums.AtMost(largeSums, lengths[group]);
            var used = Math.Min(supply, (long)lengths[group] * numbers[group]);
            supply -= used;
            area -= used;
        }
        return area;
    }
}
