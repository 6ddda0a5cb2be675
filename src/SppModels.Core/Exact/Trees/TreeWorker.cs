using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>Both phases on one subtree at a time: each solution of the outer search goes to the inner phase.</summary>
/// <param name="search">The outer search.</param>
/// <param name="vertical">The search of the inner phase.</param>
/// <param name="capacity">The most load on a line.</param>
/// <param name="copies">How many copies it places.</param>
internal abstract class TreeWorker(IOuterSearch search, IVerticalSearch vertical, int capacity, int copies)
    : IStages,
        IRangeWorker
{
    /// <summary>The nodes between two looks at the budget.</summary>
    private const int NodesPerTurn = 1000;

    private readonly InnerPhase inner = new(vertical);

    /// <summary>The subtree in hand, if any.</summary>
    public Subtree? Subtree { get; private set; }

    /// <summary>What must be searched in its place, because the inner phase gave up somewhere in it.</summary>
    public Subtree? Retry { get; private set; }

    public long OuterNodes => search.Nodes;

    public long InnerNodes => inner.Nodes;

    /// <summary>For each strip of the last stage, its other coordinate in the packing just found.</summary>
    protected ReadOnlySpan<int> Across => inner.Y;

    public void Begin(Subtree subtree)
    {
        Subtree = subtree;
        Retry = null;
        inner.NodeLimit = subtree.InnerLimit;
        search.Begin(subtree.Path);
    }

    /// <summary>
    /// Goes on for a moment. "None" ends the subtree, and a packing is read with <see cref="Layout"/>.
    /// </summary>
    public Verdict Advance(Budget budget)
    {
        var verdict = search.Next(NodesPerTurn);
        budget.Spend(search.TakeWork());
        if (verdict == Verdict.None)
            Subtree = null;
        if (verdict != Verdict.Found)
            return verdict;

        verdict = inner.Solve(this, capacity, budget, out var failingStage);
        if (verdict == Verdict.Found)
            return verdict;
        if (verdict == Verdict.None)
            search.Abandon(failingStage);
        else
            Retry = Subtree! with { InnerLimit = inner.RetryLimit };
        return Verdict.GaveUp;
    }

    /// <summary>It puts no solution off, but searches for y's until it knows.</summary>
    public Layout? Search(RangeInHand range, Budget budget)
    {
        search.Seek(range.Cursor);
        while (!range.IsOver && !budget.Expired)
        {
            var verdict = search.Next(NodesPerTurn);
            budget.Spend(search.TakeWork());
            while (verdict == Verdict.Found)
            {
                var stacking = Settle(budget, out var failingStage);
                if (stacking != Verdict.None)
                    return stacking == Verdict.Found ? Layout() : null;
                search.Abandon(failingStage);
                verdict = search.Next(0);
            }
            range.Cursor = verdict == Verdict.None ? PathRange.End : search.Cursor();
        }
        return null;
    }

    /// <summary>
    /// The inner phase on the outer search's current solution. It gives up only when the budget expires.
    /// </summary>
    public Verdict Settle(Budget budget, out int failingStage)
    {
        inner.NodeLimit = InnerPhase.FirstLimit(copies);
        return inner.Settle(this, capacity, budget, out failingStage);
    }

    /// <summary>The packing just found, of the target's copies.</summary>
    public abstract Layout Layout();

    public abstract int ReadSolution();

    public abstract ReadOnlySpan<Strip> StripsAt(int stage);
}
