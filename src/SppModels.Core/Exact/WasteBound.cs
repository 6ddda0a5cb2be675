using SppModels.Bounds;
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

    private readonly ulong[] sums;
    private readonly Scale[] scales;

    /// <param name="along">Each type's size along the lines.</param>
    /// <param name="across">Each type's other size.</param>
    /// <param name="counts">Each type's copies.</param>
    /// <param name="longest">The length of an empty line.</param>
    /// <param name="scaleCount">How many dual feasible functions to check as well.</param>
    public WasteBound(int[] along, int[] across, int[] counts, int longest, int scaleCount)
    {
        types = Ordering.Ascending(along.Length, t => along[t]);
        sizes = Array.ConvertAll(types, t => along[t]);
        areas = Array.ConvertAll(types, t => (long)along[t] * across[t]);
        sums = new ulong[longest <= LongestTabled ? (longest >> 6) + 1 : 0];
        scales = sums.Length == 0 || scaleCount == 0 ? [] : BestScales(along, across, counts, longest, scaleCount);
    }

    /// <summary>Says whether the items may fit, and shortens each line to what they can use of it.</summary>
    /// <param name="counts">The copies left of each type.</param>
    /// <param name="lengths">The lengths of the lines, in increasing order.</param>
    /// <param name="numbers">How many lines there are of each length.</param>
    /// <param name="area">The area of the copies left.</param>
    public bool Admits(int[] counts, Span<int> lengths, ReadOnlySpan<int> numbers, long area)
    {
        var bits = sums.AsSpan(0, Math.Min(sums.Length, (lengths[^1] >> 6) + 1));
        if (bits.Length > 1)
        {
            bits.Clear();
            bits[0] = 1;
        }
        long supply = 0;
        ulong word = 1;
        var next = 0;
        for (var k = 0; k < lengths.Length; k++)
        {
            for (; next < sizes.Length && sizes[next] <= lengths[k]; next++)
            {
                int count = counts[types[next]],
                    size = sizes[next];
                supply += count * areas[next];
                if (bits.Length > 1)
                {
                    for (var copies = Math.Min(count, lengths[^1] / size); copies > 0; copies--)
                        SubsetSums.Add(bits, size);
                    continue;
                }
                word |= (word << size) & (ulong)(-(long)count >> 63);
                for (; count > 1; count--)
                    word |= word << size;
            }
            if (bits.Length > 0)
                lengths[k] =
                    bits.Length > 1
                        ? SubsetSums.AtMost(bits, lengths[k])
                        : lengths[k] - System.Numerics.BitOperations.LeadingZeroCount(word << (63 - lengths[k]));
            var used = Math.Min(supply, (long)lengths[k] * numbers[k]);
            (supply, area) = (supply - used, area - used);
        }
        if (area > 0)
            return false;
        foreach (var scale in scales)
        {
            long spare = 0;
            for (var k = 0; k < lengths.Length; k++)
                spare += scale.Heaviest[lengths[k]] * numbers[k];
            for (var t = 0; t < counts.Length; t++)
                spare -= counts[t] * scale.Masses[t];
            if (spare < 0)
                return false;
        }
        return true;
    }

    /// <summary>
    /// Any weights give a bound, with a table of the heaviest set for each length. Those of the dual feasible
    /// functions that come closest to refuting the empty box are kept.
    /// </summary>
    private static Scale[] BestScales(int[] along, int[] across, int[] counts, int longest, int count)
    {
        var best = new List<(double Value, DualFeasibleFunction Function)>();
        foreach (var f in DualFeasibleFunction.For(longest, along, 200))
        {
            var (value, isArea) = (0.0, true);
            for (var t = 0; t < along.Length; t++)
            {
                value += (double)f.Of(along[t]) * across[t] * counts[t] / f.Capacity;
                isArea &= f.Of(along[t]) * longest == f.Capacity * along[t];
            }
            if (!isArea && !best.Exists(other => Math.Abs(other.Value - value) < 1e-9))
                best.Add((value, f));
        }
        best.Sort((a, b) => b.Value.CompareTo(a.Value));
        var scales = new Scale[Math.Min(count, best.Count)];
        for (var s = 0; s < scales.Length; s++)
        {
            scales[s] = new Scale(new long[along.Length], new long[longest + 1]);
            for (var t = 0; t < along.Length; t++)
            {
                var (weight, table) = (best[s].Function.Of(along[t]), scales[s].Heaviest);
                scales[s].Masses[t] = weight * across[t];
                for (var copies = Math.Min(counts[t], longest / along[t]); copies > 0; copies--)
                {
                    for (var length = longest; length >= along[t]; length--)
                        table[length] = Math.Max(table[length], table[length - along[t]] + weight);
                }
            }
        }
        return scales;
    }

    private sealed record Scale(long[] Masses, long[] Heaviest);
}
