using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>Solves a user's MILP with SCIP or CBC. Their solutions are checked, and their bounds are claims.</summary>
/// <param name="linear">The model.</param>
/// <param name="backend"><c>scip</c> or <c>cbc</c>.</param>
/// <param name="whole">
/// The model in whole numbers, in which solutions are then checked exactly. Null if it has no such form.
/// </param>
/// <param name="run">Receives the solutions and the claims.</param>
internal sealed class FloatingSearch(LinearModel linear, string backend, WholeForm? whole, ModelRun run)
{
    /// <summary>A row may be missed by this share of its terms, which is the solvers' own tolerance.</summary>
    private const double RelativeMiss = 1e-6;

    /// <summary>And never by more than this, so that a row in whole numbers holds exactly.</summary>
    private const double LargestMiss = 1e-4;

    /// <summary>The solvers take a bound from here on for none, and a decimal holds all values below.</summary>
    private const double Endless = 1e20;

    /// <summary>Solves for the other variables, with a layout's coordinates fixed.</summary>
    public void SolveWith(Layout layout, string method, Budget budget)
    {
        var trial = OverOpenHeights();
        foreach (var (column, value) in run.Columns.ValuesOf(layout))
            trial.AddRow("", [(column, 1)], value, equality: true);
        Solve(trial, method, budget, hint: null);
    }

    public void Search(Budget budget)
    {
        var model = OverOpenHeights();
        var hint = run.Values?.Select(value => (double)value).ToArray();
        var claim = Solve(model, run.Method, budget, hint);

        // SCIP also says "infeasible" of a model whose cost can fall without end. With no costs it cannot.
        var isSolved = claim is { } cost && double.IsFinite(cost);
        if (!isSolved && model.Columns.Exists(CanLowerCostWithoutEnd) && !budget.Expired)
        {
            for (var index = 0; index < model.Columns.Count; index++)
                model.Columns[index] = model.Columns[index] with { Cost = 0 };
            claim = Solve(model, run.Method, budget, hint: null);
            if (claim is not double.PositiveInfinity)
            {
                run.Note("The objective may be unbounded. Give its variables finite bounds.");
                return;
            }
        }
        if (claim is { } bound)
            run.Claim(bound);
    }

    private static bool CanLowerCostWithoutEnd(LinearModel.Column column) =>
        (column.Cost > 0 && column.Lower <= -Endless) || (column.Cost < 0 && column.Upper >= Endless);

    private static bool Holds(LinearModel.Row row, double[] values)
    {
        var terms = Array.ConvertAll(row.Terms, term => term.Coefficient * values[term.Column]);
        var miss = row.RightSide - terms.Sum();
        var allowed = Math.Min(LargestMiss, RelativeMiss * (1 + terms.Sum(Math.Abs)));
        return (row.IsEquality ? Math.Abs(miss) : miss) <= allowed;
    }

    private LinearModel OverOpenHeights()
    {
        var model = linear.Copy();
        model.AddRow("", [(run.Columns.Height, 1)], run.Lowest);
        model.AddRow("", [(run.Columns.Height, -1)], -run.Highest);
        return model;
    }

    /// <summary>
    /// Offers the solver's solution, and returns what it claims of the cost. Null if it was stopped, since no word is
    /// believed after that, or if its solution fails.
    /// </summary>
    private double? Solve(LinearModel model, string method, Budget budget, double[]? hint)
    {
        using var solver = new LinearSolver(model, backend) { Parameters = MilpMethod.ParametersFor(backend) };
        var outcome = solver.Solve(budget, hint);
        if (outcome == LinearSolver.Outcome.Unknown)
            return null;
        var claim = outcome == LinearSolver.Outcome.Infeasible ? double.PositiveInfinity : Offer(solver.Values, method);
        return solver.WasStopped || outcome == LinearSolver.Outcome.Feasible ? null : claim;
    }

    /// <summary>Returns a solution's cost, or null if it fails once its integers are rounded.</summary>
    private double? Offer(double[] given, string method)
    {
        if (Array.Exists(given, value => Math.Abs(value) >= Endless))
            return null;
        double[] values =
        [
            .. given.Zip(linear.Columns, (value, column) => column.IsInteger ? Math.Round(value) : value),
        ];
        var solution = Array.ConvertAll(values, value => (decimal)value);
        var holds = whole?.IsSolvedBy(solution) ?? linear.Rows.TrueForAll(row => Holds(row, values));
        if (!holds || !run.IsPacking(solution))
        {
            run.Note($"A solution from the back end {backend} holds only within its tolerances, and was dropped.");
            return null;
        }

        // In decimals, so that whole costs come out whole.
        var costs = (whole?.Linear ?? linear).Columns.Zip(solution, (column, value) => (decimal)column.Cost * value);
        var cost = (double)costs.Sum();
        run.Offer(solution, cost, method);
        return cost;
    }
}
