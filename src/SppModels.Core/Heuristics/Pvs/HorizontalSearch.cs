using System.Diagnostics;
using System.Runtime.CompilerServices;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// PVS's search-P_x: a local search for x's that keep every column's load within a height. It alternates between
/// contraction, which brings intervals back inside the width at the cost of load, and crushing, which relieves
/// overloaded columns at the cost of width. An interval only ever moves to 0 or to another's bound.
/// </summary>
/// <remarks>
/// Both phases are greedy, so contraction tends to put an interval back where crushing took it from, and a run then
/// cycles for its remaining moves. That place is therefore barred now and then, which the paper does not do.
/// </remarks>
internal sealed class HorizontalSearch
{
    private const int MovesPerReport = 64;

    // The work of a move, in rough nanoseconds.
    private const long WorkPerMove = 100;
    private const long WorkPerCopy = 12;

    /// <summary>The chance that a copy which may rotate does so when it moves.</summary>
    private const double TurnChance = 0.5;

    private const int NoCopy = -1;
    private const long NoX = -1;

    private readonly Problem problem;
    private readonly Rng rng;
    private readonly int phaseLength;
    private readonly double randomCrush;
    private readonly double noReturn;
    private readonly LoadProfile profile;
    private readonly IntervalPlacer placer;
    private readonly int[] scatterOrder;

    // By copy.
    private readonly long[] lefts;
    private readonly long[] cameFrom;
    private readonly bool[] rotated;

    private long height;

    /// <summary>How many intervals reach beyond the width.</summary>
    private int outside;

    /// <param name="problem">The copies.</param>
    /// <param name="rng">The source of all random choices.</param>
    /// <param name="parameters">The length of a phase, and the chances.</param>
    public HorizontalSearch(Problem problem, Rng rng, PvsParameters parameters)
    {
        this.problem = problem;
        this.rng = rng;
        phaseLength = parameters.Phase;
        randomCrush = parameters.RandomCrush;
        noReturn = parameters.NoReturn;
        profile = new LoadProfile(problem.Count);
        placer = new IntervalPlacer(problem, profile, rng);
        scatterOrder = new int[problem.Count];
        lefts = new long[problem.Count];
        cameFrom = new long[problem.Count];
        rotated = new bool[problem.Count];
    }

    public long Moves { get; private set; }

    private long WorkPerReport => MovesPerReport * (WorkPerMove + (WorkPerCopy * problem.Count));

    /// <summary>One run from a random placement. Says whether it ends within the width and the height.</summary>
    public bool Run(long height, long mostMoves, Budget budget)
    {
        this.height = height;
        Scatter();
        var contracting = true;
        for (long move = 1; ; move++)
        {
            var overloaded = profile.Peak() > height;
            if (!overloaded && outside == 0)
                return true;
            if (move > mostMoves)
                return false;
            if (move % MovesPerReport == 0 && budget.Spend(WorkPerReport))
                return false;

            // The phases take turns, and one that has nothing to do gives way at once.
            if (move % phaseLength == 0)
                contracting = !contracting;
            var hasWork = contracting ? outside != 0 : overloaded;
            if (!hasWork)
                contracting = !contracting;
            var copy = contracting ? AnyOutside() : ToCrush();
            Move(copy, contracting);
            Moves++;
        }
    }

    /// <summary>The placement found. Its y's are not set.</summary>
    public Layout Placement() => new(Array.ConvertAll(lefts, x => (int)x), new long[lefts.Length], [.. rotated]);

