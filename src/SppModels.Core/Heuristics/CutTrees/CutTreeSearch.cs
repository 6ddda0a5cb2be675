using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>The <see cref="CutTreeWalks"/> as a method.</summary>
internal sealed class CutTreeSearch : IMethod
{
    public string Name => MethodNames.CutTree;

    public bool WantsReductions => true;

    /// <summary>With no rule it takes as many stages as it likes.</summary>
    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Guillotine;

    public void Run(BestSoFar best, Budget budget)
    {
        if (best.IsSettled)
            return;
        if (best.Problem.Rule is not null)
        {
            RunWalks(best, budget);
            return;
        }

        // A free packing need not have a tree, so the walks keep their own best.
        BestSoFar? own = null;
        own = new BestSoFar(best.Problem.With(ConstraintSet.None.With(SawRule.AnyStages)), best.Goal, PassOn);
        RunWalks(own, budget);

        void PassOn(long height, long bound, string method)
        {
            if (own is not null)
                best.Offer(own.Layout, Name);
        }
    }

    private static void RunWalks(BestSoFar best, Budget budget)
    {
        var walks = new CutTreeWalks(best);
        Workers.Run(budget, (worker, mine) => walks.For(worker, budget.Seed).Advance(slice: mine, mine));
    }
}
