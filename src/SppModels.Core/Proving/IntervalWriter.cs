using SppModels.Exact;

namespace SppModels.Proving;

/// <summary>
/// Searches a tree of intervals, and writes each decision. A checker narrows each node at least as far.
/// </summary>
internal sealed class IntervalWriter : PartWriter
{
    private readonly IntervalTree tree;
    private readonly IntervalSearch search;
    private readonly IntervalWorker worker;

    public IntervalWriter(IntervalTree tree, PartStore store)
        : base(store)
    {
        this.tree = tree;
        search = new IntervalSearch(tree);
        worker = new IntervalWorker(tree, search, new StackingSearch(tree.Target.Problem.Count));
    }

    protected override void CloseRoot()
    {
        search.Begin([]);
        if (search.Depth < 0)
            Text.Step('x');
        else
            Close();
    }

    /// <summary>Writes the current node. All nodes above it, up to the depth that it returns, are closed too.</summary>
    private int Close()
    {
        if (search.IsComplete)
            return CloseByStacking();
        if (MustPause())
            return Pause();
        WriteDecision(search.Current, search.Loosest);
        for (var move = 0; move < IntervalSearch.Branches; move++)
        {
            if (!TryEnter(move))
                continue;
            var closesFrom = CloseChild(move);
            Leave();
            if (closesFrom <= search.Depth)
                return closesFrom;
        }
        return OnlyItself;
    }

    private int CloseChild(int move)
    {
        if (!search.TryPush(move))
        {
            Text.Step('x');
            return OnlyItself;
        }
        var closesFrom = Close();
        search.Abandon(search.Depth);
        return closesFrom;
    }

    private void WriteDecision(Domains domains, int shape)
    {
        if (domains.IsLeft(tree.Shapes[shape].Rival))
        {
            Text.Step('f', shape);
            return;
        }
        var (middle, isLowerFirst) = domains.Halves(shape);
        Text.Step(isLowerFirst ? 'l' : 'g', shape, middle);
    }

    /// <summary>
    /// The quick searches for y's find the highest node whose compulsory parts cannot be stacked. The fewest of the
    /// largest of those then give the shortest steps.
    /// </summary>
    private int CloseByStacking()
    {
        var verdict = worker.Settle(Budget, out var stage);
        if (verdict != Verdict.None)
            return Pause(verdict == Verdict.Found ? worker.Layout() : null);
        var domains = search.At(stage);
        var largestFirst = Enumerable
            .Range(0, tree.Shapes.Length)
            .Where(shape => domains.PartLength(shape) > 0)
            .OrderByDescending(shape => (long)domains.PartLength(shape) * tree.Shapes[shape].Across)
            .ToList();
        for (var count = StackProof.FewestToStack; count <= largestFirst.Count; count++)
        {
            int[] shapes = [.. largestFirst.Take(count).OrderBy(shape => domains.PartStarts[shape])];
            var outcome = Stack.Solve(Array.ConvertAll(shapes, PartOf), tree.Capacity, Budget);
            if (outcome == Verdict.GaveUp)
                return GiveUpStacking();
            if (outcome == Verdict.Found)
                continue;
            Text.Step('y', stage, count);
            foreach (var shape in shapes)
                Text.Numbers(shape, domains.PartStarts[shape], domains.PartEnds[shape]);
            WriteStacking();
            return stage;
        }
        throw new InvalidOperationException("two searches disagree on whether some copies can be stacked");

        (long, SweepShape) PartOf(int shape) =>
            (
                domains.PartStarts[shape],
                default(SweepShape) with
                {
                    Along = domains.PartLength(shape),
                    Across = tree.Shapes[shape].Across,
                }
            );
    }
}
