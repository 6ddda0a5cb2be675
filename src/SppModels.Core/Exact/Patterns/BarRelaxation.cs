using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Exact;

/// <summary>
/// The bar relaxation (Scheithauer 1999), by column generation: cover each copy's height with patterns, which are sets
/// that fit side by side. Its dual values, as heights, are such that no pattern holds more than its own height in them,
/// so they are the best conservative scale there is.
/// </summary>
/// <remarks>
/// Every trial of dual values, rounded to whole numbers and divided by its knapsack's weight, is a true scale. So
/// floating point can cost strength and never validity, and the search can stop at any time. Such values hold for any
/// counts of the sizes, so recent ones are kept, and often settle a question with no LP or no knapsack.
/// </remarks>
internal sealed class BarRelaxation
{
    /// <summary>The LP has a dense inverse, with a row and a column for each size.</summary>
    public const int MostSizes = 3000;

    /// <summary>Up to so many sizes it takes milliseconds, and plain column generation is the quickest.</summary>
    public const int FewSizes = 40;

    /// <summary>
    /// With more sizes, a round adds up to so many patterns that have no size in common. Those move the LP much further
    /// than near copies of one pattern do.
    /// </summary>
    private const int PatternsPerRound = 24;

    /// <summary>The largest denominator that <see cref="Simplified"/> tries.</summary>
    private const int MostDenominator = 5040;

    /// <summary>A numerator this near to a whole number counts as whole.</summary>
    private const double WholeTolerance = 1e-6;

    /// <summary>The knapsack takes whole weights, so a lane's share of the strip is multiplied by this.</summary>
    private const double Resolution = 1L << 36;

    /// <summary>Rounded weights cannot tell values apart that are closer than this share.</summary>
    private const double LeastRelativeError = 1e-9;

    /// <summary>Enough states to be exact on a strip of some thousands of units.</summary>
    private const long KnapsackWork = 500_000;

    /// <summary>Column generation tails off, and is stopped after so many patterns for each size.</summary>
    private const int MostPatternsPerSize = 30;

    private const int RememberedDuals = 48;

    /// <summary>The work of reducing a box, in rough nanoseconds.</summary>
    private const long WorkPerBox = 300_000;

    /// <summary>
    /// With many sizes the LP's dual values jump about, so a trial lies this share of the way from them to the best so
    /// far (Wentges 1997). If that gives no pattern, the next share is tried.
    /// </summary>
    private static readonly double[] Smoothings = [0.8, 0.4, 0];

    private readonly Problem problem;
    private readonly ItemType[] types;
    private readonly PatternLp lp;
    private readonly Knapsack knapsack = new();
    private readonly Knapsack.Group[] groups;

    /// <summary>The dual values by area, and then the remembered ones, oldest first.</summary>
    private readonly List<double[]> known = [];

    public BarRelaxation(Problem problem)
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

    public static double Worth(int[] counts, double[] duals)
    {
        double worth = 0;
        for (var type = 0; type < counts.Length; type++)
            worth += counts[type] * duals[type];
        return worth;
    }

    /// <summary>The best scale there is.</summary>
    /// <param name="problem">The copies.</param>
    /// <param name="budget">When it expires, the best scale so far is returned.</param>
    /// <param name="toBeat">
    /// If given, the search stops once it is clear what the rounded bound is, or that it is no more than this.
    /// </param>
    public static ConservativeScale Solve(Problem problem, Budget budget, long? toBeat = null)
    {
        var simple = SimpleBounds.Bkcs(problem);
        return budget.Expired ? simple : simple.Or(new BarRelaxation(problem).Scale(budget, toBeat));
    }

    /// <summary>Gives a run the bound and its dual values, if there are <see cref="FewSizes"/>.</summary>
    public static void OfferIfQuick(Incumbent best, Budget budget)
    {
        if (best.Problem.Types.Length <= FewSizes)
            best.OfferBound(Solve(best.Problem, budget), "bar");
    }

    /// <summary>
    /// Whether this bound shows that copies which cannot rotate do not fit a height: on the reduced box, or on that box
    /// seen from the side, where it is a strip as wide as the height.
    /// </summary>
    public static bool RefutesSideways(Problem problem, int height, Budget budget)
    {
        budget.Spend(WorkPerBox);
        var box = new Box(problem, height, tighten: true);
        if (box.IsRefuted || box.Problem.Count == 0)
            return box.IsRefuted;
        return Exceeds(box.Problem, box.Height) || Exceeds(box.Problem.Transposed(box.Height), box.Problem.Width);

        bool Exceeds(Problem strip, int limit) => Solve(strip, budget, toBeat: limit).Bound > limit;
    }

    /// <summary>The scale of the whole problem. </summary>
    public ConservativeScale Scale(Budget budget, long? toBeat = null)
    {
        var duals = Generate(Array.ConvertAll(types, type => type.Count), IsClear, budget);
        var scale = ScaleOf(problem, duals, budget);
        return Simplified() is { } simplified ? simplified.Or(scale) : scale;

        bool IsClear(double lower, double upper) =>
            toBeat is { } known
            && Math.Ceiling(upper * (1 - LeastRelativeError))
                <= Math.Max(known, Math.Ceiling(lower * (1 - WholeTolerance)));
    }

    /// <summary>Of the dual values seen lately, those at which these counts are worth most.</summary>
    public double[] BestKnown(int[] counts)
    {
        var best = known[0];
        double mostWorth = 0;
        foreach (var duals in known)
        {
            var worth = Worth(counts, duals);
            if (worth > mostWorth)
            {
                mostWorth = worth;
                best = duals;
            }
        }
        return best;
    }

