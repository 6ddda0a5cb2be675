using SppModels.Exact;
using SppModels.Search;
using static System.FormattableString;

namespace SppModels.Proving;

/// <summary>The best proof of a run so far, and what has kept it from being better.</summary>
/// <param name="first">A proof to begin with.</param>
/// <param name="megabytes">The limit on the text of a tree.</param>
/// <param name="hasRuleOnCuts">Whether a free packing may be lower than the run's bound.</param>
internal sealed class ProofState(ProofFile first, int megabytes, bool hasRuleOnCuts)
{
    public const long Megabyte = 1_000_000;

    public ProofFile Best { get; private set; } = first;

    public long MostBytes => megabytes * Megabyte;

    /// <summary>No tree is tried for a greater bound.</summary>
    public long MostOfTrees { get; private set; } = long.MaxValue;

    public bool FitsFreely { get; private set; }

    /// <summary>What has kept the proof short of the run's bound, other than the time.</summary>
    public string? Shortfall { get; set; }

    public void Offer(ProofFile? proof)
    {
        if (proof?.LowerBound > Best.LowerBound)
            Best = proof;
    }

    /// <summary>What the time and the size allow, in nodes of an estimate.</summary>
    public double Affordable(Budget budget) =>
        TreePlanner.NodesPerSecond * Math.Min(budget.Remaining * budget.Threads, MostBytes / ProofTree.BytesPerSecond);

    /// <summary>Searches a tree, and takes its proof.</summary>
    public ProofTree.Attempt Try(ProofTree tree, Budget budget, Action? afterPart = null)
    {
        var attempt = tree.Try(MostBytes, budget, afterPart);
        Offer(attempt.Proof);
        if (attempt.Store.Refusal is { } cause)
            Shortfall = $"a longer proof could not be kept on the disk ({cause})";
        else if (attempt.Store.IsTooLong && !tree.IsOfVersionOne)
            Shortfall = Invariant($"a longer proof was stopped at the limit of {megabytes} MB");
        return attempt;
    }

    /// <summary>No tree is tried again for this height or a greater one.</summary>
    public void GiveUpTrees(long height) => MostOfTrees = Math.Min(MostOfTrees, height);

    /// <summary>A tree has found a packing within a height that the run has refuted.</summary>
    public void NoteFreePacking(long height)
    {
        if (!hasRuleOnCuts)
            throw new InvalidOperationException("the lower bound failed its proof: the items fit below it");
        FitsFreely = true;
        Shortfall = "the search that knows the rule on cuts did not end, and a free layout is lower";
        GiveUpTrees(height);
    }
}
