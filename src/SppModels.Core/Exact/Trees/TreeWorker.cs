using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>Both phases on one subtree at a time: each solution of the outer search goes to the inner phase.</summary>
/// <param name="search">The outer search.</param>
/// <param name="vertical">The search of the inner phase.</param>
/// <param name="capacity">The most load on a line.</param>
/// <param name="copies">How many copies it places.</param>
internal abstract class TreeWorker(IOuterSearch search, IVerticalSearch vertical, int capacity, int copies) : IStages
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

    /// <summary>Goes to a place in the whole tree, from which <see cref="AdvanceCursor"/> goes on.</summary>
    public void Seek(int[] cursor)
    {
        inner.NodeLimit = InnerPhase.FirstLimit(copies);
        search.Seek(cursor);
    }

    /// <summary>
    /// Goes on for a moment, and gives the path before which it has found no packing. It puts no solution off, but
    /// searches for y's until it knows. After null, which is for a packing or an expired budget, it must seek again.
    /// </summary>
    public int[]? AdvanceCursor(Budget budget, out bool isPacking)
    {
        isPacking = false;
        var verdict = search.Next(NodesPerTurn);
        budget.Spend(search.TakeWork());
        while (verdict == Verdict.Found)
        {
            var stacking = inner.Settle(this, capacity, budget, out var failingStage);
            isPacking = stacking == Verdict.Found;
            if (stacking != Verdict.None)
                return null;
            search.Abandon(failingStage);
            verdict = search.Next(0);
        }
        return verdict == Verdict.None ? PathRange.End : search.Cursor();
    }

    /// <summary>The packing just found, of the target's copies.</summary>
    public abstract Layout Layout();

    public abstract int ReadSolution();

    public abstract ReadOnlySpan<Strip> StripsAt(int stage);
}
