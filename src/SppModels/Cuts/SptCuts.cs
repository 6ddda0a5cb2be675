using SppModels.Primitives;

namespace SppModels.Cuts;

/// <summary>
/// Cut each copy into strips one unit broad: these are jobs on parallel machines, and taking the shortest first
/// (SPT) gives the least sum of completion times. So Σ wᵢ(yᵢ + hᵢ) ≥ SPT(S) for any set S, from each of the four
/// sides. Bekrar and Kacem §2.7 take all the copies; the most violated prefix in order of centre is tried too.
/// </summary>
internal sealed class SptCuts : ICutFamily
{
    public string Name => "spt";

    /// <summary>The least Σ breadth × start of these copies.</summary>
    /// <param name="point">The sizes.</param>
    /// <param name="side">The side that starts count from.</param>
    /// <param name="longestFirst">The copies, in decreasing order of length.</param>
    public static double LeastStarts(LpPoint point, Side side, IEnumerable<int> longestFirst)
    {
        // The k-th longest strip, from 0, delays ⌊k/m⌋ others.
        long machines = side.Machines(point),
            strips = 0;
        Int128 total = 0;
        foreach (var i in longestFirst)
        {
            total -= side.Length(point, i) * Delayed(strips);
            total += side.Length(point, i) * Delayed(strips += side.Breadth(point, i));
        }
        return (double)total;

        Int128 Delayed(long count) =>
            ((Int128)machines * (count / machines) * ((count / machines) - 1) / 2)
            + ((Int128)(count % machines) * (count / machines));
    }

    public static Cut For(LpPoint point, Side side, IReadOnlyCollection<int> copies) =>
        side.AtLeast(
            point,
            copies.Select(i => (i, (double)side.Breadth(point, i))),
            0,
            LeastStarts(point, side, copies.OrderByDescending(i => side.Length(point, i)))
        );

    public IEnumerable<Cut> Separate(LpPoint point)
    {
        foreach (var side in Side.All)
        {
            var order = Enumerable.Range(0, point.Count).OrderBy(i => side.Distance(point, i, 0.5)).ToArray();
            var (rank, longestFirst) = (
                Ordering.Inverse(order),
                Ordering.Descending(point.Count, i => side.Length(point, i))
            );
            double starts = 0,
                worst = 0;
            var worstCount = 0;
            for (var count = 1; count < order.Length; count++)
            {
                starts += side.Breadth(point, order[count - 1]) * side.Distance(point, order[count - 1], 0);
                if (
                    count % ((order.Length / 64) + 1) == 0
                    && LeastStarts(point, side, longestFirst.Where(i => rank[i] < count)) - starts is var shortfall
                    && shortfall > worst
                )
                    (worst, worstCount) = (shortfall, count);
            }
            yield return For(point, side, order);
            if (worstCount > 0)
                yield return For(point, side, order[..worstCount]);
        }
    }
}
