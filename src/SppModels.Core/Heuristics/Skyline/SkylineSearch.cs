using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Local search over the sequences of a skyline decoder, in the family of ISH (Wei, Hu, Leung and Zhang 2017):
/// one independent <see cref="SkylineWalk"/> on each thread.
/// </summary>
internal sealed class SkylineSearch : IMethod
{
    public string Name => MethodNames.Skyline;

    public bool WantsReductions => true;

    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Obstacles;

    public void Run(Incumbent best, Budget budget) =>
        Workers.Advance(budget, (worker, rng) => new SkylineWalk(best, rng, firstOrder: worker));
}
