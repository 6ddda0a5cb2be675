using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// One thread's CTS. It solves a series of decision problems, each a little lower than the last packing, over partial
/// packings that are always valid: see <see cref="PartialPacking"/>. When that stalls it goes back to the best packing
/// and shakes it.
/// </summary>
internal sealed class CtsWalk(CtsParameters parameters, Incumbent best, Rng rng, Budget budget)
{
    /// <summary>The work of starting a decision problem, for each copy, in rough nanoseconds.</summary>
    private const long WorkPerCopy = 200;

    /// <summary>Doubling stops here, so that a count of departures has room to grow.</summary>
    private const int MostDoubledDepartures = int.MaxValue / 2;

    private readonly Problem problem = best.Problem;
    private readonly PartialPacking partial = new(
        best.Problem,
        rng,
        leastTenure: Math.Min(parameters.TenureMin, parameters.TenureMax),
        mostTenure: parameters.TenureMax
    );
    private readonly MaximalHoles holes = new();
    private readonly Layout shaken = new(best.Problem.Count);
    private readonly int[] order = Ordering.Identity(best.Problem.Count);
    private readonly long[] sortKeys = new long[best.Problem.Count];

    /// <summary>Each copy's place in the order by width and then height, with ties broken at random.</summary>
    private int[] ranks = [];

    // This walk's own best packing.
    private readonly Layout lowest = new(best.Problem.Count);
    private long lowestHeight;

    public void Run()
    {
        if (!Start())
            return;
        long moves = 0;
        var idleMoves = 0;
        while (moves < parameters.Moves && !budget.Expired)
        {
            var moved = partial.Move(budget);
            if (partial.IsComplete)
            {
                if (Consider(partial.Layout))
                    idleMoves = 0;
                AimBelow(partial.Layout);
            }
            moves++;
            idleMoves++;
            if (!moved || idleMoves >= parameters.Patience)
            {
                Diversify();
                idleMoves = 0;
            }
        }
        best.Count("cts.moves", moves);
    }

    /// <summary>Starts from the user's packing, or else from BLF by width. Says whether the budget lasted.</summary>
    private bool Start()
    {
        var byWidth = ByWidthWithRandomTies();
        ranks = Ordering.Inverse(byWidth);
        if (best.Start is { } start)
            start.CopyTo(lowest);
        else if (!BottomLeftFill.Pack(problem, byWidth, holes, lowest, budget))
            return false;
        lowestHeight = lowest.Height(problem);
        best.Offer(lowest, MethodNames.Cts);
        AimBelow(lowest);
        return true;
    }

    private int[] ByWidthWithRandomTies()
    {
        rng.Shuffle(order.AsSpan());
        var positions = Ordering.Descending(order.Length, position => Priority(order[position]));
        return Array.ConvertAll(positions, position => order[position]);

        long Priority(int copy) => ItemOrder.Width.Priority(problem.W[copy], problem.H[copy]);
    }

    /// <summary>Says whether a complete packing replaces the best.</summary>
    private bool Consider(Layout layout)
    {
        var height = layout.Height(problem);
        if (height > lowestHeight)
            return false;
        if (height == lowestHeight && !rng.Chance(parameters.AcceptEqual))
            return false;
        layout.CopyTo(lowest);
        lowestHeight = height;
        best.Offer(lowest, MethodNames.Cts);
        return true;
    }

    /// <summary>Starts the decision problem that is one step lower than a packing.</summary>
    private void AimBelow(Layout layout)
    {
        budget.Spend(WorkPerCopy * problem.Count);
        var height = Math.Max(best.Bound, layout.Height(problem) - parameters.Step);
        partial.Reset(layout, height);
    }

    private void Diversify()
    {
        if (rng.Chance(parameters.Interchange))
        {
            AimBelow(lowest);
            partial.Interchange();
            return;
        }
        Tetris();
        Consider(shaken);
        AimBelow(shaken);
    }

    /// <summary>
    /// Takes out the copies that have left the strip least often, lets the rest fall, and puts them back by BLF.
    /// </summary>
    private void Tetris()
    {
        lowest.CopyTo(shaken);
        Sort(order, DeparturesThenRank);
        var takenCount = Math.Min(parameters.Frozen, order.Length);
        LetFall(order.AsSpan(takenCount));
        PutBack(order.AsSpan(0, takenCount));

        long DeparturesThenRank(int copy) => (partial.Departures[copy] * (long)order.Length) + ranks[copy];
    }

    /// <summary>Drops these copies of the shaken packing, and finds the holes between them.</summary>
    private void LetFall(Span<int> copies)
    {
        Sort(copies, copy => shaken.Y[copy]);
        Gravity.Drop(problem, shaken, copies);
        holes.Reset(problem.Width, MaximalHoles.Open);
        foreach (var copy in copies)
            holes.Add(new Rect(shaken.X[copy], shaken.Y[copy], shaken.Right(problem, copy), shaken.Top(problem, copy)));
    }

    private void PutBack(Span<int> copies)
    {
        Sort(copies, copy => ranks[copy]);
        foreach (var copy in copies)
        {
            // The paper doubles the count, which would leave a copy that never left at 0 for good.
            partial.Departures[copy] = (int)Math.Clamp(2L * partial.Departures[copy], 1, MostDoubledDepartures);
            BottomLeftFill.Place(problem, copy, holes, shaken);
        }
    }

    private void Sort(Span<int> copies, Func<int, long> key)
    {
        for (var i = 0; i < copies.Length; i++)
            sortKeys[i] = key(copies[i]);
        sortKeys.AsSpan(0, copies.Length).Sort(copies);
    }
}
