using System.ComponentModel.DataAnnotations;

namespace SppModels;

/// <summary>The parameters of <see cref="MethodNames.Bld"/>.</summary>
public sealed class BldParameters : MethodParameters
{
    /// <summary>Whether to go on with random orders near the four sorted ones.</summary>
    public bool Random { get; init; } = true;

    /// <summary>The chance that a random order takes the next copy of the sorted one.</summary>
    [Range(0.0, 1.0)]
    public double Accept { get; init; } = 0.5;
}
