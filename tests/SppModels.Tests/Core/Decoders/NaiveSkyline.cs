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
        var left = sequence
            .Select(s => (s.Copy, W: problem.WidthOf(s.Copy, s.Turned), H: problem.HeightOf(s.Copy, s.Turned)))
            .ToList();
        var narrowest = left.Min(s => s.W);
        var columns = new int[problem.Width];
        var placed = new List<(int, long, int, int)>();
        var cost = (long)problem.Area;
        while (left.Count > 0 && columns.Min() < target)
        {
            int y = columns.Min(),
                x = Array.IndexOf(columns, y),
                gap = columns.Skip(x).TakeWhile(c => c == y).Count(),
                room = target - y;
            int leftWall = x == 0 ? int.MaxValue : columns[x - 1],
                rightWall = x + gap == columns.Length ? int.MaxValue : columns[x + gap];
            int tall = Math.Min(Math.Max(leftWall, rightWall), target) - y,
                low = Math.Min(Math.Min(leftWall, rightWall), target) - y;
            var fitting = left.Where(s => s.W <= gap && (rule.MayOverflow || s.H <= room)).ToList();
            if (fitting.Count == 0)
            {
                Array.Fill(columns, y + low, x, gap);
                continue;
            }
            var (copy, w, h) = fitting.MaxBy(s =>
                (s.W == gap ? rule.Width + (s.H == low ? rule.BothWalls : 0) : 0)
                + (s.H == tall ? rule.TallWall : 0)
                + (s.H == room ? rule.Ceiling : 0)
                + (s.W == gap || gap - s.W >= narrowest ? rule.NoSliver : 0)
            );
            x = leftWall >= rightWall ? x : x + gap - w;
            Array.Fill(columns, y + h, x, w);
            placed.Add((x, y, w, h));
            cost -= (long)w * Math.Min(h, room);
            left.RemoveAll(s => s.Copy == copy);
        }
        return (placed, cost);
    }
}
