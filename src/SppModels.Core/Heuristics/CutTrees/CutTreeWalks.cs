using System.Collections.Concurrent;
using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// The search on cut trees, for all threads of a run. They first share out a few greedy packings. Then each has a
/// <see cref="TreeWalk"/> of its own or, with many copies, takes windows.
/// </summary>
internal sealed class CutTreeWalks
{
    /// <summary>With more copies, windows do more in the time than one tree does.</summary>
    private const int MostCopiesInOneTree = 2000;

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

    private readonly Incumbent best;
    private readonly Problem problem;
    private readonly ConcurrentQueue<FillPolicy> fills = [];
    private readonly WindowSearch windows;

    public CutTreeWalks(Incumbent best)
    {
        this.best = best;
        problem = best.Problem;
        windows = new WindowSearch(best);
        var meanHeight = WholeNumbers.Mean(problem.H);
        var rules = Fills.Select(fill => new FillPolicy(
            Math.Max(1, (int)(meanHeight / fill.Divisor)),
            fill.LooksAhead
        ));
        foreach (var rule in rules.Distinct())
        {
            if (problem.AnyRotates)
                fills.Enqueue(rule with { OpensStanding = true });
            fills.Enqueue(rule);
        }
    }

    /// <summary>One thread's part.</summary>
    public ISubsolver For(int thread, Rng rng) => new Walk(this, thread, rng);

    private sealed class Walk(CutTreeWalks all, int thread, Rng rng) : ISubsolver
    {
        private TreeWalk? tree;

        public bool HasWork { get; private set; } = true;

        /// <summary>A greedy packing or a window is always ended.</summary>
        public void Advance(Budget slice, Budget whole)
        {
            while (all.fills.TryDequeue(out var fill))
            {
                all.best.Offer(LevelFill.Pack(all.problem, fill), MethodNames.CutTree);
                if (slice.Spend(WorkPerFilledCopy * all.problem.Count))
                    return;
            }
            if (all.problem.Count > MostCopiesInOneTree)
            {
                HasWork = all.windows.Advance(rng, slice, whole);
                return;
            }
            tree ??= new TreeWalk(all.best, rng, thread % 2 == 0 ? WalkSettings.Cold : WalkSettings.Hot);
            tree.Advance(slice, whole);
        }
    }
}
