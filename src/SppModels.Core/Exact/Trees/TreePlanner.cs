using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Strip packing by tree searches, for any number of threads that take turns. A <see cref="HeightPlan"/> chooses
/// between the top, which is the highest open height, and a lower one. A <see cref="Race"/> chooses the tree. Each
/// lower height raises the bound or finds a packing, and the search of a new top goes on where the last one was.
/// </summary>
/// <param name="best">The run's incumbent.</param>
/// <param name="options">Which trees to use.</param>
/// <param name="threads">The threads of the run, which may all be in it at once.</param>
/// <param name="climbs">Whether to try lower heights, or only the top.</param>
internal sealed class TreePlanner(Incumbent best, TreeOptions options, int threads = 1, bool climbs = true) : ISubsolver
{
    /// <summary>What a thread searches in a second, roughly, less what the other jobs of a portfolio take.</summary>
    public const double NodesPerSecond = 6e6;

    /// <summary>
    /// The memory of failures is shared by the three kinds of sweep and that of a subset, at the top and below it.
    /// </summary>
    private const int MostTrees = 8;

    /// <summary>With a long limit, the horizon is so many seconds and a multiple of the time gone.</summary>
    private const double FirstHorizonSeconds = 20;
    private const double HorizonPerSecond = 4;

    /// <summary>
    /// An estimate stops early on a tree that is far beyond the horizon, so it says nothing of the time left.
    /// </summary>
    private const double MostReported = 10;

    /// <summary>Loading OR-Tools and solving a model take about this long at the least.</summary>
    private const double ImminentSeconds = 1;

    /// <summary>
    /// A turn at one tree lasts this long at first, and later a share of the time gone, up to the most.
    /// </summary>
    private const double ShortestTurn = 0.001;
    private const double TurnShare = 0.05;
    private const double LongestTurn = 0.05;

    private readonly TreeOptions treeOptions = options with
    {
        Sweeps = options.Sweeps is { } sweeps ? sweeps with { MemoryBytes = sweeps.MemoryBytes / MostTrees } : null,
    };
    private readonly Lock gate = new();
    private readonly HeightPlan plan = new(() => best.Duals?.Value ?? 0);
    private readonly Subsets subsets = new(best.Problem);
    private Rng? rng;
    private volatile Race? top;
    private volatile Race? lower;
    private volatile Forecast forecast;

    /// <summary>
    /// A thread that fails may drop a part of a tree, and the others could then take the rest for the whole. So from
    /// then on no verdict is passed on.
    /// </summary>
    private volatile bool hasFailed;

    public Forecast Forecast => forecast;

    /// <summary>The method whose tree had the last turn.</summary>
    public string Leading { get; private set; } = options.Intervals ? MethodNames.Intervals : MethodNames.Smp;

