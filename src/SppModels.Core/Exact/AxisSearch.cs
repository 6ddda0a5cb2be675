using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// SMP's two phases on one axis: each placement of the outer phase goes to the vertical search.
/// </summary>
/// <remarks>
/// Two things are added to the paper. When a placement has no y's, neither has any that begins like its shortest
/// failing prefix, so those are skipped. And the vertical search has a growing node limit, so that one hard
/// placement does not hold up an easy one; a tree in which it gave up proves nothing, and is searched again.
/// </remarks>
internal sealed class AxisSearch
{
    private const int OuterNodesPerTurn = 5000;

    private readonly Problem problem;
    private readonly int outerHeight;
    private readonly int height;
    private readonly SmpOptions options;
    private readonly VerticalSearch vertical = new();
    private readonly Strip[] strips;
    private readonly int[] copies;
    private OuterSearch outer;
    private long earlierNodes;
    private long innerLimit;
    private bool skippedSome;

    /// <param name="problem">Copies that cannot turn and are no taller than either height.</param>
    /// <param name="outerHeight">The height for the outer phase. If it is below the box's, "none" speaks only of placements that low.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="options">Which pruning to use.</param>
    /// <param name="share">If given, "none" speaks only of this search's share of the tree.</param>
    public AxisSearch(Problem problem, int outerHeight, int height, SmpOptions options, TreeShare? share)
    {
        (this.problem, this.outerHeight, this.height, this.options) = (problem, outerHeight, height, options);
        outer = new OuterSearch(problem, outerHeight, options, share);
        (strips, copies, Layout, innerLimit) = (
            new Strip[problem.Count],
            new int[problem.Count],
            new Layout(problem.Count),
            options.FirstInnerLimit ?? (2000 + (4L * problem.Count))
        );
    }

    /// <summary>The packing, once one is found.</summary>
    public Layout Layout { get; }

    /// <summary>How often the tree has been begun again, because the vertical search gave up somewhere in it.</summary>
    public int Restarts { get; private set; }

    public long OuterNodes => earlierNodes + outer.Nodes;

    public long InnerNodes => vertical.Nodes;

    /// <summary>The work so far, in rough nanoseconds.</summary>
    public long Work =>
        (OuterNodes * (50 + (5L * problem.Types.Length))) + (InnerNodes * (100 + (12L * problem.Count)));

    /// <summary>Goes on for about a millisecond.</summary>
    public Verdict Advance(Budget budget)
    {
        var before = outer.Nodes;
        var verdict = outer.Next(1 + (OuterNodesPerTurn * 20 / (20 + problem.Types.Length)));
        budget.Spend((1 + outer.Nodes - before) * (50 + (5L * problem.Types.Length)));
        if (verdict == Verdict.Found)
            return Extend(budget);
        if (verdict == Verdict.GaveUp || !skippedSome)
            return verdict;

        // The tickets of a shared tree are spent, so the second pass is over the whole of it.
        (earlierNodes, innerLimit, skippedSome) = (OuterNodes, Math.Min(16 * innerLimit, 1L << 50), false);
        outer = new OuterSearch(problem, outerHeight, options);
        Restarts++;
        return Verdict.GaveUp;
    }

    private Verdict Extend(Budget budget)
    {
        outer.Read(strips, copies);
        var verdict = vertical.Solve(strips, height, innerLimit, budget);
        if (verdict == Verdict.Found)
        {
            for (var k = 0; k < strips.Length; k++)
                Layout.Set(copies[k], strips[k].X, vertical.Y[k], false);
            return verdict;
        }

        // A prefix that cannot be stacked rules out more, and can settle what the whole placement could not.
        var failing = verdict == Verdict.None ? strips.Length : strips.Length + 1;
        for (int low = 3, high = strips.Length - 1; low <= high; )
        {
            var middle = (low + high) / 2;
            if (vertical.Solve(strips.AsSpan(0, middle), height, innerLimit / 4, budget) == Verdict.None)
                (failing, high) = (middle, middle - 1);
            else
                low = middle + 1;
        }
        if (failing <= strips.Length)
            outer.Abandon(failing);
        else
            (skippedSome, innerLimit) = (true, Math.Min(innerLimit + (innerLimit / 16), 1L << 50));
        return Verdict.GaveUp;
    }
}
