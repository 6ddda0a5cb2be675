using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>For orders of few sizes in many copies: independent <see cref="LanesWalk"/>s, one to a thread.</summary>
internal sealed class LanesSearch : IMethod
{
    public string Name => MethodNames.Lanes;

    public bool WantsReductions => true;

    /// <summary>A block takes three stages, or two if it is one level repeated.</summary>
    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Guillotine;

    public string? Refusal(Incumbent best) =>
        best.IsSettled || LanesWalk.Suits(best.Problem)
            ? null
            : $"it works with up to {LanesWalk.MostSizes} different sizes; {Unlimited(best)} has no such limit";

    public void Run(Incumbent best, Budget budget)
    {
        var walks = LanesWalk.CountFor(best.Problem, budget.Threads);
        Workers.Advance(budget.WithThreads(walks), (_, rng) => new LanesWalk(best, rng));
    }

    private static string Unlimited(Incumbent best) =>
        best.Problem.GuillotineCuts is null ? MethodNames.Skyline : MethodNames.CutTree;
}
