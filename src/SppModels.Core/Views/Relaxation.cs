using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Views;

/// <summary>
/// The problem with its constraints dropped, so that the plain strip's proofs serve it. The larger obstacles become
/// parts that may lie anywhere. Only what lies below a lower bound is taken, and every packing has that below its top.
/// So each packing is one of the relaxation, whose bounds therefore hold.
/// </summary>
internal sealed class Relaxation : IView
{
    /// <summary>
    /// An obstacle below this share of a copy's mean area would slow a search more than it lifts the bound.
    /// </summary>
    private const double LeastAreaShare = 0.1;

    private readonly Problem original;

    /// <param name="original">The problem with its constraints.</param>
    /// <param name="bound">A lower bound on its height.</param>
    public Relaxation(Problem original, long bound)
    {
        this.original = original;
        var leastArea = LeastAreaShare * (double)original.Area / original.Count;
        var parts = original.Obstacles?.DisjointBelow(bound) ?? [];
        parts.RemoveAll(area => area.Width * area.Height < leastArea || area.Height > Limits.Size);
        int[] widths = [.. original.W, .. parts.ConvertAll(area => (int)area.Width)];
        int[] heights = [.. original.H, .. parts.ConvertAll(area => (int)area.Height)];
        bool[] canRotate = [.. original.CanRotate, .. new bool[parts.Count]];
        Problem = new Problem(original.Width, widths, heights, canRotate);
    }

    public Problem Problem { get; }

    public bool CarriesPackings => false;

    public bool CarriesBounds => true;

    /// <summary>A scale stays one when the obstacles' weights are left out.</summary>
    public ConservativeScale Restore(ConservativeScale scale) =>
        new(original, scale.Capacity, scale.Weights[..original.Count], scale.RotatedWeights[..original.Count]);
}
