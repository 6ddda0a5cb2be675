using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>The heuristics of the portfolio. There is a set for each thread, so that no thread is ever without work.</summary>
internal sealed class PackingJobs(BestSoFar best, Budget budget, bool wantsBound)
{
    private readonly Problem problem = best.Problem;
    private long lastHeight = long.MaxValue;
    private double lastGain;

    public void AddTo(List<Job> jobs)
    {
        for (var k = 0; k < budget.Threads; k++)
        {
            var worker = k;
            if (BeamWalk.Suits(problem))
                jobs.Add(Beam(new Rng(budget.Seed, 2 * worker)));
            else if (worker == 0)
                jobs.Add(LargeItems(new Rng(budget.Seed)));

            // A walk over a million copies takes hundreds of megabytes.
            if ((long)worker * problem.Count < 1_500_000)
                jobs.Add(Skyline(new Rng(budget.Seed, (2 * worker) + 1), worker));
        }
    }

    /// <summary>Each thread's part of a share, which fades while no packing improves, so that the proofs get the time.</summary>
    private double Fading(double share)
    {
        if (best.Height < lastHeight)
            (lastHeight, lastGain) = (best.Height, budget.Elapsed);
        var patience = (4 * lastGain) + (0.001 * problem.Count * problem.Count);
        return share * (wantsBound ? 0.5 : 1) * Math.Max(0.15, patience / (patience + budget.Elapsed - lastGain)) / budget.Threads;
    }

    private Job Beam(Rng rng)
    {
        BeamWalk? walk = null;
        return new Job(() => best.Highest <= Limits.Size ? Fading(2) : 0, (slice, whole) => (walk ??= new BeamWalk(best, rng)).Advance(slice, whole));
    }

    private Job LargeItems(Rng rng)
    {
        var (search, tried) = ((LargeFirst?)null, false);
        return new Job(() => !tried || search is { IsFinished: false } ? 2 : 0, (slice, whole) =>
        {
            (search, tried) = (tried ? search : LargeFirst.For(best, rng), true);
            search?.Advance(slice, whole);
        })
        { NotBefore = 0.05, Length = used => 0.1 + (used / 2) };
    }

    /// <summary>The beam is the stronger up to some hundreds of copies. Compiling the vector scan takes longer than a tiny instance does.</summary>
    private Job Skyline(Rng rng, int worker)
    {
        SkylineWalk? walk = null;
        return new Job(() => Fading(problem.Count > 300 ? 2 : 0.2), (slice, whole) => (walk ??= new SkylineWalk(best, rng, worker)).Advance(slice, whole))
        {
            NotBefore = problem.Count <= 100 ? 0.1 : 0,
        };
    }
}
