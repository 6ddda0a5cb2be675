using System.ComponentModel.DataAnnotations;

namespace SppModels;

/// <summary>The parameters of <see cref="MethodNames.Cts"/>.</summary>
public sealed class CtsParameters : MethodParameters
{
    /// <summary>How much lower each decision problem is than the last packing: the paper's p_H.</summary>
    [Range(1, int.MaxValue)]
    public int Step { get; init; } = 1;

    /// <summary>The least tabu tenure of a placed copy: the lower end of the paper's p_τ.</summary>
    [Range(1, 1_000_000)]
    public int TenureMin { get; init; } = 1;

    /// <summary>The greatest tabu tenure of a placed copy.</summary>
    [Range(1, 1_000_000)]
    public int TenureMax { get; init; } = 3;

    /// <summary>The moves without progress before a diversification: the paper's p_*.</summary>
    [Range(1, int.MaxValue)]
    public int Patience { get; init; } = 200;

    /// <summary>The chance that a diversification exchanges two copies, and takes none out: the paper's p_D.</summary>
    [Range(0.0, 1.0)]
    public double Interchange { get; init; } = 0.8;

    /// <summary>The chance that an equally good packing replaces the best: the paper's p_≈.</summary>
    [Range(0.0, 1.0)]
    public double AcceptEqual { get; init; } = 0.8;

    /// <summary>How many of the copies that move least the other diversification takes out: the paper's p_T.</summary>
    [Range(1, int.MaxValue)]
    public int Frozen { get; init; } = 30;

    /// <summary>The most moves of a run: the paper's p_M.</summary>
    [Range(0, int.MaxValue)]
    public int Moves { get; init; } = 20_000_000;
}
