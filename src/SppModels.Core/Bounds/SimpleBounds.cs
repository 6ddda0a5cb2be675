using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Bounds;

/// <summary>The bounds that take O(n log n). Each is a conservative scale, and so holds under rotation too.</summary>
internal static class SimpleBounds
{
    /// <summary>The strip is at least as high as any one copy.</summary>
    public static ConservativeScale Tallest(Problem problem)
    {
        var tallest = 0;
        for (var i = 1; i < problem.Count; i++)
            tallest = problem.H[i] > problem.H[tallest] ? i : tallest;
        var weights = new long[problem.Count];
        weights[tallest] = 1;
        return new ConservativeScale(problem, 1, weights, weights);
    }

    /// <summary>The copies cover at most W in each line.</summary>
    public static ConservativeScale Area(Problem problem) => ConservativeScale.OfWidths(problem, problem.Width, w => w);

    /// <summary>
    /// Copies of which no two fit side by side are stacked. Such a set has at most one copy of width
    /// w ≤ W/2, and the others are then wider than W − w, so all the maximal sets can be tried.
    /// </summary>
    public static ConservativeScale Wide(Problem problem)
    {
        var types = problem.Types;
        var order = Ordering.Ascending(types.Length, t => types[t].LeastWidth);
        long stack = 0,
            highest = 0;
        ItemType? narrow = null;
        var next = order.Length - 1;
        foreach (var t in order)
        {
            if (2L * types[t].LeastWidth > problem.Width)
                break;
            for (; types[order[next]].LeastWidth > problem.Width - types[t].LeastWidth; next--)
                stack += (long)types[order[next]].H * types[order[next]].Count;
            if (stack + types[t].H > highest)
                (highest, narrow) = (stack + types[t].H, types[t]);
        }
        var overHalf = Stack(problem, problem.Width / 2, -1);
        return narrow is null
            ? overHalf
            : overHalf.Or(Stack(problem, problem.Width - narrow.LeastWidth, narrow.Copies[0]));
    }

    /// <summary>
    /// Martello, Monaci and Vigo (2003). For α ≤ W/2, only copies narrower than α fit beside one wider than
    /// W − α, so the first may count as 0 and the second as W. Their bound is the best α, or the stack of the
    /// copies wider than W/2 if that is higher.
    /// </summary>
    public static ConservativeScale Mmv(Problem problem)
    {
        var width = problem.Width;
        var half = Math.Max(1, width / 2);
        var types = problem.Types;

        // A type's share changes at one α for each orientation, so a sweep over those values finds the best.
        var (changes, count) = (new long[2 * types.Length], 0);
        var shares = new long[types.Length];
        decimal total = 0;
        for (var t = 0; t < types.Length; t++)
        {
            shares[t] = Share(types[t], 1);
            total += (decimal)shares[t] * types[t].Count;
            changes[count++] = Ordering.Pair(Math.Min(types[t].W, width - types[t].W) + 1, t);
            if (types[t].Turns)
                changes[count++] = Ordering.Pair(Math.Min(types[t].H, width - types[t].H) + 1, t);
        }
        var order = Ordering.Ascending(count, k => changes[k]);
        var (bestTotal, bestAlpha) = (total, 1);
        for (var k = 0; k < count && changes[order[k]] >> 31 <= half; k++)
        {
            int alpha = (int)(changes[order[k]] >> 31),
                t = (int)(changes[order[k]] & int.MaxValue);
            var share = Share(types[t], alpha);
            total += (decimal)(share - shares[t]) * types[t].Count;
            shares[t] = share;
            if ((k + 1 == count || changes[order[k + 1]] >> 31 != alpha) && total > bestTotal)
                (bestTotal, bestAlpha) = (total, alpha);
        }
        return ConservativeScale
            .OfWidths(problem, width, w => Weigh(w, bestAlpha))
            .Or(ConservativeScale.OfWidths(problem, 1, w => 2L * w > width ? 1 : 0));

        long Weigh(int w, int alpha) =>
            w > width - alpha ? width
            : w < alpha ? 0
            : w;

        long Share(ItemType type, int alpha) =>
            Math.Min(Weigh(type.W, alpha) * type.H, type.Turns ? Weigh(type.H, alpha) * type.W : long.MaxValue);
    }

    /// <summary>A reconstruction of L_BKCS, whose formula Bekrar and Kacem do not give: see <c>docs/bounds.md</c>.</summary>
    public static ConservativeScale Bkcs(Problem problem) => Mmv(problem).Or(Wide(problem)).Or(Tallest(problem));

    private static ConservativeScale Stack(Problem problem, int widerThan, int extraCopy)
    {
        var weights = new long[problem.Count];
        for (var i = 0; i < weights.Length; i++)
            weights[i] = i == extraCopy || problem.LeastWidth(i) > widerThan ? 1 : 0;
        return new ConservativeScale(problem, 1, weights, weights);
    }
}
