using System.Runtime.CompilerServices;
using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// The lines at which each shape need ever start. They depend only on its distance from the nearer end of the box.
/// </summary>
/// <remarks>
/// <para>
/// List each copy's distance, the largest copy first, and take a packing whose list is the first in dictionary order.
/// Its mirror image has the same list, and equal copies have the same starts, so it may be mirrored and renamed.
/// </para>
/// <para>
/// <b>Normal positions.</b> No copy of that packing can slide towards its nearer end. So it touches that end or a copy
/// on that side, which has the same nearer end. Its distance is therefore a sum of other copies' sizes.
/// </para>
/// <para>
/// <b>Narrow gaps</b> (Korf 2004). Only copies no longer than a copy's distance can reach into the gap between it and
/// the end. Suppose that all such come later in the list, and can be packed together in a rectangle of the gap's size.
/// Then take them out, slide the copy to the end, and put them in the room that it leaves. That list would come first,
/// so the copy has no such distance.
/// </para>
/// </remarks>
internal sealed class CanonicalStarts
{
    /// <summary>
    /// Only so many of a shape's least distances are listed. From the last of them on, every distance is allowed.
    /// </summary>
    private const int MostListed = 2048;

    /// <summary>In a box of up to this length, the answers stand in a table.</summary>
    private const int LongestTabled = 4096;

    /// <summary>From this on, a checker takes every distance for a sum.</summary>
    private const int CheckersReach = 16_384;

    private readonly IntervalShape[] shapes;
    private readonly int length;
    private readonly bool isForProof;

    /// <summary>For each shape, its canonical distances in order.</summary>
    private readonly int[][] distances;

    /// <summary>
    /// For each shape and start, the first canonical one from there on. They are empty in a long box.
    /// </summary>
    private readonly int[][] tables;

    /// <param name="shapes">In the order of the list.</param>
    /// <param name="length">The number of lines.</param>
    /// <param name="isForProof">Whether to rule out only the starts that a proof's checker does.</param>
    public CanonicalStarts(IntervalShape[] shapes, int length, bool isForProof = false)
    {
        this.isForProof = isForProof;
        this.shapes = shapes;
        this.length = length;
        distances = new int[shapes.Length][];
        tables = new int[shapes.Length][];
        foreach (var (index, shape) in shapes.Index())
        {
            if (shape.Earlier != IntervalShape.None)
            {
                var equal = shape.Earlier + (shape.Rotated ? 1 : 0);
                (distances[index], tables[index]) = (distances[equal], tables[equal]);
                continue;
            }
            distances[index] = DistancesOf(index);
            tables[index] = length <= LongestTabled ? TableOf(index) : [];
        }
    }

    /// <summary>
    /// The first canonical start from one in the box on. By symmetry it serves for distances from the far end too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AtLeast(int shape, int start)
    {
        var table = tables[shape];
        return (uint)start < (uint)table.Length ? table[start] : Search(shape, start);
    }

    /// <summary>The sums so far, and each of them plus a size: the least of those up to a limit, in order.</summary>
    private static int Merge(ReadOnlySpan<int> sums, int size, int limit, Span<int> merged)
    {
        var (plain, raised, count) = (0, 0, 0);
        while (count < merged.Length && raised < sums.Length)
        {
            var withSize = sums[raised] + size;
            var least = plain < sums.Length ? Math.Min(sums[plain], withSize) : withSize;
            if (least > limit)
                break;
            merged[count] = least;
            count++;
            plain += plain < sums.Length && sums[plain] == least ? 1 : 0;
            raised += withSize == least ? 1 : 0;
        }
        return count;
    }

    private int Search(int shape, int start)
    {
        var listed = distances[shape];
        var lastStart = length - shapes[shape].Along;
        var distance = Math.Min(start, lastStart - start);
        var found = listed.AsSpan().BinarySearch(distance);
        var isBeyondList = ~found == MostListed;
        if (found >= 0 || isBeyondList)
            return start;
        var hasGreaterInThisHalf = start == distance && ~found < listed.Length;
        return hasGreaterInThisHalf ? listed[~found] : lastStart - listed[~found - 1];
    }

    private int[] TableOf(int shape)
    {
        var table = new int[length - shapes[shape].Along + 1];
        for (var start = 0; start < table.Length; start++)
            table[start] = start > 0 && table[start - 1] >= start ? table[start - 1] : Search(shape, start);
        return table;
    }

    private int[] DistancesOf(int index)
    {
        var half = (length - shapes[index].Along) / 2;
        if (isForProof && half >= CheckersReach)
            return Ordering.Identity(MostListed);
        var room = Math.Min(MostListed, half + 1);
        var (sums, spare, count) = (new int[room], new int[room], 1);

        // A copy that may rotate is added in both shapes, which gives more sums than exist and misses none.
        foreach (var other in shapes.Where(other => other.Copy != shapes[index].Copy))
        {
            count = Merge(sums.AsSpan(0, count), other.Along, half, spare);
            (sums, spare) = (spare, sums);
        }

        // A full list keeps its length, which tells that there may be more. So a narrow gap becomes another 0.
        var leastGap = isForProof ? 0 : LeastGap(index);
        return Array.ConvertAll(sums[..count], distance => distance < leastGap ? 0 : distance);
    }

    /// <summary>
    /// The narrowest gap that may be needed. The copies that can reach into a gap change only at their own sizes.
    /// </summary>
    private int LeastGap(int index)
    {
        var shape = shapes[index];

        // For each copy that can reach into the gap, its flattest shape that does.
        var inGap = new Dictionary<int, IntervalShape>();
        foreach (var otherIndex in Ordering.Ascending(shapes.Length, other => shapes[other].Along))
        {
            var other = shapes[otherIndex];
            if (other.Copy == shape.Copy)
                continue;
            inGap[other.Copy] = other;
            if (other.Area >= shape.Area || !Fit([.. inGap.Values], other.Along, shape.Across))
                return other.Along;
        }
        return int.MaxValue;
    }

    private static bool Fit(IntervalShape[] small, int gap, int across)
    {
        if (small.Sum(shape => shape.Area) > (long)gap * across)
            return false;
        var strip = new Problem(
            gap,
            Array.ConvertAll(small, shape => shape.Along),
            Array.ConvertAll(small, shape => shape.Across)
        );
        return Shelves.Pack(strip).Height(strip) <= across;
    }
}