    /// <summary>
    /// The dual values at which these counts are worth most, to within a height of <paramref name="error"/>.
    /// </summary>
    public double[] DualsFor(int[] counts, double error, Budget budget) =>
        Generate(counts, (lower, upper) => upper - lower <= error, budget);

    /// <summary>
    /// Dual values as a conservative scale of some of the order's copies. Its capacity comes from a knapsack in whole
    /// numbers, so its bound holds whatever the dual values are.
    /// </summary>
    /// <param name="part">The copies.</param>
    /// <param name="duals">The dual values.</param>
    /// <param name="budget">Is told the work.</param>
    public ConservativeScale ScaleOf(Problem part, double[] duals, Budget budget)
    {
        var partGroups = Array.ConvertAll(part.Types, type => GroupOf(type, duals[IndexOf(type)]));
        knapsack.Solve(partGroups, part.Width, workLimit: KnapsackWork);
        budget.Spend(knapsack.Work);
        return Knapsack.ScaleOf(part, Math.Max(1, knapsack.Upper), partGroups);

        int IndexOf(ItemType size) =>
            Array.FindIndex(types, type => type.W == size.W && type.H == size.H && type.CanRotate == size.CanRotate);
    }

    private static Knapsack.Group GroupOf(ItemType type, double dual, double grid = Resolution)
    {
        var rotatedWeight = type.CanRotate ? Whole(dual / type.W) : 0;
        return new Knapsack.Group(type.Count, type.W, Whole(dual / type.H), type.H, rotatedWeight);

        long Whole(double share) => Math.Clamp((long)Math.Round(share * grid), 0, Knapsack.MostWeight);
    }

    /// <summary>The best dual values found for these counts.</summary>
    /// <param name="counts">The copies of each size.</param>
    /// <param name="isEnough">Is given their worth and the LP's value, between which the optimum lies.</param>
    /// <param name="budget">When it expires, the search stops.</param>
    private double[] Generate(int[] counts, Func<double, double, bool> isEnough, Budget budget)
    {
        var best = BestKnown(counts);
        lp.Solve(counts, budget);
        var hasImproved = true;
        for (var round = 0; hasImproved && round < MostPatternsPerSize * types.Length; round++)
        {
            var (lower, upper) = (Worth(counts, best), lp.Value);
            if (upper - lower <= LeastRelativeError * upper || isEnough(lower, upper) || budget.Spend(lp.TakeWork()))
                break;
            foreach (var smoothing in types.Length > FewSizes ? Smoothings : Smoothings[^1..])
            {
                var trial = Trial(counts, best, smoothing);
                if (Worth(counts, trial) > Worth(counts, best))
                    best = trial;
                hasImproved = AddPatterns(budget);
                if (hasImproved)
                    break;
            }
        }
        budget.Spend(lp.TakeWork());
        Remember(best);
        return best;
    }

    /// <summary>Adds the last trial's heaviest patterns while they improve the LP, and says whether any did.</summary>
    private bool AddPatterns(Budget budget)
    {
        var added = 0;
        while (!budget.Spend(knapsack.Work + lp.TakeWork()))
        {
            var pattern = HeaviestPattern();
            if (!lp.Add(pattern))
                break;
            added++;
            if (types.Length <= FewSizes || added == PatternsPerRound)
                break;
            foreach (var band in pattern)
                groups[band.Type] = groups[band.Type] with { Weight = 0, RotatedWeight = 0 };
            knapsack.Solve(groups, problem.Width, workLimit: KnapsackWork);
        }
        return added > 0 && lp.Reoptimise(budget);
    }

    /// <summary>
    /// An optimal vertex often has a small denominator, which gives the exact value and a readable certificate.
    /// </summary>
    private ConservativeScale? Simplified()
    {
        var shares = Array.ConvertAll(Ordering.Identity(types.Length), type => lp.DualOf(type) / types[type].H);
        for (var denominator = 1; denominator <= MostDenominator; denominator++)
        {
            if (!Array.TrueForAll(shares, share => IsWhole(share * denominator)))
                continue;
            for (var type = 0; type < types.Length; type++)
                groups[type] = GroupOf(types[type], lp.DualOf(type), grid: denominator);
            knapsack.Solve(groups, problem.Width, workLimit: KnapsackWork);
            return Knapsack.ScaleOf(problem, Math.Max(1, knapsack.Upper), groups);
        }
        return null;

        static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) < WholeTolerance;
    }

    /// <summary>
    /// The LP's dual values after smoothing, scaled down until the heaviest pattern holds just its height.
    /// </summary>
    private double[] Trial(int[] counts, double[] best, double smoothing)
    {
        var duals = new double[types.Length];
        for (var type = 0; type < types.Length; type++)
        {
            duals[type] = counts[type] > 0 ? (smoothing * best[type]) + ((1 - smoothing) * lp.DualOf(type)) : 0;
            groups[type] = GroupOf(types[type], duals[type]);
        }
        knapsack.Solve(groups, problem.Width, workLimit: KnapsackWork);
        var heaviest = Math.Max(1, knapsack.Upper / Resolution);
        return Array.ConvertAll(duals, dual => dual / heaviest);
    }

    private Band[] HeaviestPattern()
    {
        var bands = new List<Band>();
        foreach (var choice in knapsack.Heaviest())
        {
            var index = bands.FindIndex(band => band.Type == choice.Group && band.Rotated == choice.Rotated);
            if (index < 0)
                bands.Add(Band.Of(types, choice.Group, choice.Rotated, choice.Copies));
            else
                bands[index] = bands[index] with { Lanes = bands[index].Lanes + choice.Copies };
        }
        return [.. bands];
    }

    private void Remember(double[] duals)
    {
        if (duals == known[0])
            return;
        known.Remove(duals);
        known.Add(duals);
        if (known.Count > RememberedDuals)
            known.RemoveAt(1);
    }
}
