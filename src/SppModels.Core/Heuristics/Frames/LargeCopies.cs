using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// The few copies that hold most of an instance's area, and the others. Both are sorted largest first.
/// </summary>
internal sealed record LargeCopies(int[] Large, int[] Small)
{
    private const int MostLarge = 150;

    /// <summary>A copy counts as large if the largest has at most about so many times its area.</summary>
    private const int MostAreaRatio = 100;

    /// <summary>The large copies must hold more than this share of the area.</summary>
    private const double LeastLargeShare = 0.6;

    /// <summary>Both lists are empty if there are no such copies.</summary>
    public static LargeCopies Of(Problem problem)
    {
        var byArea = ItemOrder.Area.Sort(problem);
        var largeCount = 0;
        double largeArea = 0;
        while (largeCount < Math.Min(MostLarge, byArea.Length))
        {
            var area = problem.AreaOf(byArea[largeCount]);
            if (area < problem.AreaOf(byArea[0]) / MostAreaRatio)
                break;
            largeArea += area;
            largeCount++;
        }
        var holdMost = largeArea > LeastLargeShare * (double)problem.Area;
        return holdMost ? new LargeCopies(byArea[..largeCount], byArea[largeCount..]) : new LargeCopies([], []);
    }
}
