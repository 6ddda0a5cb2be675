using Google.OrTools.Sat;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>Solves a public model with CP-SAT. Each solve is of a copy, so the user's model stays as it is.</summary>
/// <param name="model">A valid model, whose cost is the sum in its objective.</param>
/// <param name="parameters">Further parameters, in text form.</param>
/// <param name="run">Receives the solutions.</param>
internal sealed class SatSearch(CpModel model, string parameters, ModelRun run)
{
    /// <summary>Why CP-SAT cannot take a model, or null if it can.</summary>
    public static string? FaultIn(CpModel model)
    {
        if (model.Validate() is { Length: > 0 } fault)
            return fault;
        if (model.Model.FloatingPointObjective is not null)
            return "the objective must have whole coefficients";
        var objective = model.Model.Objective ?? new CpObjectiveProto();
        var largestCost = SatSums.Largest(model.Model, objective.Vars, objective.Coeffs);
        return largestCost < WholeForm.LargestExact
            ? null
            : "the objective can pass 2^53, where its bounds are rounded";
    }

    /// <summary>Solves for the other variables, with a layout's coordinates fixed.</summary>
    public void SolveWith(Layout layout, string method, Budget budget)
    {
        var trial = Copy();
        trial.Model.SolutionHint = null;
        foreach (var (column, value) in run.Columns.ValuesOf(layout))
            Require(trial, column, value, value);
        SatCall.Solve(trial, budget.WithThreads(1), "", found: values => Offer(values, method));
    }

    /// <summary>Searches until the budget expires or the model is solved.</summary>
    /// <param name="budget">The limits.</param>
    /// <param name="bounded">Told each bound on the cost. It is infinite if there is no solution.</param>
    public void Search(Budget budget, Action<double> bounded)
    {
        if (budget.Expired)
            return;
        var copy = Copy();
        copy.Model.SolutionHint ??= Hint();
        var response = SatCall.Solve(
            copy,
            budget,
            parameters,
            found: values => Offer(values, run.Method),
            bounded: bound => bounded(Whole(bound))
        );
        if (response?.Status == CpSolverStatus.Infeasible)
            bounded(double.PositiveInfinity);
        else if (response?.Status == CpSolverStatus.Optimal)
            bounded(CostOf(response.Solution));
        else if (response?.Status == CpSolverStatus.Feasible)
            bounded(Whole(response.BestObjectiveBound));

        static double Whole(double bound) =>
            Rounding.Up(Math.Clamp(bound, -WholeForm.LargestExact, WholeForm.LargestExact), Rounding.ArithmeticError);
    }

    private static void Require(CpModel model, int column, long least, long most)
    {
        var row = new LinearConstraintProto
        {
            Vars = { column },
            Coeffs = { 1 },
            Domain = { least, most },
        };
        model.Model.Constraints.Add(new ConstraintProto { Linear = row });
    }

    /// <summary>The model, over the heights still open, with the bare cost as its objective.</summary>
    private CpModel Copy()
    {
        var copy = new CpModel();
        copy.Model.MergeFrom(model.Model);
        Require(copy, run.Columns.Height, run.Lowest, run.Highest);
        if (copy.Model.Objective is { } objective)
        {
            objective.Offset = 0;
            objective.ScalingFactor = 1;
        }
        return copy;
    }

    private PartialVariableAssignment Hint()
    {
        var solution = run.Values?.Select((value, column) => (column, (long)value));
        var hint = new PartialVariableAssignment();
        foreach (var (column, value) in solution ?? run.Columns.ValuesOf(run.Hint))
        {
            hint.Vars.Add(column);
            hint.Values.Add(value);
        }
        return hint;
    }

    private void Offer(IReadOnlyList<long> values, string method) =>
        run.Offer([.. values.Select(value => (decimal)value)], CostOf(values), method);

    private long CostOf(IReadOnlyList<long> values) =>
        model.Model.Objective is { } objective ? SatSums.Of(objective.Vars, objective.Coeffs, values) : 0;
}
