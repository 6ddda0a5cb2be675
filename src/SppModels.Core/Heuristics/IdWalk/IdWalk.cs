using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>ID Walk (Neveu, Trombettoni and Araya): one independent <see cref="IdWalkTrial"/> on each thread.</summary>
internal sealed class IdWalk(IdWalkParameters parameters) : IMethod
{
    public string Name => MethodNames.IdWalk;

    public string? Refusal(Incumbent best) => Board.TooLarge(best.Problem);

    public void Run(Incumbent best, Budget budget) => Workers.Run(budget, (worker, workerBudget) =>
        {
            var rng = new Rng(budget.Seed, worker);
            new IdWalkTrial(parameters, best, rng, workerBudget).Run();
        });
}
