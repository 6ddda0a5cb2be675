using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Strip packing by SMP as its paper has it, one box at a time: upwards from the bound, or downwards from the best
/// packing. Going down, the outer phase first gets a height halfway to the area bound, which spreads the load and makes
/// y's easy to find.
/// </summary>
internal sealed class PaperSmp(SmpOptions options, bool decreasing) : IMethod
{
    public string Name => MethodNames.Smp;

    public string? Refusal(BestSoFar best)
    {
        if (best.Problem.AnyTurns)
            return "with rules=paper or dff it packs only items that may not turn";
        if (best.Problem.Count > SmpMethod.MostCopies)
            return $"its search is too large above {SmpMethod.MostCopies} copies";
        if (!best.IsSettled && best.Highest > Limits.Size)
            return $"with rules=paper or dff it works with heights of up to {Limits.Size}";
        return null;
    }

    public void Run(BestSoFar best, Budget budget)
    {
        while (!best.IsSettled && !budget.Expired)
        {
            var height = (int)(decreasing ? best.Highest : best.Lowest);
            var lowered = decreasing ? HalfwayToAreaBound(best.Problem, height) : 0;

            // "None" from a lowered search is no proof, so the full search follows it.
            if (lowered != 0 && Decide(best, height, lowered, budget) != Verdict.None)
                continue;
            if (Decide(best, height, lowered: 0, budget) == Verdict.None)
                best.OfferBound(height + 1L, Name);
        }
    }

    /// <summary>Half of what the height has above the area bound.</summary>
    private static int HalfwayToAreaBound(Problem problem, int height)
    {
        var areaBound = Math.Min(height, problem.Area / problem.Width);
        return (int)((height - areaBound) / 2);
    }

    private Verdict Decide(BestSoFar best, int height, int lowered, Budget budget)
    {
        budget.Spend(BoxSearch.SetupWorkPerCopy * best.Problem.Count);
        var search = new BoxSearch(best.Problem, height, options, budget.Threads, lowered);
        var verdict = search.Run(budget);
        search.Report(best);
        if (search.Layout is { } layout)
            best.Offer(layout, Name);
        return verdict;
    }
}
