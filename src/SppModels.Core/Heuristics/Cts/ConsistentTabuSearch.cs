using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>CTS (Gómez-Villouta, Hamiez and Hao 2010): one independent <see cref="CtsWalk"/> on each thread.</summary>
internal sealed class ConsistentTabuSearch(CtsParameters parameters) : IMethod
{
    public string Name => MethodNames.Cts;

    public string? Refusal(Incumbent best) => Board.TooLarge(best.Problem);

    public void Run(Incumbent best, Budget budget) => Workers.Run(budget, (worker, workerBudget) =>
        {
            var rng = new Rng(budget.Seed, worker);
            new CtsWalk(parameters, best, rng, workerBudget).Run();
        });
}
