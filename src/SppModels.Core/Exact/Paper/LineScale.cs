using System.Runtime.CompilerServices;
using SppModels.Bounds;

namespace SppModels.Exact;

/// <summary>
/// A weight for each type's strips in a <see cref="WasteBound"/>. Any weights give a bound, with a table of the
/// heaviest set of strips that a line of each length holds.
/// </summary>
internal sealed class LineScale
{
    /// <summary>About how many dual feasible functions are compared.</summary>
    private const int MostCandidates = 200;

    /// <summary>Functions whose bounds are this close count as the same.</summary>
    private const double SameBound = 1e-9;

    /// <summary>By type: the weight of all strips of one copy.</summary>
    private readonly long[] masses;

    /// <summary>By length: the most weight that a line holds.</summary>
    private readonly long[] heaviest;

    private LineScale(DualFeasibleFunction function, int[] along, int[] across, int[] counts, int longest)
    {
        masses = new long[along.Length];
        heaviest = new long[longest + 1];
        for (var type = 0; type < along.Length; type++)
        {
            var size = along[type];
            var weight = function.Of(size);
            masses[type] = weight * across[type];
            for (var copies = Math.Min(counts[type], longest / size); copies > 0; copies--)
                AddToKnapsack(heaviest, size, weight);
        }
    }

    /// <summary>The scales of the dual feasible functions that come closest to refuting the empty box.</summary>
    /// <param name="along">Each type's size along the lines.</param>
    /// <param name="across">Each type's other size.</param>
    /// <param name="counts">Each type's copies.</param>
    /// <param name="longest">The length of an empty line.</param>
    /// <param name="most">The most scales to keep.</param>
    public static LineScale[] Best(int[] along, int[] across, int[] counts, int longest, int most)
    {
        var candidates = new List<(double Bound, DualFeasibleFunction Function)>();
        foreach (var function in DualFeasibleFunction.For(longest, along, MostCandidates))
        {
            if (IsArea(function, along, longest))
                continue;
            var bound = LinesNeeded(function, along, across, counts);
            if (!candidates.Exists(other => Math.Abs(other.Bound - bound) < SameBound))
                candidates.Add((bound, function));
        }
        candidates.Sort((a, b) => b.Bound.CompareTo(a.Bound));
        var scales = new LineScale[Math.Min(most, candidates.Count)];
        for (var i = 0; i < scales.Length; i++)
            scales[i] = new LineScale(candidates[i].Function, along, across, counts, longest);
        return scales;
    }

    /// <summary>Whether the lines hold as much weight as the copies left have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int[] counts, ReadOnlySpan<int> lengths, ReadOnlySpan<int> numbers)
    {
        long spare = 0;
        for (var group = 0; group < lengths.Length; group++)
            spare += heaviest[lengths[group]] * numbers[group];
        for (var type = 0; type < counts.Length; type++)
            spare -= counts[type] * masses[type];
        return spare >= 0;
    }

    /// <summary>Whether the weights are in proportion to the sizes, and so say no more than the area does.</summary>
    private static bool IsArea(DualFeasibleFunction function, int[] along, int longest)
    {
        foreach (var size in along)
        {
            if (function.Of(size) * longest != function.Capacity * size)
                return false;
        }
        return true;
    }

    private static double LinesNeeded(DualFeasibleFunction function, int[] along, int[] across, int[] counts)
    {
        var lines = 0.0;
        for (var type = 0; type < along.Length; type++)
            lines += (double)function.Of(along[type]) * across[type] * counts[type] / function.Capacity;
        return lines;
    }

    private static void AddToKnapsack(long[] table, int size, long weight)
    {
        for (var length = table.Length - 1; length >= size; length--)
            table[length] = Math.Max(table[length], table[length - size] + weight);
    }
}
