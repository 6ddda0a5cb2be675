using System.Collections.Concurrent;
using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// The search on cut trees, for all threads of a run. They first share out a few greedy packings. Then each has a
/// <see cref="TreeWalk"/> of its own or, with many copies, takes windows. The first also searches any frame.
/// </summary>
internal sealed class CutTreeWalks
{
    /// <summary>With more copies, windows do more in the time than one tree does.</summary>
    private const int MostCopiesInOneTree = 2000;

    /// <summary>With fewer copies, a tree of them all finds the frame as soon.</summary>
    private const int LeastCopiesForFrame = 300;

    /// <summary>The frame's turns, in seconds. They take up to half of the first thread's time.</summary>
    private const double FrameTurn = 0.05;

    /// <summary>The work of a greedy packing, for each copy, in rough nanoseconds.</summary>
    private const long WorkPerFilledCopy = 1000;

    /// <summary>The greedy packings: the grid as a part of the mean height, and whether they look ahead.</summary>
    private static readonly (int Divisor, bool LooksAhead)[] Fills =
    [
        (int.MaxValue, true),
        (100, false),
        (100, true),
        (30, false),
        (10, false),
    ];

    private readonly BestSoFar best;
    private readonly Problem problem;
    private readonly ConcurrentQueue<FillRule> fills = [];
    private readonly WindowSearch windows;

    public CutTreeWalks(BestSoFar best)
    {
        this.best = best;
        problem = best.Problem;
        windows = new WindowSearch(best);
        var meanHeight = WholeNumbers.Mean(problem.H);
        var rules = Fills.Select(fill => new FillRule(Math.Max(1, (int)(meanHeight / fill.Divisor)), fill.LooksAhead));
        foreach (var rule in rules.Distinct())
        {
            if (problem.AnyTurns)
                fills.Enqueue(rule with { OpensStanding = true });
            fills.Enqueue(rule);
        }
    }

    /// <summary>One thread's part.</summary>
    public Walk For(int thread, long seed) => new(this, thread, new Rng(seed, thread));

    public sealed class Walk(CutTreeWalks all, int thread, Rng rng)
    {
        private TreeWalk? tree;
        private FrameSearch? frame;
        private bool hasStarted;
        private bool foundNoWindow;

        /// <summary>The seconds that the frame has had, less those of the rest.</summary>
        private double framesLead;

        public bool HasWork => !foundNoWindow || frame is { IsFinished: false };

        /// <summary>Goes on until the slice expires. A greedy packing or a window is always ended.</summary>
        public void Advance(Budget slice, Budget whole)
        {
            while (all.fills.TryDequeue(out var fill))
            {
                all.best.Offer(LevelFill.Pack(all.problem, fill), MethodNames.CutTree);
                if (slice.Spend(WorkPerFilledCopy * all.problem.Count))
                    return;
            }
            Start();
            do
            {
                var started = slice.Elapsed;
                var turn = slice.Slice(FrameTurn);
                var isFramesTurn = frame is { IsFinished: false } && (framesLead <= 0 || foundNoWindow);
                if (isFramesTurn)
                    frame!.Advance(turn);
                else if (tree is not null)
                    tree.Advance(turn);
                else
                    foundNoWindow = !all.windows.Advance(rng, turn, whole);
                framesLead += isFramesTurn ? slice.Elapsed - started : started - slice.Elapsed;
            } while (HasWork && !all.best.IsSettled && !slice.Expired);
        }

        private void Start()
        {
            if (hasStarted)
                return;
            hasStarted = true;
            var copies = all.problem.Count;
            if (copies <= MostCopiesInOneTree)
                tree = new TreeWalk(all.best, rng, thread % 2 == 0 ? Temper.Calm : Temper.Restless);
            if (thread == 0 && copies >= LeastCopiesForFrame && LargeCopies.Of(all.problem) is { } large)
                frame = new FrameSearch(all.best, large, rng);
        }
    }
}
