namespace SppModels;

/// <summary>
/// How to compute a lower bound. Giving <see cref="RunOptions.Cuts"/> implies the method <c>cuts</c>.
/// </summary>
public sealed record BoundOptions : RunOptions
{
    /// <summary>Whether to reduce the instance first. <c>auto</c> always does.</summary>
    public bool Reduce { get; init; }

    /// <summary>
    /// With cuts: whether also to try to refute heights, by running the cut loop with each as its limit.
    /// </summary>
    public bool Probe { get; init; }

    /// <summary>
    /// With cuts: whether to fix the order of one pair of items on each axis, which mirroring allows.
    /// </summary>
    public bool BreakSymmetry { get; init; }

    /// <summary>
    /// With cuts: the heuristic whose packing limits the height, one of <see cref="MethodNames"/>. The default is
    /// <c>skyline</c>.
    /// </summary>
    public string? WarmStart { get; init; }

    /// <summary>
    /// With cuts: the warm start's part of the limit. The default is a fixed 0.05 units of work, so that the bound is
    /// the same in every run.
    /// </summary>
    public TimeSpan? WarmStartTime { get; init; }
}
