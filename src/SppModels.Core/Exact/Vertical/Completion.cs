using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>From x's alone to a layout.</summary>
internal static class Completion
{
    /// <summary>Random widths are sorted as whole numbers, of which a unit of width has so many.</summary>
    private const int KeysPerUnit = 1000;

    private const double MirrorChance = 0.5;

    private const long ShortTryNodesPerCopy = 10;

    /// <summary>
    /// Stretches a layout's x's and looks for y's. The layout is changed only if it finds them, and "none" holds for
    /// the x's as given too.
    /// </summary>
    /// <param name="search">The search to use.</param>
    /// <param name="problem">The sizes.</param>
    /// <param name="layout">The x's and orientations.</param>
    /// <param name="height">The height to stay within.</param>
    /// <param name="nodes">The most nodes to spend.</param>
    /// <param name="budget">When it expires, the search gives up.</param>
    /// <param name="rng">If given, varies the order of the search, which is otherwise largest copy first.</param>
    public static Verdict Complete(
        this VerticalSearch search,
        Problem problem,
        Layout layout,
        int height,
        long nodes,
        Budget budget,
        Rng? rng = null
    )
    {
        var order = rng is null ? ItemOrder.Area.Sort(problem) : RoughlyWidestFirst(problem, rng);
        var strips = Array.ConvertAll(order, copy => StripOf(problem, layout, copy));
        if (rng is not null && rng.Chance(MirrorChance))
            Stretching.Mirror(strips, problem.Width);
        Stretching.Stretch(strips, problem.Width);
        var verdict = search.Solve(strips, height, nodes, budget);
        if (verdict != Verdict.Found)
            return verdict;
        for (var i = 0; i < order.Length; i++)
        {
            layout.X[order[i]] = strips[i].X;
            layout.Y[order[i]] = search.Y[i];
        }
        return Verdict.Found;
    }

    /// <summary>
    /// The same by many short tries in varied orders, since early mistakes are costly in the vertical search.
    /// </summary>
    public static Verdict CompleteByShortTries(
        this VerticalSearch search,
        Problem problem,
        Layout layout,
        int height,
        long nodes,
        Budget budget,
        Rng rng
    )
    {
        var shortTry = ShortTryNodesPerCopy * problem.Count;
        var verdict = Verdict.GaveUp;
        for (long spent = 0; verdict == Verdict.GaveUp && spent < nodes && !budget.Expired; spent += shortTry)
            verdict = search.Complete(problem, layout, height, shortTry, budget, rng);
        return verdict;
    }

    /// <summary>Sorts by width, with each width multiplied by a random factor from 1 to 2.</summary>
    private static int[] RoughlyWidestFirst(Problem problem, Rng rng) =>
        Ordering.Descending(problem.Count, copy => (long)(problem.W[copy] * (1 + rng.NextDouble()) * KeysPerUnit));

    private static Strip StripOf(Problem problem, Layout layout, int copy)
    {
        var rotated = layout.Rotated[copy];
        return new Strip(layout.X[copy], problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));
    }
}
