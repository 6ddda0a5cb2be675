using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Sizes that miss a grid by a hair hide the exact fits that heuristics look for, and give models far more positions
/// than they need. A method runs on the grid first, which leaves only those hairs to settle.
/// </summary>
internal static class CoarseFirst
{
    /// <summary>The share of the time that the grid may take.</summary>
    private const double Share = 0.6;

    public static void Run(BestSoFar best, Budget budget, Action<BestSoFar, Budget> method)
    {
        if (Coarsening.ToNearGrid(best)?.Relay(best) is { IsSettled: false } coarse)
        {
            method(coarse, budget.Slice(Share * budget.Remaining).Until(() => coarse.IsSettled));
            foreach (var (name, amount) in coarse.Counters())
                best.Count(name, amount);
            Array.ForEach(coarse.Notes(), best.Note);
        }
        if (!budget.Expired)
            method(best, budget);
    }
}
