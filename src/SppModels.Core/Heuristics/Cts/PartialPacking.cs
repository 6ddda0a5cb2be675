using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// The state and neighbourhood of CTS: some copies packed within a height k, and the others free. A move puts a
/// free copy at a corner and frees those that it overlaps. The copy is then tabu: it may not be freed for a while.
/// </summary>
internal sealed class PartialPacking(Problem problem, Rng rng, int leastTenure, int mostTenure)
{
    // Work, in rough nanoseconds.
    private const long WorkPerPlaceAndCopy = 1;
    private const long WorkPerNeighbour = 100;
    private const long WorkPerReport = 100_000;

    /// <summary>Keeps a rounding error from ruling out a move that ties with the fittest.</summary>
    private const double TieMargin = 1 + 1e-12;

    private readonly Board board = new(problem);
    private readonly List<int> free = new(problem.Count);
    private readonly int[] overlapped = new int[problem.Count];

    /// <summary>The packed copies that some free copy could overlap at the place being explored.</summary>
    private readonly int[] inReach = new int[problem.Count];

    /// <summary>For each entry of <see cref="free"/>, the sizes of the other free copies.</summary>
    private readonly FreeSizes[] otherSizes = new FreeSizes[problem.Count];
    private HoleFactor? holeFactor;

    /// <summary>For each copy, the count of moves from which it may be freed again.</summary>
    private readonly long[] tabuUntil = new long[problem.Count];

    /// <summary>The height k.</summary>
    private long ceiling;
    private long moves;
    private Choice fittest;

    /// <summary>In the order in which they are tried.</summary>
    private enum Neighbourhood
    {
        /// <summary>Into a hole that holds the copy whole, which frees nothing.</summary>
        Reduce,

        /// <summary>To the corner of any hole.</summary>
        Denser,

        /// <summary>To the corner of a packed copy of another size.</summary>
        Replace,
    }

    public Layout Layout => board.Layout;

    public bool IsComplete => free.Count == 0;

    /// <summary>How often each copy has left the strip: by a move, or cut off by a new height.</summary>
    public int[] Departures { get; } = new int[problem.Count];

    /// <summary>
    /// Keeps the copies of a layout that lie within a height, frees the others, and clears the tabu list.
    /// </summary>
    public void Reset(Layout layout, long height)
    {
        ceiling = height;
        board.Load(layout, height);
        Array.Clear(tabuUntil);
        free.Clear();
        for (var copy = 0; copy < problem.Count; copy++)
        {
            if (board.Holds(copy))
                continue;
            free.Add(copy);
            Departures[copy]++;
        }
    }

