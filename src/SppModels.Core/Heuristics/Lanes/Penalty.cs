using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// A guess at the height that the copies left will lose beyond their bar relaxation. Each size needs blocks of its own,
/// and a few copies need nearly as many as a lot do, so the guess grows as the fourth root of the count. That makes a
/// beam finish sizes, large ones first. No weights suit all orders, so each pass draws its own.
/// </summary>
internal sealed class Penalty
{
    // The weight of a size of mean area, as a share of the typical height, is drawn between these.
    private const double LeastShare = 0.005;
    private const double MostShare = 0.04;

    /// <summary>
    /// Each size's weight strays by up to this share, so that passes finish the sizes in other orders.
    /// </summary>
    private const double Noise = 0.5;

    private readonly double[] weights;

    public Penalty(Problem problem, double typicalHeight, Rng rng)
    {
        var meanArea = (double)problem.Area / problem.Count;
        var share = LeastShare * Math.Pow(MostShare / LeastShare, rng.NextDouble());
        weights = Array.ConvertAll(problem.Types, DrawWeight);

        double DrawWeight(ItemType type)
        {
            var factor = 1 + (Noise * ((2 * rng.NextDouble()) - 1));
            return share * factor * typicalHeight * Math.Sqrt(type.Area / meanArea);
        }
    }

    public double Of(int type, int left) => weights[type] * Math.Sqrt(Math.Sqrt(left));

    public double Of(int[] left)
    {
        double penalty = 0;
        for (var type = 0; type < left.Length; type++)
            penalty += Of(type, left[type]);
        return penalty;
    }
}
