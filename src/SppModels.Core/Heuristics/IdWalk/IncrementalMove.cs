using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>The greedy rule that puts back what a move displaces.</summary>
/// <param name="IsBestFit">BF, which takes the lowest hole that some copy fits, or else BLF, which takes the copies in turn.</param>
/// <param name="Order">The order of the copies.</param>
internal readonly record struct GreedyRule(bool IsBestFit, ItemOrder Order)
{
    /// <summary>The rule of that name, or one that is drawn at random.</summary>
    public static GreedyRule Of(IdWalkGreedy name, Rng rng) =>
        name switch
        {
            IdWalkGreedy.Blfw => new(IsBestFit: false, ItemOrder.Width),
            IdWalkGreedy.Blfh => new(IsBestFit: false, ItemOrder.Height),
            IdWalkGreedy.Blfs => new(IsBestFit: false, ItemOrder.Area),
            IdWalkGreedy.Bfw => new(IsBestFit: true, ItemOrder.Width),
            IdWalkGreedy.Bfh => new(IsBestFit: true, ItemOrder.Height),
            IdWalkGreedy.Bfs => new(IsBestFit: true, ItemOrder.Area),
            _ => Of((IdWalkGreedy)rng.Between((int)IdWalkGreedy.Blfw, (int)IdWalkGreedy.Bfs), rng),
        };
}

/// <summary>
/// The move of Neveu, Trombettoni and Araya, §4: a copy on the top line goes to the corner of a hole or of another
/// copy lower down, and a greedy rule puts back those that it displaces. Nothing else slides, and the holes are
/// updated and not rebuilt.
/// </summary>
internal sealed class IncrementalMove(Problem problem)
{
    private readonly Board board = new(problem);
    private readonly MaximalHoles keptHoles = new();
    private readonly int[] moved = new int[problem.Count];
    private readonly Rect[] origins = new Rect[problem.Count];
    private readonly int[] waiting = new int[problem.Count];
    private readonly int[] onTop = new int[problem.Count];
    private int movedCount;
    private int topCount;

    public Layout Layout => board.Layout;

    /// <summary>The paper's W × height + the units filled on the top line, kept as a pair.</summary>
    public Objective Cost { get; private set; }

    /// <summary>The work of one try, in rough nanoseconds.</summary>
    public long Work => 1500 + (25L * problem.Count);

    public void Load(Layout layout)
    {
        board.Load(layout, MaximalHoles.Open);
        Keep();
    }

    /// <summary>Packs all copies by a rule, and says whether the budget lasted.</summary>
    public bool Construct(GreedyRule rule, Budget budget)
    {
        board.Clear(MaximalHoles.Open);
        rule.Order.Sort(problem).CopyTo(waiting, 0);
        for (var left = problem.Count; left > 0; left--)
        {
            PutNext(waiting.AsSpan(problem.Count - left, left), rule.IsBestFit);
            if (budget.Spend(200))
                return false;
        }
        Keep();
        return true;
    }

    /// <summary>A random move, or null if a few draws give no place that is lower and inside the strip.</summary>
    public Move? Draw(Rng rng, GreedyRule rule)
    {
        var copy = onTop[rng.Next(topCount)];
        var holes = board.Holes.All;
        for (var draw = 0; draw < 32; draw++)
        {
            var turned = problem.Turns[copy] && rng.Chance(0.5);
            var k = rng.Next(problem.Count + holes.Length);
            var place = k < problem.Count ? board.Rects[k] : holes[k - problem.Count];
            var target = board.RectOf(copy, place.Left, place.Bottom, turned);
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
        movedCount = 0;
        Lift(move.Copy);
        var count = board.Overlapping(move.Target, waiting);
        var displaced = waiting.AsSpan(0, count);
        for (var k = 0; k < count; k++)
        {
            var copy = displaced[k];
            Lift(copy);
            var at = k;
            for (; at > 0 && Priority(displaced[at - 1], move.Rule) < Priority(copy, move.Rule); at--)
                displaced[at] = displaced[at - 1];
            displaced[at] = copy;
        }
        board.Place(move.Copy, move.Target.Left, move.Target.Bottom, move.Target.Width != problem.W[move.Copy]);
        var cost = default(Objective);
        foreach (var copy in onTop.AsSpan(0, topCount))
            cost = cost.With(board.Rects[copy]);
        if (cost.Height < Cost.Height)
            cost = Measure();
        for (; !displaced.IsEmpty && cost.IsBelow(limit); displaced = displaced[1..])
            cost = cost.With(PutNext(displaced, move.Rule.IsBestFit));
        return cost;
    }

    public void Undo()
    {
        for (var k = 0; k < movedCount; k++)
            board.Restore(moved[k], origins[k]);
        board.Holes.CopyFrom(keptHoles);
    }

    public void Keep()
    {
        keptHoles.CopyFrom(board.Holes);
        (Cost, topCount) = (Measure(), 0);
        for (var i = 0; i < problem.Count; i++)
        {
            if (board.Rects[i].Top == Cost.Height)
                onTop[topCount++] = i;
        }
    }

    private long Priority(int copy, GreedyRule rule) => rule.Order.Priority(problem.W[copy], problem.H[copy]);

    private Objective Measure()
    {
        var cost = default(Objective);
        foreach (ref readonly var rect in board.Rects)
            cost = cost.With(rect);
        return cost;
    }

    private void Lift(int copy)
    {
        (moved[movedCount], origins[movedCount]) = (copy, board.Rects[copy]);
        movedCount++;
        board.Lift(copy);
    }

    /// <summary>Places one of the copies, and moves it to the front of the list.</summary>
    private Rect PutNext(Span<int> copies, bool bestFit)
    {
        var (chosen, spot) = (0, BottomLeftFill.Spot(problem, copies[0], board.Holes));
        for (var k = 1; bestFit && k < copies.Length; k++)
        {
            var other = BottomLeftFill.Spot(problem, copies[k], board.Holes);
            if (other.Bottom < spot.Bottom || (other.Bottom == spot.Bottom && other.Left < spot.Left))
                (chosen, spot) = (k, other);
        }
        var copy = copies[chosen];
        copies[..chosen].CopyTo(copies[1..]);
        copies[0] = copy;
        board.Place(copy, spot.Left, spot.Bottom, spot.Width != problem.W[copy]);
        return spot;
    }

    /// <summary>Making the same move from the same packing gives the same packing.</summary>
    public readonly record struct Move(int Copy, Rect Target, GreedyRule Rule);

    public readonly record struct Objective(long Height, long OnTop)
    {
        public static Objective Worst => new(long.MaxValue, 0);

        public Objective With(in Rect rect) =>
            rect.Top < Height ? this : new Objective(rect.Top, rect.Width + (rect.Top == Height ? OnTop : 0));

        public bool IsBelow(Objective other) =>
            Height < other.Height || (Height == other.Height && OnTop < other.OnTop);
    }
}
