using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Beam search with every orientation fixed beforehand. The reductions, which do little for copies that may turn, then
/// lay most of the wide ones on the floor.
/// </summary>
internal sealed class FixedTurnsBeam
{
    private readonly BestSoFar best;
    private readonly Reduction reduction;
    private readonly BestSoFar reduced;
    private readonly Rng rng;
    private BeamWalk? walk;

    /// <param name="best">The run's best-so-far.</param>
    /// <param name="oriented">Its copies, each in one of its orientations, and none turning.</param>
    /// <param name="rng">For the beam.</param>
    public FixedTurnsBeam(BestSoFar best, Problem oriented, Rng rng)
    {
        this.best = best;
        this.rng = rng;
        reduction = Reduction.Of(oriented);
        reduced = new BestSoFar(reduction.Problem);
        reduced.OfferSimpleBounds();
    }

    /// <summary>Whether these orientations can give nothing lower than the run has.</summary>
    public bool IsFinished => reduction.Restore(reduced.Bound) > best.Highest;

    public void Advance(Budget slice, Budget whole)
    {
        if (walk is null && !reduced.IsSettled)
        {
            reduced.OfferBound(new LanePricing(reduced.Problem).Bar(whole), "bar");
            walk = new BeamWalk(reduced, rng);
        }
        walk?.Advance(slice, whole);

        var layout = reduction.Restore(reduced.Layout);
        for (var copy = 0; copy < best.Problem.Count; copy++)
            layout.Turned[copy] = reduction.Original.W[copy] != best.Problem.W[copy];
        best.Offer(layout, MethodNames.Beam);
    }
}
