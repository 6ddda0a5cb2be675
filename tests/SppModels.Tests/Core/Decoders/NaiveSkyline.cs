using SppModels.Decoders;
using SppModels.Problems;

namespace SppModels.Tests.Core.Decoders;

/// <summary>The skyline rule as plainly as it can be written, with a height for every column.</summary>
internal static class NaiveSkyline
{
    /// <summary>The rectangles placed, and the area left out or above the target.</summary>
    public static (List<(int X, long Y, int W, int H)> Placed, long Cost) Decode(
        Problem problem,
        IEnumerable<(int Copy, bool Rotated)> sequence,
        int target,
        SkylinePolicy policy
    )
    {
        var waiting = sequence.Select(entry => Shape.Of(problem, entry.Copy, entry.Rotated)).ToList();
        var narrowest = waiting.Min(shape => shape.W);
        var columns = new int[problem.Width];
        var placed = new List<(int, long, int, int)>();
        var cost = (long)problem.Area;
        while (waiting.Count > 0 && columns.Min() < target)
        {
            var gap = LowestGap(columns, target);
            var fitting = waiting.FindAll(shape => shape.W <= gap.Width && (policy.MayOverflow || shape.H <= gap.Room));
            if (fitting.Count == 0)
            {
                Array.Fill(columns, gap.Y + gap.LowWall, gap.X, gap.Width);
                continue;
            }
            var (copy, width, height) = fitting.MaxBy(shape => Score(shape, gap, policy, narrowest));
            var x = gap.TallWallIsLeft ? gap.X : gap.X + gap.Width - width;
            Array.Fill(columns, gap.Y + height, x, width);
            placed.Add((x, gap.Y, width, height));
            cost -= (long)width * Math.Min(height, gap.Room);
            waiting.RemoveAll(shape => shape.Copy == copy);
        }
        return (placed, cost);
    }

    private static Gap LowestGap(int[] columns, int target)
    {
        var y = columns.Min();
        var x = Array.IndexOf(columns, y);
        var width = columns.Skip(x).TakeWhile(column => column == y).Count();
        var left = x == 0 ? int.MaxValue : columns[x - 1];
        var right = x + width == columns.Length ? int.MaxValue : columns[x + width];
        var tallWall = Math.Min(Math.Max(left, right), target) - y;
        var lowWall = Math.Min(Math.Min(left, right), target) - y;
        return new Gap(x, y, width, tallWall, lowWall, Room: target - y, TallWallIsLeft: left >= right);
    }

    private static int Score(Shape shape, Gap gap, SkylinePolicy policy, int narrowest)
    {
        var fills = shape.W == gap.Width;
        var score = 0;
        if (fills)
            score += policy.Width;
        if (fills && shape.H == gap.LowWall)
            score += policy.BothWalls;
        if (shape.H == gap.TallWall)
            score += policy.TallWall;
        if (shape.H == gap.Room)
            score += policy.Ceiling;
        if (fills || gap.Width - shape.W >= narrowest)
            score += policy.NoSliver;
        return score;
    }

    private readonly record struct Shape(int Copy, int W, int H)
    {
        public static Shape Of(Problem problem, int copy, bool rotated) =>
            new(copy, problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));
    }

    private sealed record Gap(int X, int Y, int Width, int TallWall, int LowWall, int Room, bool TallWallIsLeft);
}
