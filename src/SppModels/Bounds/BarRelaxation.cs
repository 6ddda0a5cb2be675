using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Bounds;

/// <summary>
/// The best conservative scale there is: the dual of covering each copy's height with sets that fit side by
/// side (Scheithauer 1999). It maximises Σ uᵢhᵢ, and adds a row Σ uᵢ ≤ 1 for each set that a knapsack finds too
/// heavy. Every trial u, rounded to integers and divided by its knapsack's weight, is a true scale, so floating
/// point can cost strength and never validity, and the search can stop at any time.
/// </summary>
/// <remarks>A copy that may turn has the same uᵢhᵢ either way, so its turned weight is uᵢhᵢ/wᵢ.</remarks>
internal sealed class BarRelaxation
{
    public const int MostTypes = 3000;

    private const double Resolution = 1L << 32;
    private const int SetsPerRound = 24;

    private readonly Problem problem;
    private readonly ItemType[] types;
    private readonly LinearModel model = new();
    private readonly Knapsack knapsack = new();
    private readonly Knapsack.Group[] groups;
    private ConservativeScale best;

    /// <summary>The best trial so far, towards which the LP's jumpy solutions are drawn (Wentges 1997).</summary>
    private double[] centre;
    private double centreValue;

    private BarRelaxation(Problem problem)
    {
        (this.problem, types) = (problem, problem.Types);
        groups = new Knapsack.Group[types.Length];
        best = SimpleBounds.Bkcs(problem);
        centre = Array.ConvertAll(types, type => (double)type.W / problem.Width);
        centreValue = (double)problem.Area / problem.Width;
        foreach (var type in types)
        {
            var most = 1.0 / Math.Min(type.Count, problem.Width / type.W);
            model.AddColumn("", 0, most, cost: -(double)type.Count * type.H / centreValue * types.Length);
        }
    }

    /// <param name="problem">The copies.</param>
    /// <param name="budget">When it expires, the best scale so far is returned.</param>
    /// <param name="toBeat">If given, the search stops once it is clear what the rounded bound is, or that it is no more than this.</param>
    public static ConservativeScale Solve(Problem problem, Budget budget, long? toBeat = null)
    {
        var bar = new BarRelaxation(problem);
        if (!budget.Expired)
            bar.Iterate(budget, toBeat);
        return bar.best;
    }

    /// <summary>Whether this bound, on the reduced box of a height or on that box seen from the side, shows that the copies do not fit.</summary>
    public static bool RefutesSideways(Problem problem, int height, Budget budget) =>
        SidewaysBound.Refutes(problem, height, (strip, limit) => Solve(strip, budget, limit).Bound);

    private void Iterate(Budget budget, long? toBeat)
    {
        using var solver = new LinearSolver(model, "glop") { Parameters = "use_dual_simplex:true" };
        while (solver.Solve(budget) == LinearSolver.Outcome.Optimal)
        {
            var u = solver.Values;
            var upper = ValueOf(u);
            if (toBeat is not null && Rounding.Up(upper, 1e-9) <= Math.Max(best.Bound, toBeat.Value))
                return;
            if (
                upper <= best.Value * (1 + 1e-8)
                || !(Price(u, 0.8, budget) || Price(u, 0.4, budget) || Price(u, 0, budget))
            )
            {
                Simplify(u);
                return;
            }
        }
    }

    private double ValueOf(double[] u) => types.Select((type, t) => u[t] * type.Count * type.H).Sum();

    /// <summary>Adds rows that the LP's solution breaks, found at a point between it and the centre. Says whether there were any.</summary>
    private bool Price(double[] u, double pull, Budget budget)
    {
        var trial = u.Select((value, t) => (pull * centre[t]) + ((1 - pull) * Math.Max(0, value))).ToArray();
        var heaviest = Try(trial, Resolution);
        if (heaviest > 0 && ValueOf(trial) / heaviest > centreValue)
            (centre, centreValue) = (Array.ConvertAll(trial, value => value / heaviest), ValueOf(trial) / heaviest);

        // Sets with no type in common move the LP much further than near copies of one set do.
        var rows = model.Rows.Count;
        for (var k = 0; k < SetsPerRound && !budget.Spend(knapsack.Work); k++)
        {
            var set = knapsack
                .Heaviest()
                .GroupBy(choice => choice.Group)
                .Select(same =>
                    (
                        Type: same.Key,
                        Share: same.Sum(choice =>
                            choice.Copies * (choice.Turned ? (double)types[same.Key].H / types[same.Key].W : 1)
                        )
                    )
                )
                .ToArray();
            if (set.Sum(member => member.Share * u[member.Type]) <= 1 + 1e-7)
                break;
            model.AddRow("", set.Select(member => (member.Type, -member.Share)), -1);
            foreach (var member in set)
                groups[member.Type] = groups[member.Type] with { Weight = 0, TurnedWeight = 0 };
            knapsack.Solve(groups, problem.Width, workLimit: 200_000);
        }
        return model.Rows.Count > rows;
    }

    /// <summary>Rounds weights to a grid, keeps their scale if it is the best, and returns the weight of the heaviest set.</summary>
    private double Try(double[] u, double grid)
    {
        for (var t = 0; t < types.Length; t++)
        {
            var type = types[t];
            groups[t] = new Knapsack.Group(
                type.Count,
                type.W,
                Whole(u[t]),
                type.H,
                type.Turns ? Whole(u[t] * type.H / type.W) : 0
            );
        }
        knapsack.Solve(groups, problem.Width, workLimit: 1_000_000);
        long[] weights = new long[problem.Count],
            turned = new long[problem.Count];
        for (var t = 0; t < types.Length; t++)
        {
            foreach (var copy in types[t].Copies)
                (weights[copy], turned[copy]) = (groups[t].Weight, groups[t].TurnedWeight);
        }
        best = best.Or(new ConservativeScale(problem, Math.Max(1, knapsack.Upper), weights, turned));
        return knapsack.Upper / grid;

        long Whole(double weight) => Math.Clamp((long)Math.Round(weight * grid), 0, Knapsack.MostWeight);
    }

    /// <summary>An optimal vertex often has a small denominator, which gives the exact value and a readable certificate.</summary>
    private void Simplify(double[] u)
    {
        var denominator = Enumerable
            .Range(1, 5040)
            .FirstOrDefault(d => Array.TrueForAll(u, value => Math.Abs((value * d) - Math.Round(value * d)) < 1e-6));
        if (denominator > 0)
            Try(u, denominator);
    }
}
