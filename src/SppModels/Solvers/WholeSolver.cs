using Google.OrTools.Sat;
using SppModels.Search;

namespace SppModels.Solvers;

/// <summary>
/// Gives a <see cref="LinearModel"/> to CP-SAT, which takes every column to be whole and rounds nothing.
/// </summary>
internal static class WholeSolver
{
    /// <summary>
    /// Minimises column 0, and returns the bound proved on it: one above its range if there is no solution.
    /// </summary>
    /// <param name="linear">A model whose numbers are all whole.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="parameters">Further parameters, in text form.</param>
    /// <param name="found">Told the values of all columns at each solution.</param>
    /// <param name="bounded">Told bounds on the way.</param>
    /// <param name="attempt">Varies the seed.</param>
    /// <param name="hint">A solution to start from.</param>
    /// <param name="conflicts">Told the number of conflicts at the end, also after a stop.</param>
    public static long Minimise(
        LinearModel linear,
        Budget budget,
        string parameters,
        Action<double[]> found,
        Action<long> bounded,
        int attempt = 0,
        double[]? hint = null,
        Action<long>? conflicts = null
    )
    {
        var lowest = (long)linear.Columns[0].Lower;
        var highest = (long)linear.Columns[0].Upper;
        var response = SatCall.Solve(
            ToSat(linear, hint),
            budget,
            parameters,
            values => found([.. values.Select(value => (double)value)]),
            bound => bounded(WithinRange(bound)),
            attempt,
            conflicts
        );
        return response?.Status switch
        {
            CpSolverStatus.Infeasible => highest + 1,
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => WithinRange(response.BestObjectiveBound),
            _ => lowest,
        };

        long WithinRange(double bound) => Rounding.Up(Math.Clamp(bound, lowest, highest + 1), Rounding.ArithmeticError);
    }

    /// <summary>The model for CP-SAT. Its numbers must all be whole.</summary>
    public static CpModel ToSat(LinearModel linear, double[]? hint = null)
    {
        var model = new CpModel();
        foreach (var column in linear.Columns)
            model.Model.Variables.Add(new IntegerVariableProto { Domain = { (long)column.Lower, (long)column.Upper } });
        foreach (var row in linear.Rows)
        {
            var least = (long)row.RightSide;
            var sum = new LinearConstraintProto { Domain = { least, row.IsEquality ? least : long.MaxValue } };
            foreach (var (column, coefficient) in row.Terms)
            {
                sum.Vars.Add(column);
                sum.Coeffs.Add((long)coefficient);
            }
            model.Model.Constraints.Add(new ConstraintProto { Linear = sum });
        }
        foreach (var (index, column) in linear.Columns.Index().Where(entry => entry.Item.Cost != 0))
        {
            model.Model.Objective ??= new CpObjectiveProto();
            model.Model.Objective.Vars.Add(index);
            model.Model.Objective.Coeffs.Add((long)column.Cost);
        }
        if (hint is not null)
        {
            model.Model.SolutionHint = new PartialVariableAssignment
            {
                Vars = { Enumerable.Range(0, hint.Length) },
                Values = { hint.Select(value => (long)value) },
            };
        }
        return model;
    }
}
