using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Heuristics;

/// <summary>
/// The <see cref="RotationBranching"/>, and then a short beam search with every orientation fixed as that suggests. The
/// reductions, which do little for copies that may rotate, then lay most of the wide ones on the floor.
/// </summary>
internal sealed class FixedRotationBeam(Incumbent best, Rng rng) : ISubsolver
{
    /// <summary>
    /// Where the suggested orientations lead to a packing at all, the beam finds it in about so many seconds.
    /// </summary>
    private const double MostSeconds = 0.2;

    private readonly RotationBranching branching = new(best);
    private Incumbent? oriented;
    private BeamWalk? walk;
    private double seconds;

    public bool HasWork =>
        branching.HasWork || (branching.Suggestion is not null && seconds < MostSeconds && MayImprove);

    private bool MayImprove => oriented is null || (walk is { HasWork: true } && oriented.Bound <= best.Highest);

    public void Advance(Budget slice, Budget whole)
    {
        if (branching.Suggestion is not { } suggestion)
        {
            branching.Advance(slice, whole);
            return;
        }
        var started = slice.Elapsed;
        if (oriented is null)
        {
            oriented = best.Through(new Restriction(best.Problem, suggestion));
            var reduced = oriented.Through(Reduction.Of(suggestion));
            if (reduced.IsSettled)
                return;
            reduced.OfferBound(BarRelaxation.Solve(reduced.Problem, whole), "bar");
            walk = new BeamWalk(reduced, rng);
        }
        if (MayImprove)
            walk!.Advance(slice, whole);
        seconds += slice.Elapsed - started;
    }
}
