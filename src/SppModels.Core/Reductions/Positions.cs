using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Reductions;

/// <summary>The coordinates that a copy need ever take along one axis.</summary>
internal static class Positions
{
    /// <summary>
    /// Normal positions (Herz 1972): in a packing pushed down and left, a copy's coordinate is a sum of the
    /// sizes of others.
    /// </summary>
    /// <param name="problem">The copies.</param>
    /// <param name="type">The type of the copy.</param>
    /// <param name="across">Whether the axis is x.</param>
    /// <param name="limit">The greatest coordinate wanted.</param>
    public static SubsetSums Normal(Problem problem, ItemType type, bool across, int limit)
    {
        var sums = new SubsetSums(limit);
        foreach (var other in problem.Types)
        {
            var count = other.Count - (ReferenceEquals(other, type) ? 1 : 0);
            if (across || other.Turns)
                sums.Add(other.W, count);
            if (!across || other.Turns)
                sums.Add(other.H, count);
        }
        return sums;
    }

    /// <summary>
    /// Meet-in-the-middle positions across the strip (Côté and Iori 2018), in increasing order for each shape. For any
    /// threshold, push the copies that start left of it to the left, and the others to the right as far as they go.
    /// The first then start at a normal position, and the second end at the mirror image of one. The threshold
    /// that leaves the fewest positions is taken.
    /// </summary>
    public static int[][] MeetInTheMiddle(Problem problem, IReadOnlyList<(ItemType Type, int Width)> shapes)
    {
        var normal = new SubsetSums[shapes.Count];
        var change = new int[problem.Width + 2];
        for (var s = 0; s < normal.Length; s++)
        {
            var last = problem.Width - shapes[s].Width;
            normal[s] = Normal(problem, shapes[s].Type, across: true, last);
            for (var x = 0; x <= last; x++)
                change[x + 1] += (normal[s].Contains(x) ? 1 : 0) - (normal[s].Contains(last - x) ? 1 : 0);
        }
        var (threshold, total, least) = (0, 0, int.MaxValue);
        for (var t = 1; t <= problem.Width; t++)
            (threshold, least) = (total += change[t]) < least ? (t, total) : (threshold, least);
        var positions = new int[normal.Length][];
        for (var s = 0; s < normal.Length; s++)
        {
            var (sums, last) = (normal[s], problem.Width - shapes[s].Width);
            positions[s] = Array.FindAll(Ordering.Identity(last + 1), x => sums.Contains(x < threshold ? x : last - x));
        }
        return positions;
    }
}
