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
    // What a new guide is drawn from.
    private const double LeastBonus = 0.015;
    private const double MostBonus = 0.15;
    private const double LeastDrawnPower = 0.4;
    private const double DrawnPowerRange = 1.4;
    private const double NoDualShareChance = 0.3;
    private const double FullDualShareChance = 0.5;
    private const double LeastRoughness = 0.005;
    private const double MostRoughness = 0.06;
    private const double MostOvershoot = 0.05;
    private const double NarrowestFirstChance = 0.7;

    // How far a variation strays.
    private const double LeastFactor = 0.67;
    private const double MostFactor = 1.5;
    private const double PowerNudgeRange = 0.5;
    private const double MostPower = 3;
    private const double DualShareNudgeRange = 0.4;
    private const double SwitchValleyChance = 0.1;

    // The noise in a bonus, which is a factor around 1.
    private const double LeastNoise = 0.85;
    private const double NoiseRange = 0.3;

    /// <summary>Added to each copy's weight, so that their total is never 0.</summary>
    private const float LeastWeight = 1e-30f;

    /// <summary>The share of an urgency that outlasts a failed pass.</summary>
    private const double UrgencyKept = 0.9;

    /// <summary>The mean bonus, as a share of the mean area.</summary>
    public double Bonus { get; private init; }

    /// <summary>The bonus grows as this power of the width.</summary>
    public double WidthPower { get; private init; }

    /// <summary>The bonus grows as this power of the height.</summary>
    public double HeightPower { get; private init; }

    /// <summary>
    /// How far items count at their dual value in the best conservative scale, and not at their area. Waste that the
    /// bound already pays for is then free.
    /// </summary>
    public double DualShare { get; private init; }

    /// <summary>The charge for each segment, as a share of the mean area.</summary>
    public double Roughness { get; private init; }

    /// <summary>
    /// The charge for each unit by which an item rises above the wall beside it, as a share of the mean side.
    /// </summary>
    public double Overshoot { get; private init; }

    /// <summary>Whether the narrowest valley is filled first, which shows waste sooner, and not the lowest.</summary>
    public bool NarrowestFirst { get; private init; }

    /// <summary>Whether the box is packed from the side.</summary>
    public bool Transposed { get; private init; }

    /// <summary>Whether the box is packed from the top, or from the right. That differs only among obstacles.</summary>
    public bool Reversed { get; init; }

    /// <summary>What has been learnt: each copy's extra bonus, as a multiple of its plain one.</summary>
    private double[] Urgency { get; init; } = [];

    public static BeamGuide Draw(Rng rng, int copies, double transposeChance) =>
        new()
        {
            Bonus = LogUniform(rng, LeastBonus, MostBonus),
            WidthPower = DrawPower(rng),
            HeightPower = DrawPower(rng),
            DualShare = DrawDualShare(rng),
            Roughness = LogUniform(rng, LeastRoughness, MostRoughness),
            Overshoot = MostOvershoot * rng.NextDouble(),
            NarrowestFirst = rng.Chance(NarrowestFirstChance),
            Transposed = rng.Chance(transposeChance),
            Urgency = new double[copies],
        };

    /// <summary>A guide near this one, which inherits what it has learnt.</summary>
    public BeamGuide Vary(Rng rng) =>
        this with
        {
            Bonus = Bonus * DrawFactor(rng),
            WidthPower = Math.Clamp(WidthPower + Nudge(rng, PowerNudgeRange), 0, MostPower),
            HeightPower = Math.Clamp(HeightPower + Nudge(rng, PowerNudgeRange), 0, MostPower),
            DualShare = Math.Clamp(DualShare + Nudge(rng, DualShareNudgeRange), 0, 1),
            Roughness = Roughness * DrawFactor(rng),
            Overshoot = Overshoot * DrawFactor(rng),
            NarrowestFirst = rng.Chance(SwitchValleyChance) ? !NarrowestFirst : NarrowestFirst,
            Urgency = [.. Urgency],
        };

    /// <summary>Each copy's bonus for one pass, with some noise so that no two passes are alike.</summary>
    public void WriteBonuses(Problem problem, ConservativeScale? duals, Rng rng, Span<float> bonuses)
    {
        // The weights wait in the span until their total is known.
        double totalWeight = 0;
        for (var copy = 0; copy < bonuses.Length; copy++)
        {
            bonuses[copy] = Weight(problem, copy);
            totalWeight += bonuses[copy];
        }
        var bonusPerWeight = Bonus * (double)problem.Area / totalWeight;
        for (var copy = 0; copy < bonuses.Length; copy++)
        {
            var plainBonus = bonusPerWeight * bonuses[copy];
            var factor = LeastNoise + Urgency[copy] + (NoiseRange * rng.NextDouble());
            var surplus = duals is null ? 0 : DualAboveArea(problem, duals, copy);
            bonuses[copy] = (float)((plainBonus * factor) + (DualShare * surplus));
        }
    }

    /// <summary>Makes the copies that a pass left over more urgent.</summary>
    public void Learn(ReadOnlySpan<bool> leftOver)
    {
        for (var copy = 0; copy < leftOver.Length; copy++)
        {
            Urgency[copy] *= UrgencyKept;
            if (leftOver[copy])
                Urgency[copy]++;
        }
    }

    private static double DualAboveArea(Problem problem, ConservativeScale duals, int copy)
    {
        var dual = (double)duals.Mass(copy) * problem.Width / duals.Capacity;
        return dual - problem.AreaOf(copy);
    }

    private static double DrawPower(Rng rng) => LeastDrawnPower + (DrawnPowerRange * rng.NextDouble());

    private static double DrawDualShare(Rng rng)
    {
        if (rng.Chance(NoDualShareChance))
            return 0;
        return rng.Chance(FullDualShareChance) ? 1 : rng.NextDouble();
    }

    private static double DrawFactor(Rng rng) => LogUniform(rng, LeastFactor, MostFactor);

    /// <summary>Evenly from a range that is centred on 0.</summary>
    private static double Nudge(Rng rng, double range) => range * (rng.NextDouble() - 0.5);

    /// <summary>Evenly on a logarithmic scale.</summary>
    private static double LogUniform(Rng rng, double low, double high) => low * Math.Pow(high / low, rng.NextDouble());

    /// <summary>What a copy's plain bonus is proportional to.</summary>
    private float Weight(Problem problem, int copy)
    {
        var forWidth = Math.Pow((double)problem.W[copy] / problem.Width, WidthPower);
        var forHeight = Math.Pow((double)problem.H[copy] / problem.Width, HeightPower);
        return (float)(forWidth * forHeight) + LeastWeight;
    }
}
