using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The trees that could decide one height. Each gets a short start, which settles most small boxes. Then they are
/// estimated, and all further turns go to the one that is expected to end first. If that will take long, the trees of
/// <see cref="Subsets"/> join in. One thread at a time may call it.
/// </summary>
internal sealed class Race
{
    /// <summary>The nodes of each tree's start. An estimate takes about as many.</summary>
    private const double StartNodes = 20_000;

    /// <summary>After their first passes, the estimates get this share of the nodes.</summary>
    private const double EstimatesShare = 0.04;

    /// <summary>They also get this share of the nodes to come, since a wrong choice costs most at the start.</summary>
    private const double EarlyEstimatesShare = 0.02;

    /// <summary>That advance is at most this share of the nodes so far.</summary>
    private const double MostAdvanceShare = 0.5;

    /// <summary>Further passes tell nothing that matters.</summary>
    private const int MostPasses = 12;

    /// <summary>
    /// One pass is seldom off by this factor, so a tree that far behind the leader is out of the race.
    /// </summary>
    private const double MostError = 12;

    /// <summary>
    /// The trial of a subset takes about so many nodes. Each waits until the race has had as many again, and has
    /// several times as many to go.
    /// </summary>
    private const double NodesPerTrial = 150_000;
    private const double LeastTrialsToGo = 5;

    /// <summary>A subset's tree is seldom smaller than that of all copies by more than this factor.</summary>
    private const double MostSubsetSaving = 30;

    private readonly List<Candidate> candidates = [];

    /// <summary>The trees of subsets that are out of the race.</summary>
    private readonly List<Candidate> dropped = [];
    private readonly TreeOptions options;
    private readonly Rng rng;

    /// <summary>The tree with the <see cref="Precedent"/>, and the nodes that it gets before any other.</summary>
    private readonly Candidate? favourite;
    private readonly double headStart;

    /// <summary>What the reductions alone have decided.</summary>
    private Outcome? atSight;
    private int boxesEntered;

    /// <param name="target">The height and its box, with all copies.</param>
    /// <param name="options">Which trees to use.</param>
    /// <param name="rng">For the estimates.</param>
    /// <param name="higher">Races of greater heights, whose searches these may go on from.</param>
    public Race(Target target, TreeOptions options, Rng rng, params ReadOnlySpan<Race?> higher)
    {
        Target = target;
        this.options = options;
        this.rng = rng;
        Enter(target, higher);
        favourite = candidates
            .Where(candidate => options.Precedent.HeadStartOf(candidate.Tree) > 0)
            .MaxBy(candidate => candidate.Search.Resumes);
        headStart = favourite is null ? 0 : options.Precedent.HeadStartOf(favourite.Tree);
    }

    /// <summary>A verdict on a box or on a subset of its copies, with the packing if there is one.</summary>
    public sealed record Outcome(Target Target, Layout? Layout, string Method);

    public Target Target { get; }

    public long Height => Target.Height;

    /// <summary>Whether its outcome has been passed on, after which it has nothing more to give.</summary>
    public bool IsPublished { get; set; }

    /// <summary>The subsets that are still to be tried, in order.</summary>
    public List<int[]> Untried { get; init; } = [];

    public IEnumerable<Candidate> Candidates => candidates.Concat(dropped);

    /// <summary>The work of all trees so far, in nodes.</summary>
    public double Spent => Candidates.Sum(candidate => candidate.Spent);

    /// <summary>
    /// The nodes that it is expected to take from now on. Until the trees are estimated, those are few.
    /// </summary>
    public double Expected => candidates.Count == 0 ? 0 : candidates.Min(candidate => candidate.Expected);

    public bool IsEstimated => candidates.TrueForAll(candidate => candidate.Estimate.Passes > 0);

    public bool WantsSubset =>
        Untried.Count > 0
        && IsEstimated
        && Spent >= 2 * NodesPerTrial * boxesEntered
        && Expected > LeastTrialsToGo * NodesPerTrial
        && candidates.Exists(candidate =>
            candidate.Tree is SweepTree && candidate.Expected <= MostSubsetSaving * Expected
        );

    public bool IsInHeadStart => favourite?.Spent < headStart && favourite.Search.HasWork;

