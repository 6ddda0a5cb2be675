namespace SppModels.Models;

/// <summary>Which packings a <see cref="CpSatModel"/> or a <see cref="MilpModel"/> holds. By default, all.</summary>
public sealed record ModelOptions
{
    /// <summary>
    /// H̄: the model holds no packing that is higher. The default is the sum of the copies' heights, above any placed
    /// parts and blocked areas. Give more if your constraints keep copies apart, and less if you know a lower packing.
    /// </summary>
    public long? HeightLimit { get; init; }

    /// <summary>
    /// Leaves out mirror images, and other orders of equal copies. Ask for it only if your constraints and objective
    /// cannot tell those apart.
    /// </summary>
    public bool BreakSymmetry { get; init; }

    /// <summary>
    /// Keeps only the coordinates that are sums of other copies' sizes, in a <see cref="CpSatModel"/>. Ask for it only
    /// if pushing copies down and left never breaks your constraints, or worsens your objective.
    /// </summary>
    public bool NormalPositions { get; init; }
}
