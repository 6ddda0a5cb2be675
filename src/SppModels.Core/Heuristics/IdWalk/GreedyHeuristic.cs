using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>The greedy rule that puts back what a move displaces.</summary>
/// <param name="IsBestFit">
/// BF, which takes the lowest hole that some copy fits, or else BLF, which takes the copies in turn.
/// </param>
/// <param name="Order">The order of the copies.</param>
/// <param name="Policy">At which end of its hole BF puts a copy.</param>
internal readonly record struct GreedyHeuristic(bool IsBestFit, ItemOrder Order, GapPolicy Policy = GapPolicy.Leftmost)
{
    /// <summary>The rule that the parameters name. What they leave open is drawn at random.</summary>
    public static GreedyHeuristic Of(IdWalkParameters parameters, Rng rng)
    {
        var rule = Of(parameters.Greedy, rng);
        if (!rule.IsBestFit)
            return rule;
        return rule with { Policy = parameters.Policy == GapPolicy.All ? DrawPolicy(rng) : parameters.Policy };
    }

    private static GreedyHeuristic Of(IdWalkGreedy name, Rng rng) =>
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

    private static GapPolicy DrawPolicy(Rng rng) =>
        (GapPolicy)rng.Between((int)GapPolicy.Leftmost, (int)GapPolicy.Shortest);

    private static IdWalkGreedy DrawName(Rng rng) =>
        (IdWalkGreedy)rng.Between((int)IdWalkGreedy.Blfw, (int)IdWalkGreedy.Bfs);
}
