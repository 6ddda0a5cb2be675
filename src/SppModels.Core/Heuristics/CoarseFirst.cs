using SppModels.Search;
using SppModels.Views;

namespace SppModels.Heuristics;

/// <summary>
/// Sizes that miss a grid by a hair hide the exact fits that heuristics look for, and give models far more positions
/// than they need. A method runs on the grid first, which leaves only those hairs to settle.
/// </summary>
internal static class CoarseFirst
{
    /// <summary>The share of the time that the grid may take.</summary>
    private const double Share = 0.6;

    /// <summary>What the parameters and the statistics of <c>auto</c> call this step.</summary>
    public const string Name = "grid";

    public static void Run(Incumbent best, Budget budget, Action<Incumbent, Budget> method)
    {
        var (started, height, bound) = (budget.Elapsed, best.Height, best.Bound);
        if (Coarsening.ToNearGrid(best.Problem, best.Lowest) is { } grid)
        {
            var coarse = best.Through(grid);
            if (!coarse.IsSettled)
                method(coarse, budget.Slice(Share * budget.Remaining).Until(() => coarse.IsSettled));

            // Its jobs count their own time and gains too.
            best.Count($"{Scheduler.Counters}{Name}.seconds", budget.Elapsed - started);
            best.Count($"{Scheduler.Counters}{Name}.packings", best.Height < height ? 1 : 0);
            best.Count($"{Scheduler.Counters}{Name}.bounds", best.Bound > bound ? 1 : 0);
        }
        if (!budget.Expired)
            method(best, budget);
    }
}
