using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>Both phases on one subtree at a time: each placement of the sweep goes to the inner phase.</summary>
internal sealed class SweepWorker(SweepBox box, SmpWaste waste, SharedFailures? memory)
{
    /// <summary>The nodes between two looks at the budget.</summary>
    private const int NodesPerTurn = 1000;

    private readonly SweepSearch search = new(box, waste, memory);
    private readonly InnerPhase inner = new();
    private readonly (SweepShape Shape, long X)[] placement = new (SweepShape, long)[box.Copies];
    private readonly Strip[] strips = new Strip[box.Copies];

    /// <summary>The subtree in hand, if any.</summary>
    public Subtree? Subtree { get; private set; }

    /// <summary>What must be searched in its place, because the inner phase gave up somewhere in it.</summary>
    public Subtree? Retry { get; private set; }

    public long OuterNodes => search.Nodes;

    public long InnerNodes => inner.Nodes;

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

        ReadStrips();
        verdict = inner.Solve(strips, box.Capacity, budget, out var failingPrefix);
        if (verdict == Verdict.Found)
            return verdict;
        if (verdict == Verdict.None)
            search.Abandon(failingPrefix);
        else
            Retry = Subtree! with { InnerLimit = inner.RetryLimit };
        return Verdict.GaveUp;
    }

    /// <summary>The packing just found, of the target's copies.</summary>
    public Layout Layout()
    {
        var writer = new LayoutWriter(box.Target.Problem);
        for (var i = 0; i < placement.Length; i++)
        {
            var (shape, along) = placement[i];
            if (box.Kind == SweepKind.Rightwards)
                writer.Place(shape.Type, (int)along, inner.Y[i], shape.Rotated);
            else
                writer.Place(shape.Type, inner.Y[i], along, shape.Rotated);
        }
        return box.Target.Restore(writer.Layout);
    }

    /// <summary>
    /// The inner phase needs only to know which copies share a line. So a copy's extent is given as the copies that
    /// start within it, by their rank in the sweep, which fits an <see cref="int"/> however long the box is.
    /// </summary>
    private void ReadStrips()
    {
        search.Read(placement);
        var first = 0;
        for (var i = 0; i < placement.Length; i++)
        {
            var (shape, x) = placement[i];
            if (x > placement[first].X)
                first = i;
            var end = i + 1;
            while (end < placement.Length && placement[end].X < x + shape.Along)
                end++;
            strips[i] = new Strip(first, end - first, shape.Across);
        }
    }
}