    /// <summary>Adds the trees of the whole box or of a subset.</summary>
    public void Enter(Target target, params ReadOnlySpan<Race?> higher)
    {
        boxesEntered++;
        if (target.IsRefuted || target.Problem.Count == 0)
        {
            var method = options.Sweeps is null ? MethodNames.Intervals : MethodNames.Smp;
            atSight = new Outcome(target, target.IsRefuted ? null : target.PackingOfNone(), method);
            return;
        }
        foreach (var tree in options.TreesOf(target))
            candidates.Add(new Candidate(tree, options.Sweeps?.FirstInnerLimit, rng, Furthest(tree, higher)));
    }

    /// <summary>What the reductions or a tree have decided, if anything.</summary>
    public Outcome? Decided()
    {
        if (candidates.Find(candidate => candidate.Search.Verdict != Verdict.GaveUp) is not { } winner)
            return atSight;
        if (!winner.IsOfSubset)
            options.Precedent.Learn(winner);
        return new Outcome(winner.Tree.Target, winner.Search.Layout, winner.Tree.Method);
    }

    /// <summary>Drops the trees of the subsets that are known to fit.</summary>
    public void DropSubsets(Predicate<int[]> fits)
    {
        atSight = null;
        Untried.RemoveAll(fits);
        Drop(candidate => candidate.IsOfSubset && fits(candidate.Tree.Target.LeftOut));
    }

    /// <summary>Makes a pass of an estimate, if one is due, and says whether it did.</summary>
    /// <param name="horizon">The most nodes that the run can give.</param>
    /// <param name="budget">When it expires, the pass ends.</param>
    public bool TryEstimate(double horizon, Budget budget)
    {
        if (IsInHeadStart || candidates.Exists(IsStarting))
            return false;
        var estimated = candidates.FindAll(candidate => candidate.Estimate.Passes > 0);
        var toBeat = estimated.Count == 0 ? horizon : Math.Min(horizon, estimated.Min(other => other.Expected));
        var next = candidates.Find(candidate => candidate.Estimate.Passes == 0) ?? InDoubt(MostError * toBeat);
        next?.Refine(MostError * MostError * toBeat, budget);
        if (next is { IsOfSubset: true } && IsEstimated)
            KeepBestSubset();
        return next is not null;
    }

    /// <summary>
    /// The tree for the next turn, or null if none has work for another thread. Far beyond the horizon only chance can
    /// end a search, so those all count the same and take turns.
    /// </summary>
    public Candidate? Leader(double horizon)
    {
        if (IsInHeadStart)
            return favourite;
        var hopeless = MostError * horizon;
        return candidates
            .Where(candidate => candidate.Search.HasWork)
            .MinBy(candidate => candidate.Expected < hopeless ? candidate.Expected : hopeless + candidate.Spent);
    }

    private static bool IsStarting(Candidate candidate) => candidate.Spent < StartNodes && candidate.Search.HasWork;

    /// <summary>Of the trees of one kind in some races, the one that has had the most work.</summary>
    private Candidate? Furthest(ITree tree, ReadOnlySpan<Race?> races)
    {
        var found = new List<Candidate>();
        foreach (var race in races)
        {
            if (race?.Height >= Height)
                found.AddRange(race.candidates.Where(candidate => tree.IsWithin(candidate.Tree)));
        }
        return found.MaxBy(candidate => candidate.Spent);
    }

    /// <summary>Each sweep has a memory of failures, so only one of a subset stays.</summary>
    private void KeepBestSubset()
    {
        var kept = candidates.Where(candidate => candidate.IsOfSubset).MinBy(candidate => candidate.Expected);
        Drop(candidate => candidate.IsOfSubset && candidate != kept);
    }

    private void Drop(Predicate<Candidate> isOut)
    {
        dropped.AddRange(candidates.FindAll(isOut));
        candidates.RemoveAll(isOut);
    }

    /// <summary>
    /// The least known of the trees that may yet be the best, if the estimates are within their share.
    /// </summary>
    private Candidate? InDoubt(double mostExpected)
    {
        var cost = candidates.Sum(candidate => candidate.EstimateCost);
        var advance = Math.Min(MostAdvanceShare * Spent, EarlyEstimatesShare * Expected);
        if (cost > (EstimatesShare * Spent) + advance)
            return null;
        return candidates
            .Where(candidate => candidate.Expected < mostExpected && candidate.Estimate.Passes < MostPasses)
            .MinBy(candidate => candidate.Estimate.Passes);
    }
}
