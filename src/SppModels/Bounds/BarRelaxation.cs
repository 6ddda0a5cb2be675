using SppModels.Primitives;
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

    /// <summary>The knapsack takes whole weights, so a trial u is multiplied by this and rounded.</summary>
    private const double Resolution = 1L << 32;

    /// <summary>The most rows that are added between two solves of the LP.</summary>
    private const int SetsPerRound = 24;

    /// <summary>The work limit of the knapsack that gives a trial its capacity, and so its bound.</summary>
    private const long TrialWork = 1_000_000;

    /// <summary>The work limit of a knapsack that only looks for one more row.</summary>
    private const long FurtherSetWork = 200_000;

    /// <summary>How far off the LP's value may be, as a share of itself, when it is rounded up.</summary>
    private const double ValueError = 1e-9;

    /// <summary>The best scale counts as optimal once the LP's value is within this share of its own.</summary>
    private const double OptimalityGap = 1e-8;

    /// <summary>A set must be too heavy by more than this to get a row.</summary>
    private const double RowTolerance = 1e-7;

    /// <summary>The largest denominator that <see cref="Simplify"/> tries.</summary>
    private const int MostDenominator = 5040;

    /// <summary>A numerator this near to a whole number counts as whole.</summary>
    private const double WholeTolerance = 1e-6;

    /// <summary>The centre's shares in a round's trials. The last trial is the LP's solution itself.</summary>
    private static readonly double[] Pulls = [0.8, 0.4, 0];

    private readonly Problem problem;
    private readonly ItemType[] types;
    private readonly LinearModel model = new();
    private readonly Knapsack knapsack = new();
    private readonly Knapsack.Group[] groups;

    /// <summary>The scale to beat, which is the answer if no trial does.</summary>
    private readonly ConservativeScale simple;

    /// <summary>The best scale so far. It is kept by type, so that a trial takes no time for each copy.</summary>
    private TypeScale best;

    /// <summary>The best trial so far, towards which the LP's jumpy solutions are drawn (Wentges 1997).</summary>
    private double[] centre;
    private double centreValue;

    private BarRelaxation(Problem problem)
    {
        this.problem = problem;
        types = problem.Types;
        groups = new Knapsack.Group[types.Length];
        simple = SimpleBounds.Bkcs(problem);
        best = new TypeScale(Groups: null, simple.Capacity, simple.Bound, simple.Value);
        centre = Array.ConvertAll(types, type => (double)type.W / problem.Width);
        centreValue = (double)problem.Area / problem.Width;
        foreach (var type in types)
        {
            // The model minimises, so a cost is minus the type's total height. It is scaled by types / area bound.
            var cost = -(double)type.Count * type.H / centreValue * types.Length;
            var mostSideBySide = Math.Min(type.Count, problem.Width / type.W);
            model.AddColumn("", 0, 1.0 / mostSideBySide, cost: cost);
        }
    }

    /// <param name="problem">The copies.</param>
    /// <param name="budget">When it expires, the best scale so far is returned.</param>
    /// <param name="toBeat">
    /// If given, the search stops once it is clear what the rounded bound is, or that it is no more than this.
    /// </param>
    public static ConservativeScale Solve(Problem problem, Budget budget, long? toBeat = null)
    {
        var bar = new BarRelaxation(problem);
        if (!budget.Expired)
            bar.Iterate(budget, toBeat);
        return bar.best.Groups is { } groups
            ? ConservativeScale.OfGroups(problem, bar.best.Capacity, groups)
            : bar.simple;
    }

    /// <summary>
    /// Whether this bound, on the reduced box of a height or on that box seen from the side, shows that the copies do
    /// not fit.
    /// </summary>
    public static bool RefutesSideways(Problem problem, int height, Budget budget) =>
        SidewaysBound.Refutes(problem, height, (strip, limit) => Solve(strip, budget, limit).Bound);

    private void Iterate(Budget budget, long? toBeat)
    {
        using var solver = new LinearSolver(model, LinearSolver.Glop) { Parameters = "use_dual_simplex:true" };
        while (solver.Solve(budget) == LinearSolver.Outcome.Optimal)
        {
            // The LP has only some of the rows, so no scale is above its value.
            var solution = solver.Values;
            var upper = ValueOf(solution);
            if (toBeat is not null && Rounding.Up(upper, ValueError) <= Math.Max(best.Bound, toBeat.Value))
                return;
            var isOptimal = upper <= best.Value * (1 + OptimalityGap);
            if (isOptimal || !Price(solution, budget))
            {
                Simplify(solution);
                return;
            }
        }
    }

    /// <summary>Σ uᵢhᵢ over the copies, given a weight u for each type.</summary>
    private double ValueOf(double[] weights) => types.Select((type, i) => weights[i] * type.Count * type.H).Sum();

    /// <summary>
    /// Adds rows that the LP's solution breaks, found at a point between it and the centre. Says whether there were
    /// any.
    /// </summary>
    private bool Price(double[] solution, Budget budget)
    {
        foreach (var pull in Pulls)
        {
            var trial = solution.Select((weight, i) => (pull * centre[i]) + ((1 - pull) * Math.Max(0, weight)));
            TryAsCentre([.. trial]);
            if (AddBrokenRows(solution, budget))
                return true;
        }
        return false;
    }

    /// <summary>Tries weights, and moves the centre to their scale if that is better.</summary>
    private void TryAsCentre(double[] trial)
    {
        var heaviest = Try(trial, Resolution);
        if (heaviest <= 0)
            return;
        var value = ValueOf(trial) / heaviest;
        if (value > centreValue)
        {
            centre = Array.ConvertAll(trial, weight => weight / heaviest);
            centreValue = value;
        }
    }

    /// <summary>Adds the last trial's heaviest sets while the LP's solution breaks them. Says whether it did.</summary>
    private bool AddBrokenRows(double[] solution, Budget budget)
    {
        var rowsBefore = model.Rows.Count;
        for (var i = 0; i < SetsPerRound; i++)
        {
            if (budget.Spend(knapsack.Work))
                break;
            var set = HeaviestSet();
            if (set.Sum(member => member.Share * solution[member.Type]) <= 1 + RowTolerance)
                break;
            model.AddRow("", set.Select(member => (member.Type, -member.Share)), -1);

            // Sets with no type in common move the LP much further than near copies of one set do.
            foreach (var member in set)
                groups[member.Type] = groups[member.Type] with { Weight = 0, TurnedWeight = 0 };
            knapsack.Solve(groups, problem.Width, workLimit: FurtherSetWork);
        }
        return model.Rows.Count > rowsBefore;
    }

    /// <summary>The types in the knapsack's solution, each with the multiple of its u that it weighs there.</summary>
    private (int Type, double Share)[] HeaviestSet()
    {
        var byType = knapsack.Heaviest().GroupBy(choice => choice.Group);
        return [.. byType.Select(choices => (choices.Key, choices.Sum(ShareOf)))];

        double ShareOf(Knapsack.Choice choice)
        {
            var type = types[choice.Group];
            var perCopy = choice.Turned ? (double)type.H / type.W : 1;
            return choice.Copies * perCopy;
        }
    }

    /// <summary>
    /// Rounds weights to a grid, keeps their scale if it is the best, and returns the weight of the heaviest set.
    /// </summary>
    private double Try(double[] trial, double grid)
    {
        for (var i = 0; i < types.Length; i++)
        {
            var type = types[i];
            var turnedWeight = type.Turns ? Whole(trial[i] * type.H / type.W) : 0;
            groups[i] = new Knapsack.Group(type.Count, type.W, Whole(trial[i]), type.H, turnedWeight);
        }
        knapsack.Solve(groups, problem.Width, workLimit: TrialWork);
        KeepIfBest(capacity: Math.Max(1, knapsack.Upper));
        return knapsack.Upper / grid;

        long Whole(double weight) => Math.Clamp((long)Math.Round(weight * grid), 0, Knapsack.MostWeight);
    }

    /// <summary>Keeps the groups' weights if they beat the best, as <see cref="ConservativeScale.Or"/> would.</summary>
    private void KeepIfBest(long capacity)
    {
        decimal total = 0;
        for (var i = 0; i < types.Length; i++)
        {
            var mass = (decimal)groups[i].Weight * types[i].H;
            if (types[i].Turns)
                mass = Math.Min(mass, (decimal)groups[i].TurnedWeight * types[i].W);
            total += types[i].Count * mass;
        }
        var bound = WholeNumbers.DivideUp(total, capacity);
        var value = Math.Min(bound, (double)total / capacity);
        if (bound > best.Bound || (bound == best.Bound && value > best.Value))
            best = new TypeScale([.. groups], capacity, bound, value);
    }

    /// <summary>
    /// An optimal vertex often has a small denominator, which gives the exact value and a readable certificate.
    /// </summary>
    private void Simplify(double[] vertex)
    {
        for (var denominator = 1; denominator <= MostDenominator; denominator++)
        {
            if (Array.TrueForAll(vertex, weight => IsWhole(weight * denominator)))
            {
                Try(vertex, denominator);
                return;
            }
        }

        static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) < WholeTolerance;
    }

    /// <summary>A scale with a group of weights for each type. With no groups it stands for the simple scale.</summary>
    private sealed record TypeScale(Knapsack.Group[]? Groups, long Capacity, long Bound, double Value);
}
