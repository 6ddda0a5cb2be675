using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// For instances in which a few large copies hold most of the area. It packs those alone, as a frame: by beam search,
/// or with guillotine cuts by a <see cref="TreeWalk"/>. The small ones then fill the holes of each lower frame, and
/// what is left of them goes on top.
/// </summary>
internal sealed class FrameSearch : ISubsolver
{
    // The holes are filled after each round. The rounds grow with the time spent, so that this stays rare.
    private const double LeastRoundSeconds = 0.05;
    private const double RoundShareOfElapsed = 0.25;

    /// <summary>In rough nanoseconds. It makes a run under a work limit end even if its rounds do nothing.</summary>
    private const int WorkPerRound = 1000;

    private readonly Incumbent best;
    private readonly LargeCopies copies;
    private readonly int tallest;

    /// <summary>The best packing of the large copies alone.</summary>
    private readonly Incumbent frame;

    /// <summary>Null if the instance has no large copies, or is too high for the beam.</summary>
    private readonly ISubsolver? walk;

    /// <summary>The height of the last frame that was considered for filling.</summary>
    private long filledHeight = long.MaxValue;

    public FrameSearch(Incumbent best, Rng rng)
    {
        this.best = best;
        copies = LargeCopies.Of(best.Problem);
        tallest = best.Problem.H.Max();
        frame = new Incumbent(best.Problem.Subset(copies.Large));
        frame.OfferSimpleBounds();
        if (copies.Large.Length > 0 && IsGuillotine)
            walk = new TreeWalk(frame, rng, WalkSettings.Cold);
        else if (copies.Large.Length > 0 && best.Height <= Limits.Size)
            walk = new BeamWalk(frame, rng);
    }

    /// <summary>It ends once the large copies are as low as they can be, or as low as matters.</summary>
    public bool HasWork =>
        walk is not null && (filledHeight > frame.Height || (!frame.IsSettled && frame.Height > tallest));

    private bool IsGuillotine => best.Problem.GuillotineCuts is not null;

    public void Advance(Budget slice, Budget whole)
    {
        while (HasWork && !slice.Spend(WorkPerRound))
        {
            walk!.Advance(slice.Slice(LeastRoundSeconds + (RoundShareOfElapsed * slice.Elapsed)), whole);
            var isWorthFilling = frame.Height < Math.Min(filledHeight, best.Height);
            filledHeight = frame.Height;
            if (!isWorthFilling)
                continue;
            var filling = new HoleFilling(best, frame, copies);
            if (IsGuillotine)
                best.Offer(filling.ByLevels(whole), MethodNames.CutTree);
            else if (filling.BySkylines(whole) is { } layout)
                best.Offer(layout, MethodNames.Beam);
        }
    }
}