    public bool Uses(string method) => options.Uses(method);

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
            Retire(lower);
            top = null;
            lower = null;
        }
    }

    /// <summary>The most nodes that are worth planning for.</summary>
    private double Horizon(Budget budget)
    {
        var seconds = Math.Min(budget.Remaining, FirstHorizonSeconds + (HorizonPerSecond * budget.Elapsed));
        return HeightPlan.Hope * seconds * threads * NodesPerSecond;
    }

    private void TakeTurns(Budget slice, Budget whole)
    {
        do
        {
            Race? race;
            Candidate? leader;
            lock (gate)
            {
                var horizon = Horizon(whole);
                race = Plan(horizon, whole);
                leader = race?.Leader(horizon);
                Leading = leader?.Tree.Method ?? Leading;
            }
            if (race is null || leader is null)
                return;
            var turn = Math.Clamp(TurnShare * slice.Elapsed, ShortestTurn, LongestTurn);
            if (leader.Estimate.Passes == 0)
                turn = ShortestTurn;
            leader.Search.Advance(slice.Slice(turn).Until(IsOver), whole.Until(IsOver));
            lock (gate)
                Publish(race);

            bool IsOver() => race != top && race != lower;
        } while (!slice.Expired);
    }

    private bool NoteFailure()
    {
        hasFailed = true;
        return false;
    }

    /// <summary>The race for the next turn, or null if the run is over.</summary>
    private Race? Plan(double horizon, Budget budget)
    {
        rng ??= new Rng(budget.Seed);
        while (!best.IsSettled && !budget.Expired)
        {
            var race = Choose(horizon, budget);
            if (race is not null && !Publish(race) && !race.TryEstimate(horizon, budget) && !TrySubset(race, budget))
            {
                forecast = ForecastOf(race, horizon);
                if (top is { IsEstimated: true } highest && highest.Expected < MostReported * horizon)
                    best.Progress?.Report(
                        highest.Height,
                        highest.Spent / NodesPerSecond,
                        highest.Expected / NodesPerSecond
                    );
                return race;
            }
        }
        return null;
    }

    private Forecast ForecastOf(Race race, double horizon)
    {
        var highest = top!;
        if (!highest.IsEstimated)
            return highest.IsInHeadStart && best.Goal is not null ? Forecast.Decisive : forecast;
        if (highest.Expected < ImminentSeconds * threads * NodesPerSecond)
            return Forecast.Imminent;
        if (highest.Expected < horizon)
            return Forecast.Decisive;
        if (!race.IsEstimated)
            return forecast;
        return race.Expected < horizon ? Forecast.Partial : Forecast.Remote;
    }

    /// <summary>
    /// Brings both races up to date, and chooses one. It gives null if it must be asked again.
    /// </summary>
    private Race? Choose(double horizon, Budget budget)
    {
        var lowest = best.Lowest;
        var highest = best.Highest;
        if (lowest > highest)
            return null;
        if (top?.Height != highest || IsStale(top))
        {
            var earlier = top;
            top = lower?.Height == highest && !IsStale(lower) ? lower : NewRace(highest, budget);
            lower = lower == top ? null : lower;
            Retire(earlier);
        }
        if (lower is not null && (lower.Height < lowest || lower.Height > highest || IsStale(lower)))
            DropLower();

        var affordable = horizon / HeightPlan.Hope;
        if (!climbs || lowest == highest || plan.IsTopInReach(top.Expected, affordable))
            return top;
        lower ??= NewRace(plan.NextHeight(lowest, new(top.Height, top.Expected), affordable), budget);
        if (lower.Height > lowest && plan.IsTooExpensive(lower.Expected, lower.Spent, affordable))
        {
            DropLower();
            return null;
        }
        return lower;
    }

    private void DropLower()
    {
        plan.Learn(lower!.Height, lower.Spent, lower.Expected, (best.Lowest, best.Highest));
        Retire(lower);
        lower = null;
    }

    private bool IsStale(Race race) => race.IsPublished || (!options.IsBare && race.Target.HasWorseDualsThan(best));

    private Race NewRace(long height, Budget budget)
    {
        var target = options.IsBare
            ? Target.Unreduced(best.Problem, height, duals: null, leftOut: [])
            : Target.Of(best, height);
        budget.Spend(target.Work);
        var triesSubsets = options is { Sweeps.IsBare: false };
        return new Race(target, treeOptions, rng!, top, lower) { Untried = triesSubsets ? subsets.At(height) : [] };
    }

    /// <summary>Enters the race's next subset, if it wants one, and says whether it did.</summary>
    private bool TrySubset(Race race, Budget budget)
    {
        if (!race.WantsSubset)
            return false;
        var target = Target.Of(best, race.Height, race.Untried[0]);
        race.Untried.RemoveAt(0);
        budget.Spend(target.Work);
        race.Enter(target, top, lower);
        best.Count("smp.subsets", 1);
        return true;
    }

    /// <summary>Tells the incumbent what a race has decided, and says whether it has.</summary>
    private bool Publish(Race race)
    {
        if (race.IsPublished || hasFailed || race.Decided() is not var (target, layout, method))
            return race.IsPublished;
        if (layout is null)
        {
            best.OfferBound(race.Height + 1, method);
        }
        else if (subsets.Complete(target, layout, out var grown) is { } whole)
        {
            best.Offer(whole, method);
        }
        else
        {
            if (grown.Length > 0)
                race.Untried.Insert(0, grown);
            race.DropSubsets(leftOut => !subsets.MayRefute(leftOut, race.Height));
            return false;
        }
        race.IsPublished = true;
        return true;
    }

    private void Retire(Race? race)
    {
        if (race is null)
            return;
        foreach (var candidate in race.Candidates)
            candidate.Search.Report(best);
    }
}
