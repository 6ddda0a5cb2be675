using System.Diagnostics;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// The move of Neveu, Trombettoni and Araya, §4: a copy on the top line goes to the corner of a hole or of another
/// copy lower down, and a greedy rule puts back those that it displaces. Nothing else slides, and the holes are
/// updated and not rebuilt.
/// </summary>
internal sealed class IncrementalMove(Problem problem)
{
    /// <summary>How many places <see cref="Draw"/> tries before it gives up.</summary>
    private const int MostDraws = 32;
    private const double TurnChance = 0.5;

    // Work, in rough nanoseconds.
    private const long WorkPerTry = 1500;
    private const long WorkPerTryAndCopy = 25;
    private const long WorkPerGreedyPlacement = 200;

    private readonly Board board = new(problem);

    /// <summary>The copies that the greedy rule has yet to place.</summary>
    private readonly int[] waiting = new int[problem.Count];

    // The copies that reach the top line of the kept packing.
    private readonly int[] onTop = new int[problem.Count];
    private int topCount;

    // What Undo needs: the kept packing's holes, and the copies lifted since, with where they were.
    private readonly MaximalHoles keptHoles = new();
    private readonly int[] lifted = new int[problem.Count];
    private readonly Rect[] origins = new Rect[problem.Count];
    private int liftedCount;

    public Layout Layout => board.Layout;

    /// <summary>The cost of the kept packing.</summary>
    public Objective Cost { get; private set; }

    /// <summary>The work of one try, in rough nanoseconds.</summary>
    public long Work => WorkPerTry + (WorkPerTryAndCopy * problem.Count);

    public void Load(Layout layout)
    {
        board.Load(layout, MaximalHoles.Open);
        Keep();
    }

    /// <summary>Packs all copies by a rule, and says whether the budget lasted.</summary>
    public bool Construct(GreedyHeuristic rule, Budget budget)
    {
        board.Clear(MaximalHoles.Open);
        rule.Order.Sort(problem).CopyTo(waiting, 0);
        for (var placed = 0; placed < problem.Count; placed++)
        {
            PutNext(waiting.AsSpan(placed), rule);
            if (budget.Spend(WorkPerGreedyPlacement))
                return false;
        }
        Keep();
        return true;
    }

    /// <summary>A random move, or null if a few draws give no place that is lower and inside the strip.</summary>
    public Move? Draw(Rng rng, GreedyHeuristic rule)
    {
        var copy = onTop[rng.Next(topCount)];
        var holes = board.Holes.All;
        for (var draw = 0; draw < MostDraws; draw++)
        {
            var rotated = problem.CanRotate[copy] && rng.Chance(TurnChance);
            var corner = rng.Next(problem.Count + holes.Length);
            var place = corner < problem.Count ? board.Rects[corner] : holes[corner - problem.Count];
            var target = board.RectOf(copy, place.Left, place.Bottom, rotated);
            if (target.Right <= problem.Width && target.Top < Cost.Height)
                return new Move(copy, target, rule);
        }
        return null;
    }

    /// <summary>
    /// Makes a move and returns its cost, or stops at a cost of at least the limit. <see cref="Keep"/> or
    /// <see cref="Undo"/> must follow.
    /// </summary>
    public Objective Try(in Move move, Objective limit)
    {
        liftedCount = 0;
        Lift(move.Copy);
        var displaced = waiting.AsSpan(0, board.Overlapping(move.Target, waiting));
        foreach (var copy in displaced)
            Lift(copy);
        InsertionSort(displaced, move.Rule.Order);
        Place(move.Copy, move.Target);

        // While a copy stays on the old top line, the copies below that line do not count.
        var cost = MeasureOldTopLine();
        if (cost.Height < Cost.Height)
            cost = Measure();
        while (!displaced.IsEmpty && cost.IsBelow(limit))
        {
            var spot = PutNext(displaced, move.Rule);
            cost = cost.With(spot);
            displaced = displaced[1..];
        }
        Debug.Assert(!displaced.IsEmpty || cost == Measure());
        return cost;
    }

    public void Undo()
    {
        for (var i = 0; i < liftedCount; i++)
            board.Restore(lifted[i], origins[i]);
        board.Holes.CopyFrom(keptHoles);
    }

