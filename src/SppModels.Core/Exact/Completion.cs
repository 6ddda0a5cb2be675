using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>From x's alone to a layout.</summary>
internal static class Completion
{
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
        var order = rng is null
            ? ItemOrder.Area.Sort(problem)
            : Ordering.Descending(problem.Count, i => (long)(problem.W[i] * (1 + rng.NextDouble()) * 1000));
        var strips = Array.ConvertAll(order, i => new Strip(
            layout.X[i],
            problem.WidthOf(i, layout.Turned[i]),
            problem.HeightOf(i, layout.Turned[i])
        ));
        if (rng?.Chance(0.5) == true)
            strips = Array.ConvertAll(strips, strip => strip with { X = problem.Width - strip.X - strip.W });
        Stretching.Stretch(strips, problem.Width);
        var verdict = search.Solve(strips, height, nodes, budget);
        for (var k = 0; verdict == Verdict.Found && k < order.Length; k++)
            (layout.X[order[k]], layout.Y[order[k]]) = (strips[k].X, search.Y[k]);
        return verdict;
    }
}
