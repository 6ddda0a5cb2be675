using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// SMP's two phases on one axis: each placement of the outer phase goes to the vertical search.
/// </summary>
internal sealed class AxisSearch
{
    // A turn has so many outer nodes if there are few types, and half as many if there are TypesThatHalveATurn.
    private const int OuterNodesPerTurn = 5000;
    private const int TypesThatHalveATurn = 20;

    // The work of a node in each phase, in rough nanoseconds.
    private const long OuterWorkPerNode = 50;
    private const long OuterWorkPerType = 5;
    private const long InnerWorkPerNode = 100;
    private const long InnerWorkPerCopy = 12;

    private readonly Problem problem;
    private readonly int outerHeight;
    private readonly int height;
    private readonly SmpOptions options;
    private readonly InnerPhase inner;

    // The current placement, from the left.
    private readonly Strip[] strips;
    private readonly int[] copies;

    private OuterSearch outer;
    private long earlierNodes;
    private bool skippedSome;

    /// <param name="problem">Copies that cannot turn and are no taller than either height.</param>
    /// <param name="outerHeight">
    /// The height for the outer phase. If it is below the box's, "none" speaks only of placements that low.
    /// </param>
    /// <param name="height">The box's height.</param>
    /// <param name="options">Which pruning to use.</param>
    /// <param name="share">If given, "none" speaks only of this search's share of the tree.</param>
    public AxisSearch(Problem problem, int outerHeight, int height, SmpOptions options, TreeShare? share)
    {
        this.problem = problem;
        this.outerHeight = outerHeight;
        this.height = height;
        this.options = options;
        outer = new OuterSearch(problem, outerHeight, options, share);
        strips = new Strip[problem.Count];
        copies = new int[problem.Count];
        Layout = new Layout(problem.Count);
        inner = new InnerPhase { NodeLimit = options.FirstInnerLimit ?? InnerPhase.FirstLimit(problem.Count) };
    }

    /// <summary>The packing, once one is found.</summary>
    public Layout Layout { get; }

    /// <summary>How often the tree has been begun again, because the vertical search gave up somewhere in it.</summary>
    public int Restarts { get; private set; }

    public long OuterNodes => earlierNodes + outer.Nodes;

    public long InnerNodes => inner.Nodes;

    /// <summary>The work so far, in rough nanoseconds.</summary>
    public long Work => (OuterNodes * OuterNodeWork) + (InnerNodes * InnerNodeWork);

    private long OuterNodeWork => OuterWorkPerNode + (OuterWorkPerType * problem.Types.Length);

    private long InnerNodeWork => InnerWorkPerNode + (InnerWorkPerCopy * problem.Count);

    /// <summary>Goes on for about a millisecond.</summary>
    public Verdict Advance(Budget budget)
    {
        var nodesBefore = outer.Nodes;
        var turn = 1 + (OuterNodesPerTurn * TypesThatHalveATurn / (TypesThatHalveATurn + problem.Types.Length));
        var verdict = outer.Next(turn);
        budget.Spend((1 + outer.Nodes - nodesBefore) * OuterNodeWork);
        if (verdict == Verdict.Found)
            return Extend(budget);
        if (verdict == Verdict.None && skippedSome)
        {
            Restart();
            return Verdict.GaveUp;
        }
        return verdict;
    }

    private void Restart()
    {
        earlierNodes = OuterNodes;
        inner.NodeLimit = inner.RetryLimit;
        skippedSome = false;

        // The tickets of a shared tree are spent, so the second pass is over the whole of it.
        outer = new OuterSearch(problem, outerHeight, options);
        Restarts++;
    }

    /// <summary>Looks for the y's of the placement just found. If there are none, the outer phase goes on.</summary>
    private Verdict Extend(Budget budget)
    {
        outer.Read(strips, copies);
        var verdict = inner.Solve(strips, height, budget, out var failingPrefix);
        if (verdict == Verdict.Found)
        {
            for (var i = 0; i < strips.Length; i++)
                Layout.Set(copies[i], strips[i].X, inner.Y[i], false);
            return Verdict.Found;
        }
        if (verdict == Verdict.None)
            outer.Abandon(failingPrefix);
        else
            skippedSome = true;
        return Verdict.GaveUp;
    }
}
