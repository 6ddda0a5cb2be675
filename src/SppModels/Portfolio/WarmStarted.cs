using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>A short run of a heuristic, which gives a model its H̄ and its hint, and then the model.</summary>
internal sealed class WarmStarted(IMethod heuristic, IMethod exact) : IMethod
{
    public string Name => exact.Name;

    public bool WantsReductions => exact.WantsReductions;

    public string? Refusal(BestSoFar best) => exact.Refusal(best) ?? heuristic.Refusal(best);

    public void Run(BestSoFar best, Budget budget)
    {
        heuristic.Run(
            best,
            budget.Slice(Math.Min(budget.Remaining / 5, 0.0005 * best.Problem.Count * best.Problem.Count))
        );
        if (!budget.Expired)
            exact.Run(best, budget);
    }
}
