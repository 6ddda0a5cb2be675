using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>Beam search over skylines: one independent <see cref="BeamWalk"/> on each thread.</summary>
internal sealed class BeamSearch : IMethod
{
    // LargeFirst fills its holes after each slice. The slices grow with the time spent, so that this stays rare.
    private const double LeastSliceSeconds = 0.05;
    private const double SliceShareOfElapsed = 0.25;

    /// <summary>In rough nanoseconds. It makes a run under a work limit end even if its slices do nothing.</summary>
    private const int WorkPerSlice = 1000;

    public string Name => MethodNames.Beam;

    public bool WantsReductions => true;

    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Obstacles;

    public string? Refusal(BestSoFar best)
    {
        if (best.IsSettled)
            return null;
        if (best.Problem.Obstacles is not null)
            return RefusalAmongObstacles(best);
        if (BeamWalk.Suits(best.Problem) || LargeFirst.For(best, new Rng(0)) is not null)
            return null;
        return $"above {BeamWalk.MostCopies(best.Problem)} copies it needs a few large items to hold most of the area, "
            + $"within a height of {Limits.Size}; "
            + "skyline has no such limit";
    }

    public void Run(BestSoFar best, Budget budget) => CoarseFirst.Run(best, budget, RunOn);

    private static string? RefusalAmongObstacles(BestSoFar best)
    {
        if (BeamWalk.Suits(best.Problem) && best.Highest <= Limits.Size)
            return null;
        return $"with blocked areas or placed parts it takes up to {BeamWalk.MostCopies(best.Problem)} copies, "
            + $"within a height of {Limits.Size}; skyline has no such limit";
    }

    private static void RunOn(BestSoFar best, Budget budget)
    {
        var inRange = Coarsening.WithinHeightLimit(best);
        Workers.Run(budget, (worker, workerBudget) =>
        {
            var rng = new Rng(budget.Seed, worker);
            if (BeamWalk.Suits(best.Problem))
                new BeamWalk(inRange, rng).Advance(slice: workerBudget, workerBudget);
            else if (LargeFirst.For(best, rng) is { } search)
                RunInSlices(search, workerBudget);
        });
    }

    private static void RunInSlices(LargeFirst search, Budget budget)
    {
        while (!search.IsFinished && !budget.Spend(WorkPerSlice))
        {
            var seconds = LeastSliceSeconds + (SliceShareOfElapsed * budget.Elapsed);
            search.Advance(budget.Slice(seconds), budget);
        }
    }
}
