using SppModels.Decoders;
using SppModels.Problems;

namespace SppModels.Tests.Core.Decoders;

/// <summary>The skyline rule as plainly as it can be written, with a height for every column.</summary>
internal static class NaiveSkyline
{
    /// <summary>The rectangles placed, and the area left out or above the target.</summary>
    public static (List<(int X, long Y, int W, int H)> Placed, long Cost) Decode(
        Problem problem,
        IEnumerable<(int Copy, bool Turned)> sequence,
        int target,
        SkylineRule rule
    )
    {
        var waiting = sequence.Select(entry => Shape.Of(problem, entry.Copy, entry.Turned)).ToList();
        var narrowest = waiting.Min(shape => shape.W);
        var columns = new int[problem.Width];
        var placed = new List<(int, long, int, int)>();
        var cost = (long)problem.Area;
        while (waiting.Count > 0 && columns.Min() < target)
        {
            var gap = LowestGap(columns, target);
            var fitting = waiting.FindAll(shape => shape.W <= gap.Width && (rule.MayOverflow || shape.H <= gap.Room));
            if (fitting.Count == 0)
            {
                Array.Fill(columns, gap.Y + gap.LowWall, gap.X, gap.Width);
                continue;
            }
            var (copy, width, height) = fitting.MaxBy(shape => Score(shape, gap, rule, narrowest));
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

    private static int Score(Shape shape, Gap gap, SkylineRule rule, int narrowest)
    {
        var fills = shape.W == gap.Width;
        var score = 0;
        if (fills)
            score += rule.Width;
        if (fills && shape.H == gap.LowWall)
            score += rule.BothWalls;
        if (shape.H == gap.TallWall)
            score += rule.TallWall;
        if (shape.H == gap.Room)
            score += rule.Ceiling;
        if (fills || gap.Width - shape.W >= narrowest)
            score += rule.NoSliver;
        return score;
    }

    private readonly record struct Shape(int Copy, int W, int H)
    {
        public static Shape Of(Problem problem, int copy, bool turned) =>
            new(copy, problem.WidthOf(copy, turned), problem.HeightOf(copy, turned));
    }

    private sealed record Gap(int X, int Y, int Width, int TallWall, int LowWall, int Room, bool TallWallIsLeft);
}
