using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Strip packing by SMP, one box at a time: upwards from the bound, or downwards from the best packing. Going
/// down, the outer phase first gets a height halfway to the area bound, which spreads the load and makes y's easy to find.
/// </summary>
internal sealed class SmpMethod(SmpOptions options, bool decreasing) : IMethod
{
    private const int MostCopies = 5000;

    public string Name => MethodNames.Smp;

    public static SmpMethod Of(SmpParameters parameters) =>
        new(SmpOptions.Of(parameters), parameters.Strategy == SmpStrategy.Decrease);

    public string? Refusal(BestSoFar best) =>
        best.Problem.AnyTurns ? "it packs only items that may not turn; auto, cpsat and milp allow rotation"
        : best.Problem.Count > MostCopies ? $"its search is too large above {MostCopies} copies"
        : !best.IsSettled && best.Highest > Limits.Size ? $"it works with heights of up to {Limits.Size}"
        : null;

    public void Run(BestSoFar best, Budget budget)
    {
        while (!best.IsSettled && !budget.Expired)
        {
            var height = (int)(decreasing ? best.Highest : best.Lowest);
            var lowered = decreasing
                ? (int)((height - Math.Min(height, best.Problem.Area / best.Problem.Width)) / 2)
                : 0;
            if (
                (lowered == 0 || Decide(best, height, lowered, budget) == Verdict.None)
                && Decide(best, height, 0, budget) == Verdict.None
            )
                best.OfferBound(height + 1L, Name);
        }
    }

    private Verdict Decide(BestSoFar best, int height, int lowered, Budget budget)
    {
        budget.Spend(1000L * best.Problem.Count);
        var search = new BoxSearch(best.Problem, height, options, budget.Threads, lowered);
        var verdict = search.Run(budget);
        search.Report(best);
        if (search.Layout is { } layout)
            best.Offer(layout, Name);
        return verdict;
    }
}
