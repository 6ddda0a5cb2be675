using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The linear relaxation of packing in two stages, by column generation (Gilmore and Gomory 1965). It covers the copies
/// with fractions of levels. A level is a pattern whose bands all have the level's height as their row height.
/// </summary>
/// <remarks>
/// The bound does not rest on the LP. Give each size any whole weight, and let a knapsack find the most that a level of
/// each height holds. No level holds more weight for its height than the best of those, so all the weight needs that
/// much height.
/// </remarks>
internal sealed class LevelPricing
{
    /// <summary>The LP has a dense inverse, and each round a knapsack for every height.</summary>
    public const int MostSizes = 200;

    /// <summary>The weight that stands for a dual value as great as the highest level.</summary>
    private const double Resolution = 1L << 36;

    /// <summary>A level improves the LP if its dual values pass its height by this share.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>Enough states to be exact on a strip of some thousands of units.</summary>
    private const long KnapsackWork = 500_000;

    /// <summary>Column generation tails off, and is stopped after so many rounds.</summary>
    private const int MostRounds = 400;

    private readonly Problem problem;
    private readonly ItemType[] types;
    private readonly PatternLp lp;
    private readonly Knapsack knapsack = new();
    private readonly Knapsack.Group[] groups;

    /// <summary>The heights that a level can have, in increasing order.</summary>
    private readonly int[] heights;

    /// <summary>By type, those that gave the last solve's bound.</summary>
    private long[] bestWeights = [];

    public LevelPricing(Problem problem)
    {
        this.problem = problem;
        types = problem.Types;
        lp = new PatternLp(problem);
        groups = new Knapsack.Group[types.Length];
        var standing = types.Where(type => type.CanRotate).Select(type => type.W);
        heights = [.. types.Select(type => type.H).Union(standing).Order()];
    }

    /// <summary>The levels of the last solve, each with the height of all its repetitions.</summary>
    public IEnumerable<(Band[] Pattern, double Height)> Solution => lp.Solution();

    private double WeightPerUnit => Resolution / heights[^1];

    /// <summary>
    /// Offers the best bound for two stages: by counting levels and, with few enough sizes, by the LP.
    /// </summary>
    public static void OfferBound(Incumbent best, string method, Budget budget)
    {
        var problem = best.Problem;
        var argument = new LevelArgument(LevelCountBound.Of(problem) - 1, problem, Weights: null);
        if (problem.Types.Length <= MostSizes)
        {
            var pricing = new LevelPricing(problem);
            var bound = pricing.Solve(Array.ConvertAll(problem.Types, type => type.Count), budget);
            if (bound - 1 > argument.Height)
                argument = new LevelArgument(bound - 1, problem, pricing.bestWeights);
        }
        best.Offer(argument);
        best.OfferBound(argument.Height + 1, method);
    }

    /// <summary>Solves the LP for these counts of the sizes, and returns a bound on their height.</summary>
    public long Solve(int[] counts, Budget budget)
    {
        long bound = 0;
        lp.Solve(counts, budget);
        for (var round = 0; round < MostRounds && bound < lp.Value * (1 - Tolerance); round++)
        {
            var levels = new List<Band[]>();
            var weights = WeightsOfDuals(counts);
            if (PriceLevels(counts, weights, levels, budget) is not { } proved)
                break;
            if (proved > bound)
                (bound, bestWeights) = (proved, weights);
            var hasChanged = false;
            foreach (var level in levels)
                hasChanged |= lp.Add(level) && lp.Reoptimise(budget);
            if (budget.Spend(lp.TakeWork()) || !hasChanged)
                break;
            lp.Solve(counts, budget);
        }
        return bound;
    }

    private long[] WeightsOfDuals(int[] counts)
    {
        var weights = new long[types.Length];
        for (var type = 0; type < types.Length; type++)
        {
            var weight = Math.Min(lp.DualOf(type) * WeightPerUnit, Resolution);
            weights[type] = counts[type] > 0 ? Math.Max(0, (long)weight) : 0;
        }
        return weights;
    }

    /// <summary>
    /// Lists the levels that are worth more than their heights at these weights. Returns the bound of the weights, or
    /// null if the budget expired first.
    /// </summary>
    private long? PriceLevels(int[] counts, long[] weights, List<Band[]> levels, Budget budget)
    {
        var total = weights.Zip(counts, (weight, count) => (decimal)weight * count).Sum();

        // The weight and the height of the level that holds most for its height.
        (long Weight, int Height) densest = (0, 1);
        long heaviest = 0;
        foreach (var height in heights)
        {
            FillLevel(height, counts, weights, toBeat: heaviest);
            if (budget.Spend(knapsack.Work))
                return null;

            // A higher level that holds no more than a lower one is of no interest.
            if (knapsack.Upper <= heaviest)
                continue;
            heaviest = knapsack.Upper;
            if ((decimal)heaviest * densest.Height > (decimal)densest.Weight * height)
                densest = (heaviest, height);
            if (heaviest > height * WeightPerUnit * (1 + Tolerance))
                levels.Add(HeaviestLevel(height));
        }
        return densest.Weight == 0 ? 0 : WholeNumbers.DivideUp(total * densest.Height, densest.Weight);
    }

    private void FillLevel(int height, int[] counts, long[] weights, long toBeat)
    {
        for (var index = 0; index < types.Length; index++)
        {
            var type = types[index];
            var lying = type.H <= height ? weights[index] : 0;
            var standing = type.CanRotate && type.W <= height ? weights[index] : 0;

            // A copy that can stand takes less of the width that way.
            groups[index] = new Knapsack.Group(counts[index], type.W, standing > 0 ? 0 : lying, type.H, standing);
        }
        knapsack.Solve(groups, problem.Width, toBeat, KnapsackWork);
    }

    private Band[] HeaviestLevel(int height)
    {
        var bands = knapsack.Heaviest().Select(choice => Band.Of(types, choice.Group, choice.Rotated, choice.Copies));
        return [.. bands.Select(band => band with { RowHeight = height })];
    }
}
