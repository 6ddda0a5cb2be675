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
    // The work of evaluating one neighbour, in rough nanoseconds.
    private const long WorkPerNeighbour = 600;
    private const int WorkPerNeighbourAndCopy = 5;

    private readonly Board board = new(problem);
    private readonly MaximalHoles trialHoles = new();
    private readonly List<int> free = new(problem.Count);
    private readonly int[] overlapped = new int[problem.Count];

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

    /// <summary>How often each copy has left the strip.</summary>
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
            if (!board.Holds(copy))
                free.Add(copy);
        }
    }

    /// <summary>
    /// Makes the fittest move of the first neighbourhood that has one, and says whether there was any.
    /// </summary>
    public bool Move(Budget budget)
    {
        var workPerNeighbour = WorkPerNeighbour + (WorkPerNeighbourAndCopy * problem.Count);
        fittest = new Choice();
        for (var neighbourhood = Neighbourhood.Reduce; neighbourhood <= Neighbourhood.Replace; neighbourhood++)
        {
            foreach (var copy in free)
            {
                var evaluated = Explore(neighbourhood, copy, turned: false);
                if (problem.Turns[copy])
                    evaluated += Explore(neighbourhood, copy, turned: true);
                if (evaluated > 0 && budget.Spend(evaluated * workPerNeighbour))
                    return false;
            }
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
                var target = board.RectOf(copy, place.Left, place.Bottom, turned: false);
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

    /// <summary>Looks for the fittest move among one shape's neighbours, and returns how many it evaluated.</summary>
    private int Explore(Neighbourhood neighbourhood, int copy, bool turned)
    {
        var places = neighbourhood == Neighbourhood.Replace ? board.Rects : board.Holes.All;
        var evaluated = 0;
        foreach (ref readonly var place in places)
        {
            var target = board.RectOf(copy, place.Left, place.Bottom, turned);
            if (!Allows(neighbourhood, place, target))
                continue;
            evaluated++;
            var fitness = Fitness(copy, target);
            if (!double.IsPositiveInfinity(fitness))
                fittest.Offer(copy, target, fitness, rng);
        }
        return evaluated;
    }

    /// <summary>
    /// The paper's (5) after a move, or infinity if the move is tabu: M_w M_h α δ / M_a, from the greatest width and
    /// height of the free copies, the number that wide, δ = Σ (W − x)(k − y) over the holes, and the largest hole.
    /// Lower is fitter. Complete packings come before all others, the lowest first.
    /// </summary>
    private double Fitness(int copy, in Rect target)
    {
        var freed = Overlapped(target);
        var sizes = default(FreeSizes);
        foreach (var other in freed)
        {
            if (tabuUntil[other] > moves)
                return double.PositiveInfinity;
            sizes.Add(problem.W[other], problem.H[other]);
        }
        foreach (var other in free)
        {
            if (other != copy)
                sizes.Add(problem.W[other], problem.H[other]);
        }
        var completes = sizes.WidestCount == 0;
        if (completes)
            return -1.0 / target.Top;
        return (double)sizes.Widest * sizes.Tallest * sizes.WidestCount * HoleFactor(freed, target);
    }

    /// <summary>δ / M_a after a move, or 1 if it leaves no hole.</summary>
    private double HoleFactor(ReadOnlySpan<int> freed, in Rect target)
    {
        trialHoles.CopyFrom(board.Holes);
        foreach (var other in freed)
            trialHoles.Remove(board.Rects[other]);
        trialHoles.Add(target);
        double density = 0;
        double largestArea = 0;
        foreach (ref readonly var hole in trialHoles.All)
        {
            density += (double)(problem.Width - hole.Left) * (ceiling - hole.Bottom);
            largestArea = Math.Max(largestArea, (double)hole.Width * hole.Height);
        }
        return largestArea == 0 ? 1 : density / largestArea;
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
        var turned = target.Width != problem.W[copy];
        board.Place(copy, target.Left, target.Bottom, turned);
        moves++;
        tabuUntil[copy] = moves + rng.Between(leastTenure, mostTenure);
    }

    /// <summary>The fittest of the moves offered, drawn evenly among those that tie.</summary>
    private struct Choice()
    {
        private double leastFitness = double.PositiveInfinity;
        private int ties;

        public int Copy { get; private set; }

        public Rect Target { get; private set; }

        public readonly bool Exists => ties > 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(int copy, in Rect target, double fitness, Rng rng)
        {
            if (fitness > leastFitness)
                return;
            ties = fitness < leastFitness ? 1 : ties + 1;
            leastFitness = fitness;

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
        public void Add(int width, int height)
        {
            if (width > Widest)
            {
                Widest = width;
                WidestCount = 0;
            }
            WidestCount += width == Widest ? 1 : 0;
            Tallest = Math.Max(Tallest, height);
        }
    }
}
