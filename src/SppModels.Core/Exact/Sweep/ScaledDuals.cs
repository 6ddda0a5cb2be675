using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// A conservative scale with its capacity brought within a limit. Weights are rounded down, so it is still a scale.
/// </summary>
/// <param name="scale">The scale, or null for one in which everything weighs 0.</param>
/// <param name="mostCapacity">The limit, which fits an <see cref="int"/>.</param>
internal readonly struct ScaledDuals(ConservativeScale? scale, long mostCapacity)
{
    private readonly long divisor = ((scale?.Capacity ?? 0) / mostCapacity) + 1;

    public int Capacity => (int)((scale?.Capacity ?? 0) / divisor);

    /// <summary>The least weight among some copies. A scale stays one when weights are lowered.</summary>
    public int Least(int[] copies, bool rotated)
    {
        if (scale is null)
            return 0;
        var weights = rotated ? scale.RotatedWeights : scale.Weights;
        var least = scale.Capacity;
        foreach (var copy in copies)
            least = Math.Min(least, weights[copy]);
        return (int)(least / divisor);
    }
}
