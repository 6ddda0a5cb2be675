namespace SppModels;

/// <summary>A moment at which a run found a lower packing or a higher bound.</summary>
/// <param name="Seconds">The time since the run began.</param>
/// <param name="Height">The best height after it.</param>
/// <param name="LowerBound">The best bound after it.</param>
/// <param name="Method">The method that made it.</param>
public sealed record Improvement(double Seconds, long Height, long LowerBound, string Method)
{
    /// <summary>In a model with your own constraints, the best solution's objective. Otherwise null.</summary>
    public double? Objective { get; internal init; }
}
