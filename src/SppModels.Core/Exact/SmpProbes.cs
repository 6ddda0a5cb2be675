using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// SMP on one axis as a part of a portfolio, in turns. It works at the highest open height, where "none" ends the
/// run, and at the lowest, where there is the least waste and the tree is smallest. A search is kept for as long as
/// its height is one of those two.
/// </summary>
internal sealed class SmpProbes(BestSoFar best, SmpAxis axis, int threads)
{
    private const long MemoryBytes = 256L << 20;

    /// <summary>The highest open height gets so many times as long as the lowest.</summary>
    private const double TopToBottomTime = 3;

    private BoxSearch? top;
    private BoxSearch? bottom;
    private double topSeconds;
    private double bottomSeconds;

    public void Advance(Budget slice)
    {
        var lowest = (int)best.Lowest;
        var highest = (int)best.Highest;
        var started = slice.Elapsed;
        if (lowest > highest)
            return;
        top = KeepIfAt(top, highest) ?? KeepIfAt(bottom, highest);
        bottom = lowest < highest ? KeepIfAt(bottom, lowest) : null;
        if (lowest == highest || topSeconds <= TopToBottomTime * bottomSeconds)
        {
            top ??= Start(highest);
            Run(top, slice);
            topSeconds += slice.Elapsed - started;
        }
        else
        {
            bottom ??= Start(lowest);
            Run(bottom, slice);
            bottomSeconds += slice.Elapsed - started;
        }
    }

    private static BoxSearch? KeepIfAt(BoxSearch? search, int height) => search?.Height == height ? search : null;

    private BoxSearch Start(int height)
    {
        var options = new SmpOptions
        {
            Axis = axis,
            Tightens = true,
            MemoryBytes = MemoryBytes,
        };
        return new BoxSearch(best.Problem, height, options, threads);
    }

    private void Run(BoxSearch search, Budget slice)
    {
        slice.Spend(BoxSearch.SetupWorkPerCopy * best.Problem.Count);
        if (search.Run(slice) == Verdict.None)
            best.OfferBound(search.Height + 1L, MethodNames.Smp);
        else if (search.Layout is { } layout)
            best.Offer(layout, MethodNames.Smp);
    }
}