    /// <summary>
    /// Makes the fittest move of the first neighbourhood that has one, and says whether there was any.
    /// </summary>
    public bool Move(Budget budget)
    {
        holeFactor ??= new HoleFactor(board, problem.Width);
        holeFactor.Survey(ceiling);
        var (widest, tallest) = SurveyFreeCopies();
        fittest = new Choice();
        for (var neighbourhood = Neighbourhood.Reduce; neighbourhood <= Neighbourhood.Replace; neighbourhood++)
        {
            var places = neighbourhood == Neighbourhood.Replace ? board.Rects : board.Holes.All;
            long work = 0;
            for (var index = 0; index < places.Length; index++)
            {
                // Only the corner of a hole matters if the copy need not fit in it.
                ref readonly var place = ref places[index];
                if (neighbourhood == Neighbourhood.Denser && AnyHasCorner(places[..index], place))
                    continue;
                work += Explore(neighbourhood, place, Rect.Sized(place.Left, place.Bottom, widest, tallest));
                if (work < WorkPerReport)
                    continue;
                if (budget.Spend(work))
                    return false;
                work = 0;
            }
            budget.Spend(work);
            if (fittest.Exists)
            {
                Apply(fittest.Copy, fittest.Target);
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Puts a random free copy in the place of a random packed one of another size, if some pair allows it.
    /// </summary>
    public void Interchange()
    {
        var drawn = new Choice();
        foreach (var copy in free)
        {
            foreach (ref readonly var place in board.Rects)
            {
                var target = board.RectOf(copy, place.Left, place.Bottom, rotated: false);
                if (Allows(Neighbourhood.Replace, place, target))
                    drawn.Offer(copy, target, fitness: 0, rng);
            }
        }
        if (drawn.Exists)
            Apply(drawn.Copy, drawn.Target);
    }

    private static bool SameSize(in Rect first, in Rect second) =>
        first.Width == second.Width && first.Height == second.Height;

    /// <summary>Whether a copy may take a target, at the corner of a place that is a hole or a packed copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Allows(Neighbourhood neighbourhood, in Rect place, in Rect target) =>
        neighbourhood switch
        {
            Neighbourhood.Reduce => place.Contains(target),
            Neighbourhood.Denser => IsInside(target),
            _ => IsInside(target) && !SameSize(target, place),
        };

    /// <summary>This also rules out the corner of a free copy, which the board keeps left of the strip.</summary>
    private bool IsInside(in Rect rect) => rect.Left >= 0 && rect.Right <= problem.Width && rect.Top <= ceiling;

    private static bool AnyHasCorner(ReadOnlySpan<Rect> holes, in Rect place)
    {
        foreach (ref readonly var hole in holes)
        {
            if (hole.Left == place.Left && hole.Bottom == place.Bottom)
                return true;
        }
        return false;
    }

    /// <summary>Fills <see cref="otherSizes"/>, and returns the most that a free copy is wide and high.</summary>
    private (int Width, int Height) SurveyFreeCopies()
    {
        var before = default(FreeSizes);
        for (var entry = 0; entry < free.Count; entry++)
        {
            otherSizes[entry] = before;
            before.Add(problem.W[free[entry]], problem.H[free[entry]]);
        }
        var after = default(FreeSizes);
        for (var entry = free.Count - 1; entry >= 0; entry--)
        {
            otherSizes[entry].Add(after.Widest, after.Tallest, after.WidestCount);
            after.Add(problem.W[free[entry]], problem.H[free[entry]]);
        }
        return (after.Widest, problem.AnyRotates ? Math.Max(after.Widest, after.Tallest) : after.Tallest);
    }

    /// <summary>Looks for the fittest move to the corner of one place, and returns the work.</summary>
    /// <param name="neighbourhood">The kind of move.</param>
    /// <param name="place">A hole, or a packed copy.</param>
    /// <param name="reach">A rectangle that holds every free copy at that corner.</param>
    private long Explore(Neighbourhood neighbourhood, in Rect place, in Rect reach)
    {
        var reachCount = neighbourhood == Neighbourhood.Reduce ? 0 : board.Overlapping(reach, inReach);
        var workBefore = holeFactor!.Work;
        var work = WorkPerPlaceAndCopy * problem.Count;
        for (var entry = 0; entry < free.Count; entry++)
        {
            var copy = free[entry];
            for (var canRotate = 0; canRotate <= (problem.CanRotate[copy] ? 1 : 0); canRotate++)
            {
                var target = board.RectOf(copy, place.Left, place.Bottom, rotated: canRotate > 0);
                if (!Allows(neighbourhood, place, target))
                    continue;
                work += WorkPerNeighbour;
                var fitness = Fitness(otherSizes[entry], target, inReach.AsSpan(0, reachCount));
                if (!double.IsPositiveInfinity(fitness))
                    fittest.Offer(copy, target, fitness, rng);
            }
        }
        return work + holeFactor.Work - workBefore;
    }

    /// <summary>
    /// The paper's (5) after a move: M_w M_h α, from the greatest width and height of the free copies and the number
    /// that wide, times the <see cref="HoleFactor"/>. Lower is fitter, and complete packings come before all others,
    /// the lowest first. It is infinite if the move is tabu, or sure to be less fit than one already seen.
    /// </summary>
    /// <param name="sizes">The sizes of the copies that stay free.</param>
    /// <param name="target">Where the move puts a copy.</param>
    /// <param name="candidates">Packed copies, among which are all that the target overlaps.</param>
    private double Fitness(FreeSizes sizes, in Rect target, ReadOnlySpan<int> candidates)
    {
        var freedCount = 0;
        foreach (var other in candidates)
        {
            if (!board.Rects[other].Overlaps(target))
                continue;
            if (tabuUntil[other] > moves)
                return double.PositiveInfinity;
            overlapped[freedCount] = other;
            freedCount++;
            sizes.Add(problem.W[other], problem.H[other]);
        }
        var completes = sizes.WidestCount == 0;
        if (completes)
            return -1.0 / target.Top;
        var sizeFactor = (double)sizes.Widest * sizes.Tallest * sizes.WidestCount;
        var limit = fittest.LeastFitness * TieMargin / sizeFactor;
        return sizeFactor * holeFactor!.After(overlapped.AsSpan(0, freedCount), target, limit);
    }

    /// <summary>The packed copies that a rectangle overlaps. The next call overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Overlapped(in Rect rect) => overlapped.AsSpan(0, board.Overlapping(rect, overlapped));

    private void Apply(int copy, Rect target)
    {
        foreach (var other in Overlapped(target))
        {
            board.Lift(other);
            free.Add(other);
            Departures[other]++;
        }
        free.Remove(copy);
        var rotated = target.Width != problem.W[copy];
        board.Place(copy, target.Left, target.Bottom, rotated);
        moves++;
        tabuUntil[copy] = moves + rng.Between(leastTenure, mostTenure);
    }

    /// <summary>The fittest of the moves offered, drawn evenly among those that tie.</summary>
    private struct Choice()
    {
        private int ties;

        public double LeastFitness { get; private set; } = double.PositiveInfinity;

        public int Copy { get; private set; }

        public Rect Target { get; private set; }

        public readonly bool Exists => ties > 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(int copy, in Rect target, double fitness, Rng rng)
        {
            if (fitness > LeastFitness)
                return;
            ties = fitness < LeastFitness ? 1 : ties + 1;
            LeastFitness = fitness;

            // Reservoir sampling: the nth of equal moves takes over with the probability 1/n.
            if (rng.Next(ties) == 0)
            {
                Copy = copy;
                Target = target;
            }
        }
    }

    /// <summary>The paper's M_w, α and M_h, of the sizes added.</summary>
    private struct FreeSizes
    {
        public int Widest;
        public int WidestCount;
        public int Tallest;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int width, int height, int count = 1)
        {
            if (width > Widest)
            {
                Widest = width;
                WidestCount = 0;
            }
            WidestCount += width == Widest ? count : 0;
            Tallest = Math.Max(Tallest, height);
        }
    }
}
