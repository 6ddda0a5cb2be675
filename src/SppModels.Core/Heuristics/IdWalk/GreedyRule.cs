using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>The greedy rule that puts back what a move displaces.</summary>
/// <param name="IsBestFit">
/// BF, which takes the lowest hole that some copy fits, or else BLF, which takes the copies in turn.
/// </param>
/// <param name="Order">The order of the copies.</param>
internal readonly record struct GreedyRule(bool IsBestFit, ItemOrder Order)
{
    /// <summary>The rule of that name, or one that is drawn at random.</summary>
    public static GreedyRule Of(IdWalkGreedy name, Rng rng) =>
        name switch
        {
            IdWalkGreedy.Blfw => new(IsBestFit: false, ItemOrder.Width),
            IdWalkGreedy.Blfh => new(IsBestFit: false, ItemOrder.Height),
            IdWalkGreedy.Blfs => new(IsBestFit: false, ItemOrder.Area),
            IdWalkGreedy.Bfw => new(IsBestFit: true, ItemOrder.Width),
            IdWalkGreedy.Bfh => new(IsBestFit: true, ItemOrder.Height),
            IdWalkGreedy.Bfs => new(IsBestFit: true, ItemOrder.Area),
            _ => Of(DrawName(rng), rng),
        };

    private static IdWalkGreedy DrawName(Rng rng) =>
        (IdWalkGreedy)rng.Between((int)IdWalkGreedy.Blfw, (int)IdWalkGreedy.Bfs);
}
