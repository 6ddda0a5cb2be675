using Google.OrTools.Sat;
using SppModels.Search;

namespace SppModels.Solvers;

/// <summary>
/// Gives a <see cref="LinearModel"/> to CP-SAT, which takes every column to be whole and rounds nothing.
/// </summary>
internal static class WholeSolver
{
    /// <summary>
    /// Minimises column 0.
    /// </summary>
    /// <param name="linear">A model whose numbers are all whole.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="parameters">Further parameters, in text form.</param>
    /// <param name="found">Told the values of all columns at each solution.</param>
    /// <param name="bounded">Told each bound on that column: one above its range if there is no solution.</param>
    /// <param name="attempt">Varies the seed.</param>
    /// <param name="hint">A solution to start from.</param>
    /// <param name="conflicts">Told the number of conflicts at the end, also after a stop.</param>
    public static void Minimise(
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
            Tell,
            attempt,
            conflicts
        );
        if (response?.Status == CpSolverStatus.Infeasible)
            Tell(highest + 1);
        else if (response?.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            Tell(response.BestObjectiveBound);

        // A bound at the lower end of the range only repeats what the model was told.
        void Tell(double bound)
        {
            var whole = Rounding.Up(Math.Clamp(bound, lowest, highest + 1), Rounding.ArithmeticError);
            if (whole > lowest)
                bounded(whole);
        }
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
