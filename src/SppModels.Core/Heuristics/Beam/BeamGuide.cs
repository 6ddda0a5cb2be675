using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// How a beam ranks partial packings: by their waste, less a bonus for each item placed, plus a charge for a ragged
/// skyline. The bonus makes it spend awkward items early and keep the fillers. No setting suits all instances, so
/// guides are drawn at random and compete; and each learns, raising the bonus of the items that its passes leave over.
/// </summary>
internal sealed record BeamGuide
{
    /// <summary>The mean bonus, as a share of the mean area.</summary>
    public double Bonus { get; private init; }

    /// <summary>The bonus grows as these powers of the width and the height.</summary>
    public double WidthPower { get; private init; }

    public double HeightPower { get; private init; }

    /// <summary>How far items count at their price in the best conservative scale, and not at their area. Waste that the bound already pays for is then free.</summary>
    public double Pricing { get; private init; }

    /// <summary>The charge for each segment, as a share of the mean area.</summary>
    public double Roughness { get; private init; }

    /// <summary>The charge for each unit by which an item rises above the wall beside it, as a share of the mean side.</summary>
    public double Overshoot { get; private init; }

    /// <summary>Whether the narrowest valley is filled first, which shows waste sooner, and not the lowest.</summary>
    public bool NarrowestFirst { get; private init; }

    /// <summary>Whether the box is packed from the side.</summary>
    public bool Transposed { get; private init; }

    /// <summary>What has been learnt: each copy's extra bonus, as a multiple of its plain one.</summary>
    private double[] Urgency { get; init; } = [];

    public static BeamGuide Draw(Rng rng, int copies, double transposedOdds) =>
        new()
        {
            Bonus = Spread(rng, 0.015, 0.15),
            WidthPower = 0.4 + (1.4 * rng.NextDouble()),
            HeightPower = 0.4 + (1.4 * rng.NextDouble()),
            Pricing =
                rng.Chance(0.3) ? 0
                : rng.Chance(0.5) ? 1
                : rng.NextDouble(),
            Roughness = Spread(rng, 0.005, 0.06),
            Overshoot = 0.05 * rng.NextDouble(),
            NarrowestFirst = rng.Chance(0.7),
            Transposed = rng.Chance(transposedOdds),
            Urgency = new double[copies],
        };

    /// <summary>A guide near this one, which inherits what it has learnt.</summary>
    public BeamGuide Vary(Rng rng) =>
        this with
        {
            Bonus = Bonus * Spread(rng, 0.67, 1.5),
            WidthPower = Math.Clamp(WidthPower + (0.5 * (rng.NextDouble() - 0.5)), 0, 3),
            HeightPower = Math.Clamp(HeightPower + (0.5 * (rng.NextDouble() - 0.5)), 0, 3),
            Pricing = Math.Clamp(Pricing + (0.4 * (rng.NextDouble() - 0.5)), 0, 1),
            Roughness = Roughness * Spread(rng, 0.67, 1.5),
            Overshoot = Overshoot * Spread(rng, 0.67, 1.5),
            NarrowestFirst = NarrowestFirst ^ rng.Chance(0.1),
            Urgency = [.. Urgency],
        };

    /// <summary>Each copy's bonus for one pass, with some noise so that no two passes are alike.</summary>
    public void WriteBonuses(Problem problem, ConservativeScale? prices, Rng rng, Span<float> bonuses)
    {
        double total = 0;
        for (var i = 0; i < bonuses.Length; i++)
            total += bonuses[i] =
                (float)(
                    Math.Pow((double)problem.W[i] / problem.Width, WidthPower)
                    * Math.Pow((double)problem.H[i] / problem.Width, HeightPower)
                ) + 1e-30f;
        var unit = Bonus * (double)problem.Area / total;
        for (var i = 0; i < bonuses.Length; i++)
        {
            var surplus = prices is null
                ? 0
                : ((double)prices.Mass(i) * problem.Width / prices.Capacity) - problem.AreaOf(i);
            bonuses[i] = (float)(
                (unit * bonuses[i] * (0.85 + Urgency[i] + (0.3 * rng.NextDouble()))) + (Pricing * surplus)
            );
        }
    }

    public void Learn(ReadOnlySpan<bool> leftOver)
    {
        for (var i = 0; i < leftOver.Length; i++)
            Urgency[i] = (0.9 * Urgency[i]) + (leftOver[i] ? 1 : 0);
    }

    /// <summary>Evenly on a logarithmic scale.</summary>
    private static double Spread(Rng rng, double low, double high) => low * Math.Pow(high / low, rng.NextDouble());
}
