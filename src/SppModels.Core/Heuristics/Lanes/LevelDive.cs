using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// A pass for two stages. It draws a level of the <see cref="LevelPricing"/>, repeats it as often as the LP does in
/// whole numbers, and solves the LP again for the copies left.
/// </summary>
internal sealed class LevelDive(Problem problem, LevelPricing pricing, Rng rng) : IBlockPass
{
    /// <summary>A number of repetitions this near below a whole one counts as that.</summary>
    private const double Tolerance = 1e-6;

    private BlockStack stack = new(
        below: null,
        top: null,
        Array.ConvertAll(problem.Types, type => type.Count),
        duals: []
    );

    public bool IsFinished { get; private set; }

    public BlockStack? NextStage(Budget budget)
    {
        pricing.Solve(stack.Left, budget);
        var levels = pricing.Solution.Where(level => Array.Exists(level.Pattern, HasCopiesLeft)).ToList();
        IsFinished = levels.Count == 0;
        if (IsFinished)
            return null;

        // Levels that repeat often are the safest to fix, and chance gives each pass another residual.
        var (pattern, height) = levels.MaxBy(level => rng.NextDouble() * level.Height / level.Pattern[0].RowHeight);
        var levelHeight = pattern[0].RowHeight;
        var repetitions = Math.Max(1, (long)((height / levelHeight) + Tolerance));
        int[] left = [.. stack.Left];
        stack = new BlockStack(stack, Block.Cut(pattern, repetitions * levelHeight, left), left, duals: []);
        return stack;
    }

    private bool HasCopiesLeft(Band band) => stack.Left[band.Type] > 0;
}
