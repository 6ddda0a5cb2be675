using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Strip packing by sweeps, for any number of threads that take turns. It chooses the height to decide, and a
/// <see cref="Contest"/> chooses the sweep. "None" at the highest open height, the top, ends the run. While that is
/// dear, it climbs from the bound by rungs that each cost more than all before, since a tree grows steeply with its
/// height. Each rung raises the bound or finds a packing, and a lower top goes on where the last one was.
/// </summary>
/// <param name="best">The run's best-so-far.</param>
/// <param name="options">Which axes and which pruning to use.</param>
/// <param name="threads">The threads of the run, which may all be in it at once.</param>
/// <param name="climbs">Whether to use rungs, or only the top.</param>
internal sealed class SweepPlanner(BestSoFar best, SmpOptions options, int threads = 1, bool climbs = true) : ISubsolver
{
    /// <summary>What a thread searches in a second, roughly, less what the other jobs of a portfolio take.</summary>
    private const double NodesPerSecond = 6e6;

    /// <summary>The memory of failures is shared by the three kinds of sweep, at a rung and at the top.</summary>
    private const int MostTrees = 6;

    /// <summary>The top is tried once it costs no more than so many rungs.</summary>
    private const double RungsPerTop = 10;

    /// <summary>With a long limit, the horizon is so many seconds and a multiple of the time gone.</summary>
    private const double FirstHorizonSeconds = 20;
    private const double HorizonPerSecond = 4;

    /// <summary>
    /// An estimate this many times the time left may still be met, by its error or by a lower packing.
    /// </summary>
    private const double Hope = 2;

    /// <summary>Loading OR-Tools and solving a model take about this long at the least.</summary>
    private const double ImminentSeconds = 1;

    /// <summary>
    /// A turn at one sweep lasts this long at first, and later a share of the time gone, up to the most.
    /// </summary>
    private const double ShortestTurn = 0.001;
    private const double TurnShare = 0.05;
    private const double LongestTurn = 0.05;

    private readonly SmpOptions treeOptions = options with { MemoryBytes = options.MemoryBytes / MostTrees };
    private readonly Lock gate = new();
    private readonly Ladder ladder = new(best);
    private readonly TinyCopies tiny = new(best.Problem);
    private Rng? rng;
    private volatile Contest? top;
    private volatile Contest? rung;
    private volatile Prospect prospect;

    /// <summary>
    /// A thread that fails may drop a part of a tree, and the others could then take the rest for the whole. So from
    /// then on no verdict is passed on.
    /// </summary>
    private volatile bool hasFailed;

    public Prospect Prospect => prospect;

    /// <summary>Works on this thread until the slice expires or nothing is left for it.</summary>
    public void Advance(Budget slice, Budget whole)
    {
        try
        {
            TakeTurns(slice, whole);
        }
        catch when (NoteFailure())
        {
            // The filter catches nothing. It is there since it runs before the failing thread lets go of any lock.
        }
    }

    /// <summary>Adds the nodes of the searches that are still going to the run's counters.</summary>
    public void Finish()
    {
        lock (gate)
        {
            Retire(top);
            Retire(rung);
            top = null;
            rung = null;
        }
    }

    /// <summary>The most nodes that are worth planning for.</summary>
    private double Horizon(Budget budget)
    {
        var seconds = Math.Min(budget.Remaining, FirstHorizonSeconds + (HorizonPerSecond * budget.Elapsed));
        return Hope * seconds * threads * NodesPerSecond;
    }

    private void TakeTurns(Budget slice, Budget whole)
    {
        do
        {
            Contest? contest;
            Candidate? leader;
            lock (gate)
            {
                var horizon = Horizon(whole);
                contest = Plan(horizon, whole);
                leader = contest?.Leader(horizon);
            }
            if (contest is null || leader is null)
                return;
            var turn = Math.Clamp(TurnShare * slice.Elapsed, ShortestTurn, LongestTurn);
            if (leader.Estimate.Passes == 0)
                turn = ShortestTurn;
            leader.Tree.Advance(slice.Slice(turn).Until(IsOver), whole.Until(IsOver));
            lock (gate)
                Publish(contest);

            bool IsOver() => contest != top && contest != rung;
        } while (!slice.Expired);
    }

