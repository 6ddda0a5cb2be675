using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>
/// The heuristics, a turn at a time. Each is set up in its first turn, so one that never runs costs nothing.
/// </summary>
internal static class PackingWork
{
    public static Work Beam(Situation run, int thread)
    {
        BestSoFar? inRange = null;
        BeamWalk? walk = null;
        return new Work(WantsTime: () => inRange is not { IsSettled: true } && !IsOutOfRange(), TakeTurn);

        // Among obstacles a height cannot be brought within range, so the beam waits for a lower packing.
        bool IsOutOfRange() => run.Problem.Obstacles is not null && run.Best.Highest > Limits.Size;

        void TakeTurn(Budget slice, Budget whole)
        {
            inRange ??= Coarsening.WithinHeightLimit(run.Best);
            walk ??= new BeamWalk(inRange, BeamStream(run, thread));
            walk.Advance(slice, whole);
        }
    }

    public static Work SweepBeam(Situation run, int thread)
    {
        var walk = new SweepBeamWalk(run.Best, BeamStream(run, thread));
        return new Work(WantsTime: () => walk.HasWork, TakeTurn: (slice, _) => walk.Advance(slice));
    }

    public static Work Pinwheels(Situation run, int thread) => Work.Once(slice => PinwheelFusion.Run(run.Best, slice));

    public static Work Skyline(Situation run, int thread)
    {
        SkylineWalk? walk = null;
        return new Work(WantsTime: () => true, TakeTurn);

        void TakeTurn(Budget slice, Budget whole)
        {
            walk ??= new SkylineWalk(run.Best, SkylineStream(run, thread), thread);
            walk.Advance(slice, whole);
        }
    }

    public static Work Lanes(Situation run, int thread)
    {
        LanesWalk? walk = null;
        return new Work(WantsTime: () => true, TakeTurn);

        void TakeTurn(Budget slice, Budget whole)
        {
            walk ??= new LanesWalk(run.Best, LanesStream(run, thread));
            walk.Advance(slice, whole);
        }
    }

    public static Work CutTree(Situation run, int thread)
    {
        var walk = run.CutTrees.For(thread, run.Budget.Seed);
        return new Work(WantsTime: () => walk.HasWork, walk.Advance);
    }

    public static Work LargeItems(Situation run, int thread)
    {
        // It stays null if the instance has no large items to search.
        LargeFirst? search = null;
        var isSetUp = false;
        return new Work(WantsTime: () => !isSetUp || search is { IsFinished: false }, TakeTurn);

        void TakeTurn(Budget slice, Budget whole)
        {
            if (!isSetUp)
                search = LargeFirst.For(run.Best, BeamStream(run, thread));
            isSetUp = true;
            search?.Advance(slice, whole);
        }
    }

    /// <summary>The beams draw from the even streams, and the skylines from the odd ones.</summary>
    private static Rng BeamStream(Situation run, int thread) => new(run.Budget.Seed, 2 * thread);

    private static Rng SkylineStream(Situation run, int thread) => new(run.Budget.Seed, (2 * thread) + 1);

    /// <summary>The lanes draw from the negative streams.</summary>
    private static Rng LanesStream(Situation run, int thread) => new(run.Budget.Seed, -1 - thread);
}
