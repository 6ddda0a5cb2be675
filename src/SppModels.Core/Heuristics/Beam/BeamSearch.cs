using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>Beam search over skylines: one independent <see cref="BeamWalk"/> on each thread.</summary>
internal sealed class BeamSearch : IMethod
{
    public string Name => MethodNames.Beam;

    public bool WantsReductions => true;

    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Obstacles;

    public string? Refusal(Incumbent best)
    {
        if (best.IsSettled)
            return null;
        if (best.Problem.Obstacles is not null)
            return RefusalAmongObstacles(best);
        if (BeamWalk.Suits(best.Problem) || new FrameSearch(best, new Rng(0)).HasWork)
            return null;
        return $"above {BeamWalk.MostCopies(best.Problem)} copies it needs a few large items to hold most of the area, "
            + $"within a height of {Limits.Size}; "
            + "skyline has no such limit";
    }

    public void Run(Incumbent best, Budget budget) => CoarseFirst.Run(best, budget, RunOn);

    private static string? RefusalAmongObstacles(Incumbent best)
    {
        if (BeamWalk.Suits(best.Problem) && best.Highest <= Limits.Size)
            return null;
        return $"with blocked areas or placed parts it takes up to {BeamWalk.MostCopies(best.Problem)} copies, "
            + $"within a height of {Limits.Size}; skyline has no such limit";
    }

    private static void RunOn(Incumbent best, Budget budget) => Workers.Advance(budget, (_, rng) => Start(best, rng));

    private static ISubsolver Start(Incumbent best, Rng rng) =>
        BeamWalk.Suits(best.Problem) ? BeamWalk.Start(best, rng) : new FrameSearch(best, rng);
}
