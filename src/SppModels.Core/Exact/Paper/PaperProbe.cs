using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The paper's search at the highest open height, as the opening of a portfolio. It starts at once, where a sweep first
/// builds its tables, and it places the largest copies first, which finds some tight packings far sooner.
/// </summary>
internal sealed class PaperProbe(BestSoFar best) : ISubsolver
{
    /// <summary>What it has not decided in so many seconds is left to the sweeps.</summary>
    private const double MostSeconds = 0.4;

    private static readonly SmpOptions Options = new() { Tightens = true, MemoryBytes = 64L << 20 };

    private BoxSearch? search;
    private double seconds;

    public bool HasWork =>
        seconds < MostSeconds && Math.Max(best.Problem.Width, best.Highest) <= Target.LongestTightened;

    public void Advance(Budget slice, Budget whole)
    {
        var started = slice.Elapsed;
        var height = (int)best.Highest;
        if (height < best.Lowest)
            return;
        if (search?.Height != height)
            search = new BoxSearch(best.Problem, height, Options, threads: 1);
        slice.Spend(BoxSearch.SetupWorkPerCopy * best.Problem.Count);
        if (search.Run(slice) == Verdict.None)
            best.OfferBound(height + 1L, MethodNames.Smp);
        else if (search.Layout is { } layout)
            best.Offer(layout, MethodNames.Smp);
        seconds += slice.Elapsed - started;
    }
}
