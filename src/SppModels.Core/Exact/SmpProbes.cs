using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// SMP on one axis as a part of a portfolio, in turns. It works at the highest open height, where "none" ends the
/// run, and at the lowest, where there is the least waste and the tree is smallest. A search is kept for as long as its
/// height is one of those two.
/// </summary>
internal sealed class SmpProbes(BestSoFar best, SmpAxis axis, int threads)
{
    private const long MemoryBytes = 256L << 20;

    private BoxSearch? top;
    private BoxSearch? bottom;
    private double topSeconds;
    private double bottomSeconds;

    public void Advance(Budget slice)
    {
        var (lowest, highest, started) = ((int)best.Lowest, (int)best.Highest, slice.Elapsed);
        if (lowest > highest)
            return;
        (top, bottom) = (Keep(top, highest) ?? Keep(bottom, highest), lowest < highest ? Keep(bottom, lowest) : null);
        if (lowest == highest || topSeconds <= 3 * bottomSeconds)
        {
            Run(top ??= Start(highest), slice);
            topSeconds += slice.Elapsed - started;
        }
        else
        {
            Run(bottom ??= Start(lowest), slice);
            bottomSeconds += slice.Elapsed - started;
        }
    }

    private static BoxSearch? Keep(BoxSearch? search, int height) => search?.Height == height ? search : null;

    private BoxSearch Start(int height) =>
        new(
            best.Problem,
            height,
            new SmpOptions
            {
                Axis = axis,
                Tightens = true,
                MemoryBytes = MemoryBytes,
            },
            threads
        );

    private void Run(BoxSearch search, Budget slice)
    {
        slice.Spend(1000L * best.Problem.Count);
        if (search.Run(slice) == Verdict.None)
            best.OfferBound(search.Height + 1L, MethodNames.Smp);
        else if (search.Layout is { } layout)
            best.Offer(layout, MethodNames.Smp);
    }
}
