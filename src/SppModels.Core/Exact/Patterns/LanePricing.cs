using SppModels.Bounds;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The bar relaxation of what is left of an order, by column generation. It gives each size a price, as a height, such
/// that no pattern holds more than its own height in prices. Such prices hold for any counts, so recent ones are kept,
/// and often settle a question with no LP or no knapsack.
/// </summary>
internal sealed class LanePricing
{
    /// <summary>With more sizes, <see cref="Bar"/> is slower than loading a real solver.</summary>
    public const int MostSizesForBar = 40;

    /// <summary>The knapsack takes whole weights, so a lane's share of the strip is multiplied by this.</summary>
    private const double Resolution = 1L << 36;

    /// <summary>Rounded weights cannot tell values apart that are closer than this share.</summary>
    private const double LeastRelativeError = 1e-9;

    /// <summary>Enough states to be exact on a strip of some thousands of units.</summary>
    private const long KnapsackWork = 500_000;

    /// <summary>Column generation tails off, and is stopped after so many patterns for each size.</summary>
    private const int MostPatternsPerSize = 30;

    private const int RememberedPrices = 48;

    private readonly Problem problem;
    private readonly ItemType[] types;
    private readonly PatternLp lp;
    private readonly Knapsack knapsack = new();
    private readonly Knapsack.Group[] groups;

    /// <summary>The prices by area, and then the remembered ones, oldest first.</summary>
    private readonly List<double[]> known = [];

    public LanePricing(Problem problem)
    {
        this.problem = problem;
        types = problem.Types;
        lp = new PatternLp(problem);
        groups = new Knapsack.Group[types.Length];
        known.Add(Array.ConvertAll(types, type => (double)type.Area / problem.Width));
    }

    /// <summary>The work of <see cref="BestKnown"/>, in rough nanoseconds.</summary>
    public int LookUpWork => known.Count * types.Length;

    /// <summary>The patterns of the last solve, with their heights.</summary>
    public IEnumerable<(Band[] Pattern, double Height)> Solution => lp.Solution();

    public static double Worth(int[] counts, double[] prices)
    {
        double worth = 0;
        for (var type = 0; type < counts.Length; type++)
            worth += counts[type] * prices[type];
        return worth;
    }

    /// <summary>The scale of the whole problem, which takes milliseconds for some dozens of sizes.</summary>
    public ConservativeScale Bar(Budget budget)
    {
        var prices = Solve(Array.ConvertAll(types, type => type.Count), error: 0, budget);
        return ScaleOf(problem, prices, budget);
    }

    /// <summary>Of the prices seen lately, those at which these counts are worth most.</summary>
    public double[] BestKnown(int[] counts)
    {
        var best = known[0];
        double mostWorth = 0;
        foreach (var prices in known)
        {
            var worth = Worth(counts, prices);
            if (worth > mostWorth)
            {
                mostWorth = worth;
                best = prices;
            }
        }
        return best;
    }

    /// <summary>
    /// The prices at which these counts are worth most, to within a height of <paramref name="error"/>.
    /// </summary>
    public double[] Solve(int[] counts, double error, Budget budget)
    {
        var best = BestKnown(counts);
        lp.Solve(counts);
        for (var round = 0; round < MostPatternsPerSize * types.Length; round++)
        {
            var gap = lp.Value - Worth(counts, best);
            if (gap <= Math.Max(error, LeastRelativeError * lp.Value) || budget.Spend(lp.TakeWork()))
                break;
            var trial = Trial(counts);
            budget.Spend(knapsack.Work);
            if (Worth(counts, trial) > Worth(counts, best))
                best = trial;
            if (!lp.Add(HeaviestPattern()))
                break;
        }
        budget.Spend(lp.TakeWork());
        Remember(best);
        return best;
    }

    /// <summary>
    /// Prices as a conservative scale of some of the order's copies. Its capacity comes from a knapsack in whole
    /// numbers, so its bound holds whatever the prices are.
    /// </summary>
    /// <param name="part">The copies.</param>
    /// <param name="prices">The prices.</param>
    /// <param name="budget">Is told the work.</param>
    public ConservativeScale ScaleOf(Problem part, double[] prices, Budget budget)
    {
        var partGroups = Array.ConvertAll(part.Types, type => GroupOf(type, prices[IndexOf(type)]));
        knapsack.Solve(partGroups, part.Width, workLimit: KnapsackWork);
        budget.Spend(knapsack.Work);
        return ConservativeScale.OfGroups(part, Math.Max(1, knapsack.Upper), partGroups);

        int IndexOf(ItemType size) =>
            Array.FindIndex(types, type => type.W == size.W && type.H == size.H && type.Turns == size.Turns);
    }

    private static Knapsack.Group GroupOf(ItemType type, double price)
    {
        var turnedWeight = type.Turns ? Whole(price / type.W) : 0;
        return new Knapsack.Group(type.Count, type.W, Whole(price / type.H), type.H, turnedWeight);

        static long Whole(double share) => Math.Clamp((long)Math.Round(share * Resolution), 0, Knapsack.MostWeight);
    }

    /// <summary>The LP's prices, scaled down until the heaviest pattern holds just its height.</summary>
    private double[] Trial(int[] counts)
    {
        var prices = new double[types.Length];
        for (var type = 0; type < types.Length; type++)
        {
            prices[type] = counts[type] > 0 ? lp.PriceOf(type) : 0;
            groups[type] = GroupOf(types[type], prices[type]);
        }
        knapsack.Solve(groups, problem.Width, workLimit: KnapsackWork);
        var heaviest = Math.Max(1, knapsack.Upper / Resolution);
        return Array.ConvertAll(prices, price => price / heaviest);
    }

    private Band[] HeaviestPattern()
    {
        var bands = new List<Band>();
        foreach (var choice in knapsack.Heaviest())
        {
            var index = bands.FindIndex(band => band.Type == choice.Group && band.Turned == choice.Turned);
            if (index < 0)
                bands.Add(Band.Of(types, choice.Group, choice.Turned, choice.Copies));
            else
                bands[index] = bands[index] with { Lanes = bands[index].Lanes + choice.Copies };
        }
        return [.. bands];
    }

    private void Remember(double[] prices)
    {
        if (prices == known[0])
            return;
        known.Remove(prices);
        known.Add(prices);
        if (known.Count > RememberedPrices)
            known.RemoveAt(1);
    }
}
