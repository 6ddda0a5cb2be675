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
    private readonly Board board = new(problem);
    private readonly MaximalHoles trial = new();
    private readonly List<int> free = new(problem.Count);
    private readonly int[] overlapped = new int[problem.Count];
    private readonly long[] tabuUntil = new long[problem.Count];
    private long limit;
    private long moves;
    private (int Copy, Rect Target, double Fitness, int Ties) chosen;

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

    /// <summary>Keeps the copies of a layout that lie within a height, frees the others, and clears the tabu list.</summary>
    public void Reset(Layout layout, long height)
    {
        board.Load(layout, limit = height);
        Array.Clear(tabuUntil);
        free.Clear();
        for (var i = 0; i < problem.Count; i++)
        {
            if (!board.Holds(i))
                free.Add(i);
        }
    }

    /// <summary>Makes the fittest move of the first neighbourhood that has one, and says whether there was any.</summary>
    public bool Move(Budget budget)
    {
        chosen = (-1, default, double.PositiveInfinity, 0);
        for (var kind = Neighbourhood.Reduce; kind <= Neighbourhood.Replace && chosen.Copy < 0; kind++)
        {
            foreach (var copy in free)
            {
                var evaluated = Explore(kind, copy, false) + (problem.Turns[copy] ? Explore(kind, copy, true) : 0);
                if (evaluated > 0 && budget.Spend(evaluated * (600L + (5 * problem.Count))))
                    return false;
            }
        }
        if (chosen.Copy >= 0)
            Apply(chosen.Copy, chosen.Target);
        return chosen.Copy >= 0;
    }

    /// <summary>Puts a random free copy in the place of a random packed one of another size, if some pair allows it.</summary>
    public void Interchange()
    {
        var pairs = 0;
        foreach (var copy in free)
        {
            foreach (ref readonly var place in board.Rects)
            {
                var target = board.RectOf(copy, place.Left, place.Bottom, false);
                if (IsInside(target) && !SameSize(target, place) && rng.Next(++pairs) == 0)
                    (chosen.Copy, chosen.Target) = (copy, target);
            }
        }
        if (pairs > 0)
            Apply(chosen.Copy, chosen.Target);
    }

    private static bool SameSize(in Rect a, in Rect b) => a.Width == b.Width && a.Height == b.Height;

    private bool IsInside(in Rect rect) => rect.Left >= 0 && rect.Right <= problem.Width && rect.Top <= limit;

    /// <summary>Returns how many neighbours it evaluated.</summary>
    private int Explore(Neighbourhood kind, int copy, bool turned)
    {
        var evaluated = 0;
        foreach (ref readonly var place in kind == Neighbourhood.Replace ? board.Rects : board.Holes.All)
        {
            var target = board.RectOf(copy, place.Left, place.Bottom, turned);
            if (
                kind == Neighbourhood.Reduce
                    ? !place.Contains(target)
                    : !IsInside(target) || (kind == Neighbourhood.Replace && SameSize(target, place))
            )
                continue;
            evaluated++;
            var fitness = Fitness(copy, target);
            if (fitness > chosen.Fitness || double.IsPositiveInfinity(fitness))
                continue;
            chosen.Ties = fitness < chosen.Fitness ? 1 : chosen.Ties + 1;
            if (rng.Next(chosen.Ties) == 0)
                (chosen.Copy, chosen.Target, chosen.Fitness) = (copy, target, fitness);
        }
        return evaluated;
    }

    /// <summary>
    /// The paper's (5) after a move, or infinity if the move is tabu: M_w M_h α δ / M_a, from the greatest width and
    /// height of the free copies, the number that wide, δ = Σ (W − x)(k − y) over the holes, and the largest hole.
    /// Complete packings come before all others, the lowest first.
    /// </summary>
    private double Fitness(int copy, in Rect target)
    {
        var freed = overlapped.AsSpan(0, board.Overlapping(target, overlapped));
        var (widest, tallest, asWide) = (0, 0, 0);
        foreach (var other in freed)
        {
            if (tabuUntil[other] > moves)
                return double.PositiveInfinity;
            Count(other);
        }
        foreach (var other in free)
        {
            if (other != copy)
                Count(other);
        }
        if (asWide == 0)
            return -1.0 / target.Top;
        trial.CopyFrom(board.Holes);
        foreach (var other in freed)
            trial.Remove(board.Rects[other]);
        trial.Add(target);
        double density = 0,
            largest = 0;
        foreach (ref readonly var hole in trial.All)
        {
            density += (double)(problem.Width - hole.Left) * (limit - hole.Bottom);
            largest = Math.Max(largest, (double)hole.Width * hole.Height);
        }
        return (double)widest * tallest * asWide * (largest == 0 ? 1 : density / largest);

        void Count(int other)
        {
            asWide = problem.W[other] > widest ? 1 : asWide + (problem.W[other] == widest ? 1 : 0);
            (widest, tallest) = (Math.Max(widest, problem.W[other]), Math.Max(tallest, problem.H[other]));
        }
    }

    private void Apply(int copy, Rect target)
    {
        foreach (var other in overlapped.AsSpan(0, board.Overlapping(target, overlapped)))
        {
            board.Lift(other);
            free.Add(other);
            Departures[other]++;
        }
        free.Remove(copy);
        board.Place(copy, target.Left, target.Bottom, target.Width != problem.W[copy]);
        tabuUntil[copy] = ++moves + rng.Between(leastTenure, mostTenure);
    }
}