    private bool NoteFailure()
    {
        hasFailed = true;
        return false;
    }

    /// <summary>The contest for the next turn, or null if the run is over.</summary>
    private Contest? Plan(double horizon, Budget budget)
    {
        rng ??= new Rng(budget.Seed);
        while (!best.IsSettled && !budget.Expired)
        {
            var contest = Choose(horizon, budget);
            if (contest is not null && !Publish(contest) && !contest.TryEstimate(horizon, budget))
            {
                prospect = ProspectOf(contest, horizon);
                return contest;
            }
        }
        return null;
    }

    private Prospect ProspectOf(Contest contest, double horizon)
    {
        var highest = top!;
        if (!highest.IsEstimated)
            return prospect;
        if (highest.Expected < ImminentSeconds * threads * NodesPerSecond)
            return Prospect.Imminent;
        if (highest.Expected < horizon)
            return Prospect.Decisive;
        if (!contest.IsEstimated)
            return prospect;
        return contest.Expected < horizon ? Prospect.Partial : Prospect.Remote;
    }

    /// <summary>
    /// Brings the top and the rung up to date, and chooses one. It gives null if it must be asked again.
    /// </summary>
    private Contest? Choose(double horizon, Budget budget)
    {
        var lowest = best.Lowest;
        var highest = best.Highest;
        if (lowest > highest)
            return null;
        if (top?.Height != highest || IsStale(top))
        {
            var earlier = top;
            top = rung?.Height == highest && !IsStale(rung) ? rung : NewContest(highest, budget);
            rung = rung == top ? null : rung;
            Retire(earlier);
        }
        if (rung is not null && (rung.Height < lowest || rung.Height > highest || IsStale(rung)))
            DropRung();

        var affordable = horizon / Hope;
        var isDear = top.Expected > Math.Min(horizon, RungsPerTop * ladder.Due(affordable));
        if (!climbs || lowest == highest || !isDear)
            return top;
        rung ??= NewContest(ladder.NextHeight(lowest, top, affordable), budget);
        if (rung.Height > lowest && ladder.IsTooDear(rung, affordable))
        {
            DropRung();
            return null;
        }
        return rung;
    }

    private void DropRung()
    {
        ladder.Learn(rung!);
        Retire(rung);
        rung = null;
    }

    private bool IsStale(Contest contest) =>
        contest.IsPublished || (!options.IsBare && contest.Target.HasWorsePricesThan(best));

    private Contest NewContest(long height, Budget budget)
    {
        var target = options.IsBare
            ? Target.Unreduced(best.Problem, height, prices: null, leftOut: [])
            : Target.Of(best, height, tiny.At(height));
        budget.Spend(target.Work);
        return new Contest(target, treeOptions, rng!, top, rung);
    }

    /// <summary>Tells the best-so-far what a contest has decided, and says whether it has.</summary>
    private bool Publish(Contest contest)
    {
        var (verdict, layout) = contest.Outcome();
        if (verdict == Verdict.GaveUp || contest.IsPublished || hasFailed)
            return contest.IsPublished;
        contest.IsPublished = true;
        if (verdict == Verdict.None)
            best.OfferBound(contest.Height + 1, MethodNames.Smp);
        else if (tiny.Complete(contest.Target, layout!) is { } whole)
            best.Offer(whole, MethodNames.Smp);
        return true;
    }

    private void Retire(Contest? contest)
    {
        if (contest is null)
            return;
        foreach (var candidate in contest.Candidates)
            candidate.Tree.Report(best);
    }
}