    public long Peak() => profile.Peak();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WidthOf(int copy) => problem.WidthOf(copy, rotated[copy]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HeightOf(int copy) => problem.HeightOf(copy, rotated[copy]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long RightOf(int copy) => lefts[copy] + WidthOf(copy);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOutside(int copy) => RightOf(copy) > problem.Width;

    /// <summary>Each interval starts at 0 or at the right bound of an earlier one.</summary>
    private void Scatter()
    {
        profile.Clear();
        outside = 0;
        var order = scatterOrder.AsSpan();
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
        rng.Shuffle(order);
        for (var i = 0; i < order.Length; i++)
        {
            var copy = order[i];
            var neighbour = order[rng.Next(i + 1)];
            var followsNeighbour = neighbour != copy && RightOf(neighbour) < problem.Width;
            rotated[copy] = false;
            cameFrom[copy] = NoX;
            Put(copy, followsNeighbour ? RightOf(neighbour) : 0);
        }
    }

    private void Put(int copy, long x)
    {
        lefts[copy] = x;
        profile.Add(x, WidthOf(copy), HeightOf(copy));
        outside += IsOutside(copy) ? 1 : 0;
    }

    private void Move(int copy, bool contracting)
    {
        profile.Remove(lefts[copy], WidthOf(copy), HeightOf(copy));
        outside -= IsOutside(copy) ? 1 : 0;
        if (problem.CanRotate[copy] && problem.W[copy] <= height && rng.Chance(TurnChance))
            rotated[copy] = !rotated[copy];
        var barredX = contracting && rng.Chance(noReturn) ? cameFrom[copy] : NoX;
        var x = contracting
            ? placer.WithinWidth(WidthOf(copy), HeightOf(copy), height, barredX)
            : placer.WithinHeight(WidthOf(copy), HeightOf(copy), height);
        cameFrom[copy] = lefts[copy];
        Put(copy, x);
        Debug.Assert(outside == scatterOrder.Count(IsOutside));
    }

    private int AnyOutside()
    {
        var skip = rng.Next(outside);
        for (var copy = 0; ; copy++)
        {
            if (!IsOutside(copy))
                continue;
            if (skip == 0)
                return copy;
            skip--;
        }
    }

    /// <summary>
    /// The interval whose removal brings the load at its left bound within the height most narrowly. If there is
    /// none, and in a share of the cases anyway, any interval over an overloaded column.
    /// </summary>
    private int ToCrush()
    {
        var (from, end) = OverloadedRange();
        var copy = rng.Chance(randomCrush) ? NoCopy : NarrowestRelief(from, end);
        return copy == NoCopy ? AnyOverOverload(from, end) : copy;
    }

    /// <summary>The shortest range of x's that holds every overloaded column. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long From, long End) OverloadedRange()
    {
        var steps = profile.Steps;
        var first = 0;
        while (steps[first].Load <= height)
            first++;
        var end = steps.Length - 1;
        while (steps[end - 1].Load <= height)
            end--;
        return (steps[first].X, steps[end].X);
    }

    private int NarrowestRelief(long from, long end)
    {
        var steps = profile.Steps;
        var chosen = NoCopy;
        var ties = 0;
        var leastFree = long.MaxValue;
        for (var copy = 0; copy < lefts.Length; copy++)
        {
            if (!Branchless.IsInRange(lefts[copy], from, end))
                continue;

            // The column must be within the height without the copy, and overloaded with it.
            var load = steps[profile.IndexOf(lefts[copy])].Load;
            var free = height - load + HeightOf(copy);
            if (free < 0 || free >= HeightOf(copy) || free > leastFree)
                continue;
            ties = free < leastFree ? 1 : ties + 1;
            leastFree = free;
            if (rng.Next(ties) == 0)
                chosen = copy;
        }
        return chosen;
    }

    private int AnyOverOverload(long from, long end)
    {
        var steps = profile.Steps;
        while (true)
        {
            var copy = rng.Next(lefts.Length);
            var left = lefts[copy];
            var right = RightOf(copy);

            // The two tests are joined by | and not ||, so that they make one branch.
            if (left >= end | right <= from)
                continue;
            for (var step = profile.IndexOf(left); steps[step].X < right; step++)
            {
                if (steps[step].Load > height)
                    return copy;
            }
        }
    }
}
