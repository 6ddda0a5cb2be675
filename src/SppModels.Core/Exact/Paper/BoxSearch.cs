using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Exact;

/// <summary>
/// Decides by SMP whether the copies fit one box. One axis can be a thousand times quicker than the other, and
/// nothing simple tells which, so both run: in turn on one thread, or each on its half of the threads.
/// </summary>
internal sealed class BoxSearch
{
    /// <summary>The work of setting a search up, in rough nanoseconds, which its callers report.</summary>
    public const long SetupWorkPerCopy = 1000;

    /// <summary>
    /// The work that each lane does on the calling thread, in rough nanoseconds. Most boxes are decided sooner than a
    /// thread starts.
    /// </summary>
    private const long WorkBeforeThreads = 1_000_000;

    private readonly Box box;
    private readonly List<Lane> lanes = [];
    private readonly Lock gate = new();
    private readonly int threads;
    private volatile Verdict verdict;

    /// <param name="problem">Copies that cannot turn.</param>
    /// <param name="height">The box's height, at most <see cref="Limits.Size"/>.</param>
    /// <param name="options">Which parts of SMP to use.</param>
    /// <param name="threads">The threads that <see cref="Run"/> will have.</param>
    /// <param name="lowered">By how much the outer phase's height is lowered. "None" is then no proof.</param>
    public BoxSearch(Problem problem, int height, SmpOptions options, int threads, int lowered = 0)
    {
        box = new Box(problem, height, options.Tightens);
        Height = height;
        verdict = VerdictWithoutSearch(lowered);
        if (verdict == Verdict.Found)
            Layout = box.Restore(new Layout(0));
        if (verdict != Verdict.GaveUp)
            return;

        var axes = AxesToSearch(options.Axis, lowered);
        var lanesPerAxis = Math.Max(1, threads / axes.Length);
        var laneCount = lanesPerAxis * axes.Length;
        this.threads = Math.Min(threads, laneCount);
        var laneOptions = options with { MemoryBytes = options.MemoryBytes / laneCount };
        foreach (var axis in axes)
        {
            var share = lanesPerAxis > 1 ? new TreeShare() : null;
            for (var i = 0; i < lanesPerAxis; i++)
                lanes.Add(new Lane(axis, NewSearch(axis, lowered, laneOptions, share)));
        }
    }

    public int Height { get; }

    /// <summary>The packing, once one is found.</summary>
    public Layout? Layout { get; private set; }

    /// <summary>Goes on from where it last stopped, until there is a verdict or the budget expires.</summary>
    public Verdict Run(Budget budget)
    {
        budget = budget.Until(() => verdict != Verdict.GaveUp);
        TakeTurns(budget, threads > 1 ? WorkBeforeThreads : long.MaxValue);
        if (!budget.Expired)
            Workers.Run(budget.WithThreads(threads), (worker, mine) => RunAlone(lanes[worker], mine));
        return verdict;
    }

    public void Report(BestSoFar best)
    {
        foreach (var lane in lanes)
        {
            best.Count("smp.outerNodes", lane.Search.OuterNodes);
            best.Count("smp.innerNodes", lane.Search.InnerNodes);
            if (lane.Search.Restarts > 0)
                best.Count("smp.restarts", lane.Search.Restarts);
        }
    }

    private static SmpAxis[] AxesToSearch(SmpAxis asked, int lowered)
    {
        if (lowered > 0 || asked == SmpAxis.X)
            return [SmpAxis.X];
        if (asked == SmpAxis.Y)
            return [SmpAxis.Y];
        return [SmpAxis.X, SmpAxis.Y];
    }

    /// <summary>What the box's reductions have already decided.</summary>
    private Verdict VerdictWithoutSearch(int lowered)
    {
        if (box.IsRefuted)
            return Verdict.None;
        if (box.Problem.Count == 0)
            return Verdict.Found;
        return box.Problem.H.Max() > box.Height - lowered ? Verdict.None : Verdict.GaveUp;
    }

    private AxisSearch NewSearch(SmpAxis axis, int lowered, SmpOptions options, TreeShare? share)
    {
        var reduced = box.Problem;
        if (axis == SmpAxis.Y)
            return new AxisSearch(reduced.Transposed(box.Height), reduced.Width, reduced.Width, options, share);
        return new AxisSearch(reduced, box.Height - lowered, box.Height, options, share);
    }

    /// <summary>Advances the lanes evenly on this thread, until each has done more than so much work.</summary>
    private void TakeTurns(Budget budget, long mostWork)
    {
        while (!budget.Expired)
        {
            var next = LeastWorkedLane();
            if (next is null || next.Search.Work > mostWork)
                return;
            Advance(next, budget);
        }
    }

    private Lane? LeastWorkedLane()
    {
        Lane? least = null;
        foreach (var lane in lanes)
        {
            if (!lane.IsDone && (least is null || lane.Search.Work < least.Search.Work))
                least = lane;
        }
        return least;
    }

    private void RunAlone(Lane lane, Budget budget)
    {
        while (!lane.IsDone && !budget.Expired)
            Advance(lane, budget);
    }

    private void Advance(Lane lane, Budget budget)
    {
        var outcome = lane.Search.Advance(budget);
        if (outcome != Verdict.GaveUp)
            Finish(lane, outcome);
    }

    /// <summary>One lane's packing decides the box. "None" does only when every lane of its axis has said so.</summary>
    private void Finish(Lane lane, Verdict outcome)
    {
        lock (gate)
        {
            lane.IsDone = true;
            if (outcome == Verdict.Found)
            {
                var found = lane.Search.Layout;
                Layout = box.Restore(lane.Axis == SmpAxis.Y ? found.Transposed() : found);
                verdict = Verdict.Found;
            }
            else if (verdict == Verdict.GaveUp && lanes.TrueForAll(other => other.Axis != lane.Axis || other.IsDone))
            {
                verdict = Verdict.None;
            }
        }
    }

    /// <summary>One thread's share of the search on one axis.</summary>
    private sealed class Lane(SmpAxis axis, AxisSearch search)
    {
        public SmpAxis Axis => axis;

        public AxisSearch Search => search;

        public bool IsDone { get; set; }
    }
}
