using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Cuts;

/// <summary>What the points of one problem share, so that the families themselves keep no state.</summary>
internal sealed class CutContext(Problem problem, Budget budget)
{
    private const int DffScales = 4;

    private readonly Dictionary<long, ConservativeScale[]> across = [];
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
        if (!across.TryGetValue(highest, out var scales))
            across[highest] = scales = Scales(
                new Problem(
                    (int)highest,
                    problem.H,
                    [.. Enumerable.Range(0, problem.Count).Select(problem.LeastWidth)]
                ),
                problem.Width
            );
        return scales;
    }

    private ConservativeScale[] Scales(Problem of, long? toBeat = null) =>
        [
            BarRelaxation.Solve(of, budget.Slice(budget.Remaining / 3), toBeat),
            .. DffBound.Ranked(of, DffBound.UsualWork / 10).Take(DffScales),
        ];
}
