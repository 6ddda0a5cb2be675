using System.ComponentModel.DataAnnotations;

namespace SppModels;

/// <summary>The parameters of <see cref="MethodNames.Pvs"/>.</summary>
public sealed class PvsParameters : MethodParameters
{
    /// <summary>The runs of the search for x's at each height.</summary>
    [Range(1, int.MaxValue)]
    public int Runs { get; init; } = 2;

    /// <summary>How many more runs each later round gets.</summary>
    [Range(0, int.MaxValue)]
    public int MoreRuns { get; init; }

    /// <summary>The steps of a run.</summary>
    [Range(1, int.MaxValue)]
    public int Steps { get; init; } = 100_000;

    /// <summary>The steps of each contraction or crushing.</summary>
    [Range(1, int.MaxValue)]
    public int Phase { get; init; } = 10;

    /// <summary>The chance of a random crushing move.</summary>
    [Range(0.0, 1.0)]
    public double RandomCrush { get; init; } = 0.2;

    /// <summary>The chance that a contraction may not undo an interval's last move. The paper has 0.</summary>
    [Range(0.0, 1.0)]
    public double NoReturn { get; init; } = 0.1;

    /// <summary>The node limit of the vertical search.</summary>
    [Range(1, int.MaxValue)]
    public int Nodes { get; init; } = 10_000;
}
