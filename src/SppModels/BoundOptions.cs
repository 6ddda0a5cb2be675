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
}
