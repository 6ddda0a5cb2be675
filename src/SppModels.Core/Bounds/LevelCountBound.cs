using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Bounds;

/// <summary>
/// A bound for two stages only, after Lodi, Martello and Vigo (2004). The copies that are at least t high stand side by
/// side on levels that are at least t high. So there are enough of those for their widths, and one for each that is
/// wider than half the strip. The height is the sum of these numbers over all t.
/// </summary>
internal static class LevelCountBound
{
    /// <summary>A copy that may rotate counts with its shorter side both ways.</summary>
    public static long Of(Problem problem)
    {
        long bound = 0;
        long levels = 0;
        long widths = 0;
        long wideCopies = 0;
        foreach (var copy in Ordering.Descending(problem.Count, copy => problem.H[copy]))
        {
            var width = problem.LeastWidth(copy);
            widths += width;
            if (2L * width > problem.Width)
                wideCopies++;
            var needed = Math.Max(wideCopies, (widths + problem.Width - 1) / problem.Width);
            bound += (needed - levels) * problem.H[copy];
            levels = needed;
        }
        return bound;
    }
}
