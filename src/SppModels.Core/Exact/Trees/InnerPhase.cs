using SppModels.Search;

namespace SppModels.Exact;

/// <summary>The inner phase, as in SMP: the vertical search on each placement that an outer phase lists.</summary>
/// <remarks>
/// Two things are added to the paper. When a placement has no y's, neither has any that shares its first
/// failing stage, so those can be skipped. And the search has a growing node limit, so that one hard placement does
/// not hold up an easy one. A tree in which it gave up proves nothing, and must be searched again.
/// </remarks>
internal sealed class InnerPhase(IVerticalSearch vertical)
{
    // The first node limit. Even with no backtracking the search needs a node for each copy.
    private const long FirstNodes = 2000;
    private const long FirstNodesPerCopy = 4;

    /// <summary>The node limit is multiplied by this when a tree is searched again.</summary>
    private const long RetryGrowth = 16;

    /// <summary>The node limit grows by one part in so many whenever the search gives up.</summary>
    private const long SkipGrowthDivisor = 16;

    /// <summary>Keeps the node limit from overflowing as it grows.</summary>
    private const long MostLimit = 1L << 50;

    /// <summary>An earlier stage gets one part in so many of the node limit.</summary>
    private const long StageLimitDivisor = 4;

    /// <summary>
    /// Earlier stages are not tried. Two strips can always be stacked, if their load is within the height.
    /// </summary>
    private const int FirstStage = 3;

    public long NodeLimit { get; set; }

    /// <summary>The node limit for a second search of a tree in which this one gave up.</summary>
    public long RetryLimit => Math.Min(RetryGrowth * NodeLimit, MostLimit);

    public long Nodes => vertical.Nodes;

    /// <summary>Each strip's y, after a search that found them.</summary>
    public ReadOnlySpan<int> Y => vertical.Y;

    public static long FirstLimit(int copies) => FirstNodes + (FirstNodesPerCopy * copies);

    /// <param name="stages">The placement.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="budget">When it expires, the search gives up.</param>
    /// <param name="failingStage">With "none": this stage already has no y's.</param>
    public Verdict Solve(IStages stages, int height, Budget budget, out int failingStage)
    {
        var last = stages.ReadSolution();
        failingStage = last;
        var verdict = vertical.Solve(stages.StripsAt(last), height, NodeLimit, budget);
        if (verdict == Verdict.Found)
            return verdict;

        // An earlier stage that cannot be stacked rules out more, and can settle what the whole placement could not.
        if (FailingStage(stages, last, height, budget) is { } stage)
        {
            failingStage = stage;
            return Verdict.None;
        }
        if (verdict == Verdict.GaveUp)
            NodeLimit = Math.Min(NodeLimit + (NodeLimit / SkipGrowthDivisor), MostLimit);
        return verdict;
    }

    /// <summary>The same with ever higher node limits, so that it gives up only when the budget expires.</summary>
    public Verdict Settle(IStages stages, int height, Budget budget, out int failingStage)
    {
        var usualLimit = NodeLimit;
        Verdict verdict;
        while ((verdict = Solve(stages, height, budget, out failingStage)) == Verdict.GaveUp && !budget.Expired)
            NodeLimit = RetryLimit;
        NodeLimit = usualLimit;
        return verdict;
    }

    /// <summary>The first stage before the last that a bisection shows to have no y's, if any.</summary>
    private int? FailingStage(IStages stages, int last, int height, Budget budget)
    {
        int? failing = null;
        var low = FirstStage;
        var high = last - 1;
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var verdict = vertical.Solve(stages.StripsAt(middle), height, NodeLimit / StageLimitDivisor, budget);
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
