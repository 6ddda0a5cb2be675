using SppModels.Problems;

namespace SppModels.Geometry;

/// <summary>The obstacles over the lowest gap of a skyline. That gap only rises, so most are never looked at.</summary>
/// <param name="obstacles">Obstacles that are not thin, lowest first.</param>
/// <param name="tallest">No copy is taller than this, so obstacles further above a gap do not matter.</param>
internal sealed class Overhangs(Obstacle[] obstacles, long tallest)
{
    // Both are lowest first: those within reach of the gap's floor, and of these the ones over the gap.
    private readonly List<Obstacle> inReach = [];
    private readonly List<Obstacle> overGap = [];

    /// <summary>How many of the obstacles have come within reach.</summary>
    private int reached;
    private long gapLeft;
    private long gapRight;

    /// <summary>The lowest obstacle over the gap. It may begin at or below the gap's floor.</summary>
    public Obstacle Lowest => overGap[0];

    /// <summary>How many obstacles each <see cref="Find"/> goes through just now.</summary>
    public int CountInReach => inReach.Count;

    /// <summary>Starts again at the strip's floor.</summary>
    public void Reset()
    {
        inReach.Clear();
        reached = 0;
    }

    /// <summary>Moves on to a gap that is no lower than the last, and says whether any obstacle is over it.</summary>
    public bool Find(long left, long right, long floor)
    {
        gapLeft = left;
        gapRight = right;
        for (; reached < obstacles.Length && obstacles[reached].Bottom < floor + tallest; reached++)
            inReach.Add(obstacles[reached]);
        overGap.Clear();
        var kept = 0;
        for (var index = 0; index < inReach.Count; index++)
        {
            var obstacle = inReach[index];
            if (obstacle.Top <= floor)
                continue;
            inReach[kept] = obstacle;
            kept++;
            if (obstacle.WidthWithin(left, right) > 0)
                overGap.Add(obstacle);
        }
        inReach.RemoveRange(kept, inReach.Count - kept);
        return overGap.Count > 0;
    }

    /// <summary>The width at one end of the gap that is clear up to a height.</summary>
    public int ClearWidth(bool atLeft, long top)
    {
        var width = gapRight - gapLeft;
        foreach (var obstacle in overGap)
        {
            if (obstacle.Bottom < top)
                width = Math.Min(width, atLeft ? obstacle.Left - gapLeft : gapRight - obstacle.Right);
        }
        return (int)Math.Max(0, width);
    }
}
