using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Decides by SMP whether the copies fit one box. One axis can be a thousand times quicker than the other, and
/// nothing simple tells which, so both run: in turn on one thread, or each on its half of the threads.
/// </summary>
internal sealed class BoxSearch
{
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
        (box, Height) = (new Box(problem, height, options.Tightens), height);
        var inner = box.Problem;
        if (box.IsRefuted || inner.Count == 0 || inner.H.Max() > box.Height - lowered)
        {
            (verdict, Layout) =
                box.IsRefuted || inner.Count > 0 ? (Verdict.None, null) : (Verdict.Found, box.Restore(new Layout(0)));
            return;
        }
        bool[] axes =
            lowered > 0 || options.Axis == SmpAxis.X ? [false]
            : options.Axis == SmpAxis.Y ? [true]
            : [false, true];
        var each = Math.Max(1, threads / axes.Length);
        this.threads = Math.Min(threads, each * axes.Length);
        options = options with { MemoryBytes = options.MemoryBytes / (each * axes.Length) };
        foreach (var transposed in axes)
        {
            var share = each > 1 ? new TreeShare() : null;
            for (var k = 0; k < each; k++)
            {
                lanes.Add(
                    new Lane(
                        transposed,
                        transposed
                            ? new AxisSearch(inner.Transposed(box.Height), inner.Width, inner.Width, options, share)
                            : new AxisSearch(inner, box.Height - lowered, box.Height, options, share)
                    )
                );
            }
        }
    }

    public int Height { get; }

    /// <summary>The packing, once one is found.</summary>
    public Layout? Layout { get; private set; }

    /// <summary>Goes on from where it last stopped, until there is a verdict or the budget expires.</summary>
    public Verdict Run(Budget budget)
    {
        budget = budget.Until(() => verdict != Verdict.GaveUp);

        // Most boxes are decided sooner than a thread starts.
        TakeTurns(budget, threads > 1 ? 1_000_000 : long.MaxValue);
        if (!budget.Expired)
        {
            Workers.Run(budget.WithThreads(threads), (worker, mine) =>
            {
                while (!lanes[worker].IsDone && !mine.Expired)
                    Step(lanes[worker], mine);
            });
        }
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

    private void TakeTurns(Budget budget, long mostWork)
    {
        while (!budget.Expired)
        {
            Lane? next = null;
            foreach (var lane in lanes)
                next = !lane.IsDone && (next is null || lane.Search.Work < next.Search.Work) ? lane : next;
            if (next is null || next.Search.Work > mostWork)
                return;
            Step(next, budget);
        }
    }

    private void Step(Lane lane, Budget budget)
    {
        var outcome = lane.Search.Advance(budget);
        if (outcome != Verdict.GaveUp)
            Finish(lane, outcome);
    }

    private void Finish(Lane lane, Verdict outcome)
    {
        lock (gate)
        {
            lane.IsDone = true;
            if (outcome == Verdict.Found)
                (Layout, verdict) = (
                    box.Restore(lane.Transposed ? lane.Search.Layout.Transposed() : lane.Search.Layout),
                    outcome
                );
            else if (
                verdict == Verdict.GaveUp
                && lanes.TrueForAll(other => other.Transposed != lane.Transposed || other.IsDone)
            )
                verdict = outcome;
        }
    }

    private sealed class Lane(bool transposed, AxisSearch search)
    {
        public bool Transposed => transposed;

        public AxisSearch Search => search;

        public bool IsDone { get; set; }
    }
}
