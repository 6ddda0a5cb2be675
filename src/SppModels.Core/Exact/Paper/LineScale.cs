using System.Runtime.CompilerServices;
using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// A weight for each type's strips in a <see cref="WasteBound"/>. Any weights give a bound, with a table of the
/// heaviest set of strips that a line of each length holds.
/// </summary>
internal sealed class LineScale
{
    /// <summary>About how many dual feasible functions are compared.</summary>
    private const int MostCandidates = 200;

    /// <summary>By type: the weight of all strips of one copy.</summary>
    private readonly long[] masses;

    /// <summary>By length: the most weight that a line holds.</summary>
    private readonly long[] heaviest;

    private LineScale(long[] weights, int[] along, int[] across, int[] counts, int longest)
    {
        masses = new long[along.Length];
        heaviest = new long[longest + 1];
        for (var type = 0; type < along.Length; type++)
        {
            masses[type] = weights[type] * across[type];
            for (var copies = Math.Min(counts[type], longest / along[type]); copies > 0; copies--)
                AddToKnapsack(heaviest, along[type], weights[type]);
        }
    }

    /// <summary>
    /// The scales of the dual feasible functions that come closest to refuting the empty box. One that only gives the
    /// area is left out.
    /// </summary>
    /// <param name="along">Each type's size along the lines.</param>
    /// <param name="across">Each type's other size.</param>
    /// <param name="counts">Each type's copies.</param>
    /// <param name="longest">The length of an empty line.</param>
    /// <param name="most">The most scales to keep.</param>
    public static LineScale[] Best(int[] along, int[] across, int[] counts, int longest, int most)
    {
        int[] typeOfCopy = [.. counts.SelectMany((count, type) => Enumerable.Repeat(type, count))];
        var lines = new Problem(longest, along, across).Subset(typeOfCopy);
        var byArea = SimpleBounds.Area(lines).Value;
        var scales = DffBound.Ranked(lines, MostCandidates * along.Length).Where(scale => scale.Value != byArea);
        return [.. scales.Take(most).Select(scale => new LineScale(ByType(scale), along, across, counts, longest))];

        long[] ByType(ConservativeScale scale) =>
            Array.ConvertAll(Ordering.Identity(along.Length), type => scale.Weights[Array.IndexOf(typeOfCopy, type)]);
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

    private static void AddToKnapsack(long[] table, int size, long weight)
    {
        for (var length = table.Length - 1; length >= size; length--)
            table[length] = Math.Max(table[length], table[length - size] + weight);
    }
}
