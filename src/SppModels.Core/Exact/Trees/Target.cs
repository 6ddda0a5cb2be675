using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Exact;

/// <summary>A height to decide, and its box after the reductions that a fixed height allows.</summary>
internal sealed class Target
{
    /// <summary>Tightening takes time in proportion to the sides, and in longer ones it finds little.</summary>
    private const int LongestTightened = 30_000;

    /// <summary>Dual values replace others, or area alone, if their bound is higher by more than this share.</summary>
    private const double LeastDualGain = 1e-4;

    private const long WorkPerTarget = 50_000;
    private const long WorkPerCopy = 5000;

    /// <param name="problem">The copies.</param>
    /// <param name="height">The height.</param>
    /// <param name="duals">A scale of the problem, if there is one.</param>
    /// <param name="leftOut">Copies that are not searched for. See <see cref="Subsets"/>.</param>
    public Target(Problem problem, long height, ConservativeScale? duals = null, int[]? leftOut = null)
        : this(problem, height, duals, leftOut, reduces: true) { }

    private Target(Problem problem, long height, ConservativeScale? duals, int[]? leftOut, bool reduces)
    {
        Height = height;
        Duals = duals;
        LeftOut = leftOut ?? [];
        var all = Ordering.Identity(problem.Count);
        Searched = LeftOut.Length == 0 ? all : [.. all.Except(LeftOut)];
        Problem = LeftOut.Length == 0 ? problem : problem.Subset(Searched);
        Origins = Searched;
        ReducedHeight = height;
        IsRefuted = Problem.Area > (decimal)Problem.Width * height || Array.Exists(Problem.H, side => side > height);
        if (!reduces || IsRefuted || Problem.AnyRotates || height > Limits.Size)
            return;

        Box = new Box(Problem, (int)height, tighten: Math.Max(problem.Width, height) <= LongestTightened);
        Problem = Box.Problem;
        Origins = Array.ConvertAll(Box.Kept, copy => Searched[copy]);
        ReducedHeight = Box.Height;
        IsRefuted = Box.IsRefuted || Array.Exists(Problem.H, side => side > ReducedHeight);
    }

    /// <summary>
    /// The reductions. Null if some copies may rotate, or if the box is too high to be seen from the side.
    /// </summary>
    public Box? Box { get; }

    public long Height { get; }

    public int[] LeftOut { get; }

    /// <summary>The copies of the problem given that are not left out.</summary>
    public int[] Searched { get; }

    /// <summary>The work of making it and its sweeps, in rough nanoseconds.</summary>
    public long Work => WorkPerTarget + (WorkPerCopy * Origins.Length);

    /// <summary>
    /// Whether the copies do not fit, as seen without a search. Nothing else here means anything then.
    /// </summary>
    public bool IsRefuted { get; }

    /// <summary>The copies that are left to search for. There may be none.</summary>
    public Problem Problem { get; }

    public long ReducedHeight { get; }

    /// <summary>For each copy of <see cref="Problem"/>, its index in the problem given.</summary>
    public int[] Origins { get; }

    /// <summary>
    /// Read through <see cref="Origins"/>, it is a scale of the reduced box too, since no reduction lets more copies
    /// fit side by side.
    /// </summary>
    public ConservativeScale? Duals { get; }

    /// <summary>A height of a run, with the run's dual values if they say more than area does.</summary>
    public static Target Of(Incumbent best, long height, int[]? leftOut = null) =>
        new(best.Problem, height, DualsAbove(0, best), leftOut);

    /// <summary>A height with the box as it is given. It may be swept even if its area is too small.</summary>
    public static Target Unreduced(Problem problem, long height, ConservativeScale? duals, int[] leftOut) =>
        new(problem, height, duals, leftOut, reduces: false);

    /// <summary>Whether the run has since found dual values that are worth beginning again for.</summary>
    public bool HasWorseDualsThan(Incumbent best) => DualsAbove(Duals?.Value ?? 0, best) is not null;

    /// <summary>The packing, if the reductions have left no copy to search for.</summary>
    public Layout PackingOfNone() => Restore(new Layout(0));

    /// <summary>The layout of the <see cref="Searched"/> copies, for one of <see cref="Problem"/>.</summary>
    public Layout Restore(Layout layout) => Box?.Restore(layout) ?? layout;

    private static ConservativeScale? DualsAbove(double bound, Incumbent best)
    {
        var toBeat = Math.Max(bound, (double)best.Problem.Area / best.Problem.Width);
        return best.Duals is { } duals && duals.Value > toBeat * (1 + LeastDualGain) ? duals : null;
    }
}
