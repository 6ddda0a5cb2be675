using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>Beam search over skylines: one independent <see cref="BeamWalk"/> on each thread.</summary>
internal sealed class BeamSearch : IMethod
{
    public string Name => MethodNames.Beam;

    public bool WantsReductions => true;

    public string? Refusal(BestSoFar best) =>
        best.IsSettled ? null
        : best.Highest > Limits.Size ? $"it works with heights of up to {Limits.Size}"
        : BeamWalk.Suits(best.Problem) || LargeFirst.For(best, new Rng(0)) is not null ? null
        : $"above {SkylineBeam.MostShapes} shapes it needs a few large items to hold most of the area; skyline has no such limit";

    public void Run(BestSoFar best, Budget budget) => Workers.Run(budget, (worker, mine) =>
        {
            var rng = new Rng(budget.Seed, worker);
            if (BeamWalk.Suits(best.Problem))
            {
                new BeamWalk(best, rng).Advance(mine, mine);
                return;
            }
            for (var search = LargeFirst.For(best, rng); search is { IsFinished: false } && !mine.Spend(1000); )
                search.Advance(mine.Slice(0.05 + (mine.Elapsed / 4)), mine);
        });
}
