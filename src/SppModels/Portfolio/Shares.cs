using SppModels.Exact;

namespace SppModels.Portfolio;

/// <summary>The claims on time that the <see cref="Jobs"/> make, and the lengths of their turns, in seconds.</summary>
internal static class Shares
{
    /// <summary>The share of a job that may well decide an instance. The other shares are read against it.</summary>
    public const double Leading = 2;

    public const double Minor = 0.5;
    public const double Trickle = 0.2;

    /// <summary>A job that runs only once, or is within reach of the answer, leaves the others a few percent.</summary>
    public const double Deciding = 20;

    /// <summary>Up to about so many copies, the tree searches decide an instance sooner than any other job.</summary>
    public const int FewCopies = 24;

    /// <summary>Their trees grow exponentially, so their share shrinks by this factor with each further size.</summary>
    private const double TreeShrinkPerSize = 0.8;

    /// <summary>
    /// A tree that is far out of reach still finds a packing by chance now and then, and keeps this share.
    /// </summary>
    private const double LeastTreeShare = 0.02;

    /// <summary>The tree searches' share follows what they expect to prove.</summary>
    public static double OfTrees(RunState run)
    {
        var bySizes = Leading * Math.Pow(TreeShrinkPerSize, run.Sizes - FewCopies);
        return run.Trees.Forecast switch
        {
            Forecast.Imminent or Forecast.Decisive => Deciding,
            Forecast.Partial => run.Copies <= FewCopies ? Deciding : Math.Clamp(bySizes, Minor, Leading),
            Forecast.Remote => Math.Clamp(bySizes, LeastTreeShare, Minor),
            _ => Math.Clamp(bySizes, LeastTreeShare, Leading),
        };
    }

    /// <summary>
    /// The share of a job that is slow to start. It waits while the trees are about to end the run, or are likely to.
    /// </summary>
    public static double BesideTrees(RunState run, double share) => IsLeftToTrees(run) ? 0 : share;

    /// <summary>
    /// Once its branching has passed all other bounds, <c>counts</c> is likely to decide the run. If it has gained
    /// nothing in its first moments, it seldom will.
    /// </summary>
    public static double OfCounts(RunState run)
    {
        const double TrialSeconds = 0.5;
        const double InTheLead = 4 * Leading;
        if (run.Trees.Forecast == Forecast.Decisive || IsBoundByArea(run))
            return Trickle;
        if (run.HasCountsGained)
            return CountsLead(run) ? InTheLead : Leading;
        return Math.Clamp(Leading * TrialSeconds / run.Budget.Elapsed, Trickle, Leading);
    }

    /// <summary>
    /// Whether the decomposition is unlikely to decide the run. With rotation it seldom passes its linear relaxation.
    /// </summary>
    public static bool ContiguousTrails(RunState run)
    {
        if (run.Problem.AnyRotates || run.Trees.Forecast == Forecast.Decisive || IsBoundByArea(run) || CountsLead(run))
            return true;
        return run.HasTrees && run.Copies <= FewCopies && run.Trees.Forecast != Forecast.Remote;
    }

    private static bool CountsLead(RunState run) => run.Best.BoundMethod == CountTrials.Name;

    /// <summary>Whether the trees are about to end the run, or with few copies are likely to.</summary>
    private static bool IsLeftToTrees(RunState run) =>
        run.Trees.Forecast switch
        {
            Forecast.Imminent => true,
            Forecast.Decisive => run.Copies <= FewCopies,
            Forecast.Unknown => run.Copies <= FewCopies && run.HasTrees,
            _ => false,
        };

    /// <summary>
    /// Where even the bar relaxation sees only area, a large master does not raise the bound, and the packings need the
    /// time.
    /// </summary>
    private static bool IsBoundByArea(RunState run)
    {
        const double LeastGain = 1.002;
        const double LargeMaster = 2000;
        var areaBound = (double)run.Problem.Area / run.Problem.Width;
        return MasterVariables(run) > LargeMaster && run.Best.Duals?.Value < LeastGain * areaBound;
    }

    /// <summary>The decomposition's master has up to one variable for each size and unit of width.</summary>
    public static double MasterVariables(RunState run) => (double)run.Problem.Width * run.Sizes;

    /// <summary>The turn of a bound that is computed once, and gives its best so far when it is stopped.</summary>
    public static double QuarterOfTheRest(RunState run, double used) => run.Budget.Remaining / 4;

    /// <summary>
    /// A solver that loses its work when stopped gets ever longer turns. If it leads, and there is another thread for
    /// the other jobs, they grow so fast that it keeps its own.
    /// </summary>
    public static double RestartingTurn(RunState run, double used, bool leads)
    {
        const double FirstLongTurn = 1;
        const double LongGrowth = 20;
        const double FirstShortTurn = 0.3;
        const double ShortGrowth = 2;
        var keepsThread = leads && run.Threads > 1;
        return keepsThread ? Math.Max(FirstLongTurn, LongGrowth * used) : Math.Max(FirstShortTurn, ShortGrowth * used);
    }
}
