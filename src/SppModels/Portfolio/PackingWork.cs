using SppModels.Heuristics;
using SppModels.Primitives;

namespace SppModels.Portfolio;

/// <summary>The heuristics, a turn at a time. Each is set up in its first turn, so one that never runs costs nothing.</summary>
internal static class PackingWork
{
    public static Work Beam(Situation run, int thread)
    {
        BeamWalk? walk = null;
        return new Work(
            () => run.Best.Highest <= Limits.Size,
            (slice, whole) =>
            {
                // The beams draw from the even streams, and the skylines from the odd ones.
                walk ??= new BeamWalk(run.Best, new Rng(run.Budget.Seed, 2 * thread));
                walk.Advance(slice, whole);
            }
        );
    }

    public static Work Skyline(Situation run, int thread)
    {
        SkylineWalk? walk = null;
        return new Work(
            () => true,
            (slice, whole) =>
            {
                walk ??= new SkylineWalk(run.Best, new Rng(run.Budget.Seed, (2 * thread) + 1), thread);
                walk.Advance(slice, whole);
            }
        );
    }

    public static Work LargeItems(Situation run, int thread)
    {
        LargeFirst? search = null;
        var isSetUp = false;
        return new Work(
            () => !isSetUp || search is { IsFinished: false },
            (slice, whole) =>
            {
                if (!isSetUp)
                    search = LargeFirst.For(run.Best, new Rng(run.Budget.Seed, 2 * thread));
                isSetUp = true;
                search?.Advance(slice, whole);
            }
        );
    }
}
