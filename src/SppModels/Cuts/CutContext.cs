using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Cuts;

/// <summary>What the points of one problem share, so that the families themselves keep no state.</summary>
internal sealed class CutContext(Problem problem, Budget budget)
{
    /// <summary>How many of the best dual feasible functions are kept as scales.</summary>
    private const int DffScales = 4;

    /// <summary>The search for those is kept short, since it is made again for each height limit.</summary>
    private const int DffWork = DffBound.UsualWork / 10;

    /// <summary>A bar relaxation gets one of this many parts of the time that remains.</summary>
    private const int BarTimeParts = 3;

    private readonly Dictionary<long, ConservativeScale[]> across = [];
    private readonly Dictionary<TreeCuts, (long Highest, Cut[] Cuts)> treeCuts = [];
    private ConservativeScale[]? along;

    public Problem Problem => problem;

    /// <summary>Good scales of the widths.</summary>
    public ConservativeScale[] ScalesAlong() => along ??= Scales(problem);

    /// <summary>
    /// Good scales of the heights, for packings within a height. Each copy counts with its least width and
    /// least height, a rectangle that it covers in either orientation.
    /// </summary>
    public ConservativeScale[] ScalesAcross(long highest)
    {
        if (highest > Limits.Size)
            return [];
        if (across.TryGetValue(highest, out var known))
            return known;
        int[] leastWidths = [.. Enumerable.Range(0, problem.Count).Select(problem.LeastWidth)];
        var sideways = new Problem((int)highest, problem.H, leastWidths);
        var scales = Scales(sideways, toBeat: problem.Width);
        across[highest] = scales;
        return scales;
    }

    /// <summary>All cuts of a family. Every round asks for them, so those of the last height are kept.</summary>
    public Cut[] CutsOf(TreeCuts family, long highest)
    {
        if (treeCuts.TryGetValue(family, out var known) && known.Highest == highest)
            return known.Cuts;
        Cut[] cuts = [.. family.All(this, highest)];
        treeCuts[family] = (highest, cuts);
        return cuts;
    }

    /// <summary>The bar relaxation's scale, and then those of the best dual feasible functions.</summary>
    private ConservativeScale[] Scales(Problem strip, long? toBeat = null)
    {
        var bar = BarRelaxation.Solve(strip, budget.Slice(budget.Remaining / BarTimeParts), toBeat);
        return [bar, .. DffBound.Ranked(strip, DffWork).Take(DffScales)];
    }
}
