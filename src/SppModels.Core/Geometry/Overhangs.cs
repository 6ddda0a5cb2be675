using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Geometry;

/// <summary>The obstacles over a gap of a skyline.</summary>
internal sealed class Overhangs
{
    private readonly Sorted lowestFirst;
    private readonly Sorted leftFirst;
    private readonly Sorted rightFirst;
    private readonly long tallest;

    /// <summary>All that a copy in the gap could cover.</summary>
    private Rect reach;
    private long visited;

    /// <param name="obstacles">Obstacles that are not thin.</param>
    /// <param name="tallest">No copy is taller than this, so obstacles further above a gap do not matter.</param>
    public Overhangs(Obstacle[] obstacles, long tallest)
    {
        this.tallest = tallest;
        lowestFirst = Sorted.By(obstacles, obstacle => obstacle.Bottom);
        leftFirst = Sorted.By(obstacles, obstacle => obstacle.Left);
        rightFirst = Sorted.By(obstacles, obstacle => -obstacle.Right);
    }

    /// <summary>The lowest obstacle over the gap. It may begin at or below the gap's floor.</summary>
    public Obstacle Lowest { get; private set; }

    /// <summary>The nodes of its indexes that it has looked at, in all.</summary>
    public long Visited => visited;

    /// <summary>Moves on to a gap, and says whether any obstacle is over it.</summary>
    public bool Find(long left, long right, long floor)
    {
        reach = new Rect(left, floor, right, floor + tallest);
        var lowest = FirstIn(lowestFirst, reach);
        Lowest = lowest ?? default;
        return lowest is not null;
    }

    /// <summary>The width at one end of the gap that is clear up to a height.</summary>
    public int ClearWidth(bool atLeft, long top)
    {
        var window = new Rect(reach.Left, reach.Bottom, reach.Right, Math.Min(top, reach.Top));
        if (FirstIn(atLeft ? leftFirst : rightFirst, window) is not { } nearest)
            return (int)reach.Width;
        return (int)Math.Max(0, atLeft ? nearest.Left - reach.Left : reach.Right - nearest.Right);
    }

    private Obstacle? FirstIn(Sorted sorted, Rect window)
    {
        var first = sorted.Index.First(window, ref visited);
        return first == RectangleIndex.None ? null : sorted.Obstacles[first];
    }

    private sealed record Sorted(Obstacle[] Obstacles, RectangleIndex Index)
    {
        public static Sorted By(Obstacle[] obstacles, Func<Obstacle, long> key)
        {
            var order = Ordering.Ascending(obstacles.Length, index => key(obstacles[index]));
            var sorted = Array.ConvertAll(order, index => obstacles[index]);
            return new Sorted(sorted, new RectangleIndex(Array.ConvertAll(sorted, obstacle => obstacle.Sides)));
        }
    }
}