    public void Keep()
    {
        keptHoles.CopyFrom(board.Holes);
        Cost = Measure();
        topCount = 0;
        for (var copy = 0; copy < problem.Count; copy++)
        {
            if (board.Rects[copy].Top != Cost.Height)
                continue;
            onTop[topCount] = copy;
            topCount++;
        }
    }

    /// <summary>Sorts the few copies that a move displaces. It is stable, and allocates nothing.</summary>
    private void InsertionSort(Span<int> copies, ItemOrder order)
    {
        for (var sorted = 1; sorted < copies.Length; sorted++)
        {
            var copy = copies[sorted];
            var position = sorted;
            while (position > 0 && Priority(copies[position - 1], order) < Priority(copy, order))
            {
                copies[position] = copies[position - 1];
                position--;
            }
            copies[position] = copy;
        }
    }

    private long Priority(int copy, ItemOrder order) => order.Priority(problem.W[copy], problem.H[copy]);

    private Objective Measure()
    {
        var cost = Objective.Empty;
        foreach (ref readonly var rect in board.Rects)
            cost = cost.With(rect);
        return cost;
    }

    private Objective MeasureOldTopLine()
    {
        var cost = Objective.Empty;
        foreach (var copy in onTop.AsSpan(0, topCount))
            cost = cost.With(board.Rects[copy]);
        return cost;
    }

    private void Lift(int copy)
    {
        lifted[liftedCount] = copy;
        origins[liftedCount] = board.Rects[copy];
        liftedCount++;
        board.Lift(copy);
    }

    private void Place(int copy, in Rect spot)
    {
        var rotated = spot.Width != problem.W[copy];
        board.Place(copy, spot.Left, spot.Bottom, rotated);
    }

    /// <summary>Places one of the copies, and moves it to the front of the list.</summary>
    private Rect PutNext(Span<int> copies, GreedyHeuristic rule)
    {
        var candidates = rule.IsBestFit ? copies.Length : 1;
        var chosen = 0;
        var spot = BottomLeftFill.Spot(problem, copies[0], board.Holes);
        for (var candidate = 1; candidate < candidates; candidate++)
        {
            var other = BottomLeftFill.Spot(problem, copies[candidate], board.Holes);
            if (other.Bottom < spot.Bottom || (other.Bottom == spot.Bottom && other.Left < spot.Left))
            {
                chosen = candidate;
                spot = other;
            }
        }
        var copy = copies[chosen];
        copies[..chosen].CopyTo(copies[1..]);
        copies[0] = copy;
        if (rule.Policy != GapPolicy.Leftmost)
            spot = AtChosenEnd(spot, rule.Policy);
        Place(copy, spot);
        return spot;
    }

    /// <summary>
    /// A spot at the left of its hole, or moved to the right if the policy prefers the neighbour there.
    /// </summary>
    private Rect AtChosenEnd(in Rect spot, GapPolicy policy)
    {
        var right = spot.Right;
        foreach (ref readonly var hole in board.Holes.All)
        {
            if (hole.Contains(spot))
                right = Math.Max(right, hole.Right);
        }
        if (right == spot.Right)
            return spot;
        var leftWall = board.TopOfCopyAt(spot.Left - 1, spot.Bottom);
        var rightWall = board.TopOfCopyAt(right, spot.Bottom);
        var goesRight = policy == GapPolicy.Tallest ? rightWall > leftWall : rightWall < leftWall;
        return goesRight ? Rect.Sized(right - spot.Width, spot.Bottom, spot.Width, spot.Height) : spot;
    }

    /// <summary>Making the same move from the same packing gives the same packing.</summary>
    public readonly record struct Move(int Copy, Rect Target, GreedyHeuristic Rule);

    /// <summary>The paper's W × height + the units filled on the top line, kept as a pair.</summary>
    public readonly record struct Objective(long Height, long OnTop)
    {
        public static Objective Empty => default;

        public static Objective Worst => new(long.MaxValue, 0);

        /// <summary>The cost with one more rectangle.</summary>
        public Objective With(in Rect rect)
        {
            if (rect.Top < Height)
                return this;
            var alreadyOnTop = rect.Top == Height ? OnTop : 0;
            return new Objective(rect.Top, rect.Width + alreadyOnTop);
        }

        public bool IsBelow(Objective other) =>
            Height < other.Height || (Height == other.Height && OnTop < other.OnTop);
    }
}
