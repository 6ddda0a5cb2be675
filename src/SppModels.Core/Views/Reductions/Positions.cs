using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Views;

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
            var count = ReferenceEquals(other, type) ? other.Count - 1 : other.Count;
            if (across || other.CanRotate)
                sums.Add(other.W, count);
            if (!across || other.CanRotate)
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

        // How many more positions there are once the threshold has passed each x.
        var changes = new int[problem.Width + 1];
        for (var shape = 0; shape < shapes.Count; shape++)
        {
            var last = problem.Width - shapes[shape].Width;
            normal[shape] = Normal(problem, shapes[shape].Type, across: true, last);
            for (var x = 0; x <= last; x++)
            {
                var fromLeft = normal[shape].Contains(x) ? 1 : 0;
                var fromRight = normal[shape].Contains(last - x) ? 1 : 0;
                changes[x] += fromLeft - fromRight;
            }
        }
        var threshold = BestThreshold(changes, problem.Width);
        var positions = new int[shapes.Count][];
        for (var shape = 0; shape < shapes.Count; shape++)
        {
            var sums = normal[shape];
            var last = problem.Width - shapes[shape].Width;
            var all = Ordering.Identity(last + 1);
            positions[shape] = Array.FindAll(all, x => sums.Contains(x < threshold ? x : last - x));
        }
        return positions;
    }

    /// <summary>
    /// The x's of a shape whose distance from the nearer wall is a normal position, in increasing order. They are their
    /// own mirror images. Some packing has all its copies at such x's: take one with the least sum of those distances.
    /// No copy of it can slide towards its nearer wall, so it touches that, or a copy that has the same nearer wall.
    /// </summary>
    public static int[] FromNearerWall(Problem problem, Shape shape)
    {
        var last = problem.Width - shape.Width;
        var sums = Normal(problem, problem.Types[shape.Type], across: true, last / 2);
        return Array.FindAll(Ordering.Identity(last + 1), x => sums.Contains(Math.Min(x, last - x)));
    }

    /// <summary>The first threshold, from 1 to the width, that leaves the fewest positions.</summary>
    private static int BestThreshold(int[] changes, int width)
    {
        var best = 0;
        var fewest = int.MaxValue;
        var total = 0;
        for (var threshold = 1; threshold <= width; threshold++)
        {
            total += changes[threshold - 1];
            if (total < fewest)
            {
                fewest = total;
                best = threshold;
            }
        }
        return best;
    }
}
