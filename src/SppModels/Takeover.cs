using SppModels.Checkpoints;
using SppModels.Exact;
using SppModels.Proving;
using SppModels.Search;

namespace SppModels;

/// <summary>
/// Runs a method that searches trees, when a proof is wanted. As soon as the tree below the best packing is in reach,
/// the search that writes its proof takes over. So no long search is made twice.
/// </summary>
internal sealed class Takeover(Instance instance, Run run, ProofState state)
{
    /// <summary>A tree is in reach if it is expected to take at most this share of what can be afforded.</summary>
    private const double ReachShare = 0.5;

    /// <summary>It may take this share of the time left. The rest is for a weaker proof.</summary>
    private const double TimeShare = 0.9;

    /// <summary>The choice of a tree takes at most this share of the method's time so far.</summary>
    private const double EstimateShare = 0.25;

    private int turns;
    private double methodSeconds;
    private int fewestThatFit = int.MaxValue;

    private Incumbent Best => run.Best;

    private Budget Budget => run.Budget;

    /// <param name="method">The method.</param>
    /// <param name="share">What it may use of the run's budget.</param>
    public void Run(ITreeMethod method, Budget share)
    {
        var hasMore = TakeTurn(method, share.Slice(MethodShares.FirstSeconds));
        while (hasMore && !Best.IsSettled && !share.Expired)
        {
            var chosen = run.Reduction.Restore(Best.Highest) < state.MostOfTrees ? Choose(method.Trees) : null;
            var treeSeconds = chosen?.Expected / (TreePlanner.NodesPerSecond * Budget.Threads);
            if (treeSeconds is not { } seconds)
                hasMore = TakeTurn(method, UntilLower(share));
            else if (MethodShares.NextTurn(seconds, methodSeconds) is { } turn)
                hasMore = TakeTurn(method, share.Slice(turn));
            else
                Search((ProofTree)chosen!.Tree, seconds);
        }
    }

    /// <summary>Says whether the method would have gone on.</summary>
    private bool TakeTurn(IMethod method, Budget turn)
    {
        var started = Budget.Elapsed;
        run.Apply(method, turn.WithSeed(unchecked(turn.Seed + turns)));
        turns++;
        methodSeconds += Budget.Elapsed - started;
        return turn.Expired;
    }

    /// <summary>
    /// A method starts afresh in each turn, so a lower packing ends one only if it is as long as all before it.
    /// </summary>
    private Budget UntilLower(Budget share)
    {
        var (highest, soonest) = (Best.Highest, Budget.Elapsed + methodSeconds);
        return share.Until(() => Best.Highest < highest && Budget.Elapsed > soonest);
    }

    private Candidate? Choose(TreeOptions options)
    {
        var trees = new ProofTrees(instance, run.Reduction).Of(options.TreesAt(Best, Best.Highest, fewestThatFit));
        return TreeChoice.Cheapest(trees, ReachShare * state.Affordable(Budget), EstimateShare * methodSeconds, Budget);
    }

    private void Search(ProofTree tree, double expectedSeconds)
    {
        var started = Budget.Elapsed;
        var attempt = state.Try(tree, Budget.Slice(TimeShare * Budget.Remaining), Report);
        if (attempt.Proof is not null)
            Best.OfferBound(tree.Target.Height + 1, tree.Method);
        else if (attempt.Packing is not { } partial)
            state.GiveUpTrees(run.Reduction.Restore(tree.Target.Height));
        else if (new Subsets(Best.Problem).Complete(tree.Target, partial, out _) is { } whole)
            Best.Offer(whole, tree.Method);
        else
            fewestThatFit = tree.Target.LeftOut.Length;

        // As in a race, a search that overruns its estimate is taken to need half as long again.
        void Report()
        {
            var spent = Budget.Elapsed - started;
            var left = Math.Max(expectedSeconds - spent, spent / 2);
            Best.Progress?.Report(tree.Target.Height, spent * Budget.Threads, left * Budget.Threads);
        }
    }
}
