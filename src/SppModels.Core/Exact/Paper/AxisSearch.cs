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
    // A turn has so many outer nodes if there are few types, and half as many if there are TypesThatHalveATurn.
    private const int OuterNodesPerTurn = 5000;
    private const int TypesThatHalveATurn = 20;

    // The work of a node in each phase, in rough nanoseconds.
    private const long OuterWorkPerNode = 50;
    private const long OuterWorkPerType = 5;
    private const long InnerWorkPerNode = 100;
    private const long InnerWorkPerCopy = 12;

    // The vertical search's first node limit. Even with no backtracking it needs a node for each copy.
    private const long FirstInnerNodes = 2000;
    private const long FirstInnerNodesPerCopy = 4;

    /// <summary>The node limit is multiplied by this when the tree is begun again.</summary>
    private const long RestartGrowth = 16;

    /// <summary>The node limit grows by one part in so many whenever a placement is skipped.</summary>
    private const long SkipGrowthDivisor = 16;

    /// <summary>Keeps the node limit from overflowing as it grows.</summary>
    private const long MostInnerLimit = 1L << 50;

    /// <summary>A prefix gets one part in so many of the node limit.</summary>
    private const long PrefixLimitDivisor = 4;

    /// <summary>Fewer copies than this can always be stacked, if their load is within the height.</summary>
    private const int ShortestPrefix = 3;

    private readonly Problem problem;
    private readonly int outerHeight;
    private readonly int height;
    private readonly SmpOptions options;
    private readonly VerticalSearch vertical = new();

    // The current placement, from the left.
    private readonly Strip[] strips;
    private readonly int[] copies;

    private OuterSearch outer;
    private long earlierNodes;
    private long innerLimit;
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
        innerLimit = options.FirstInnerLimit ?? (FirstInnerNodes + (FirstInnerNodesPerCopy * problem.Count));
    }

    /// <summary>The packing, once one is found.</summary>
    public Layout Layout { get; }

    /// <summary>How often the tree has been begun again, because the vertical search gave up somewhere in it.</summary>
    public int Restarts { get; private set; }

    public long OuterNodes => earlierNodes + outer.Nodes;

    public long InnerNodes => vertical.Nodes;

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
        innerLimit = Math.Min(RestartGrowth * innerLimit, MostInnerLimit);
        skippedSome = false;

        // The tickets of a shared tree are spent, so the second pass is over the whole of it.
        outer = new OuterSearch(problem, outerHeight, options);
        Restarts++;
    }

    /// <summary>Looks for the y's of the placement just found. If there are none, the outer phase goes on.</summary>
    private Verdict Extend(Budget budget)
    {
        outer.Read(strips, copies);
        var verdict = vertical.Solve(strips, height, innerLimit, budget);
        if (verdict == Verdict.Found)
        {
            for (var i = 0; i < strips.Length; i++)
                Layout.Set(copies[i], strips[i].X, vertical.Y[i], false);
            return Verdict.Found;
        }

        // A prefix that cannot be stacked rules out more, and can settle what the whole placement could not.
        if (FailingPrefix(budget) is { } prefix)
        {
            outer.Abandon(prefix);
        }
        else if (verdict == Verdict.None)
        {
            outer.Abandon(strips.Length);
        }
        else
        {
            skippedSome = true;
            innerLimit = Math.Min(innerLimit + (innerLimit / SkipGrowthDivisor), MostInnerLimit);
        }
        return Verdict.GaveUp;
    }

    /// <summary>The length of the shortest proper prefix that a bisection shows to have no y's, if any.</summary>
    private int? FailingPrefix(Budget budget)
    {
        int? failing = null;
        var low = ShortestPrefix;
        var high = strips.Length - 1;
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var verdict = vertical.Solve(strips.AsSpan(0, middle), height, innerLimit / PrefixLimitDivisor, budget);
            if (verdict == Verdict.None)
            {
                failing = middle;
                high = middle - 1;
            }
            else
            {
                low = middle + 1;
            }
        }
        return failing;
    }
}
