using System.Globalization;
using Google.OrTools.LinearSolver;
using static System.FormattableString;

namespace SppModels.Solvers;

/// <summary>Moves a model and a solution into and out of a <see cref="Solver"/> that a user holds.</summary>
internal static class SolverContents
{
    /// <summary>Adds a model to an empty solver, with its names, and returns the variables.</summary>
    public static Variable[] Load(Solver solver, LinearModel model)
    {
        var variables = model.Columns.ConvertAll(column => Add(solver, column));
        foreach (var row in model.Rows)
            Add(solver, row, variables);
        return [.. variables];
    }

    public static Variable Add(Solver solver, LinearModel.Column column)
    {
        var variable = solver.MakeVar(column.Lower, column.Upper, column.IsInteger, column.Name);
        if (column.Cost != 0)
            solver.Objective().SetCoefficient(variable, column.Cost);
        return variable;
    }

    public static Constraint Add(Solver solver, LinearModel.Row row, List<Variable> variables)
    {
        var upper = row.IsEquality ? row.RightSide : double.PositiveInfinity;
        var constraint = solver.MakeConstraint(row.RightSide, upper, row.Name);
        foreach (var (column, coefficient) in row.Terms)
            constraint.SetCoefficient(variables[column], coefficient);
        return constraint;
    }

    /// <summary>
    /// The solver's model as it is now. A row with an upper side is negated, and one with both is split.
    /// </summary>
    /// <exception cref="InputException">A number in it is not a number.</exception>
    public static LinearModel Read(Solver solver)
    {
        var pattern = new Pattern(solver);
        var objective = solver.Objective();
        var sign = objective.Maximization() ? -1 : 1;
        var model = new LinearModel { IsNegated = sign < 0, Offset = sign * objective.Offset() };
        var variables = solver.variables().ToArray();
        foreach (var (index, variable) in variables.Index())
        {
            var cost = sign * objective.GetCoefficient(variable);
            var (lower, upper) = (variable.Lb(), variable.Ub());
            var isInteger = pattern.IsInteger[index] || (lower == upper && double.IsInteger(lower));
            if (isInteger)
                (lower, upper) = (WithoutNoise(lower), WithoutNoise(upper));
            model.AddColumn(variable.Name(), lower, upper, isInteger, cost);
        }
        foreach (var (index, row) in solver.constraints().Index())
        {
            var terms = pattern.ColumnsOf[index].ConvertAll(column => (column, row.GetCoefficient(variables[column])));
            AddSides(model, row, terms);
        }
        RejectUndefined(model);
        return model;
    }

    /// <summary>
    /// Makes a solution the one that <see cref="Variable.SolutionValue"/> gives, and says whether SCIP took it. The
    /// solver has no setter for that, so it gets the solution as a hint, and stops at its first.
    /// </summary>
    public static bool SetSolution(Solver solver, double[] values)
    {
        var variables = solver.variables();
        solver.Reset();
        solver.SetHint(variables, values);

        // If the hint is refused, the limit on nodes keeps SCIP from searching.
        solver.SetSolverSpecificParametersAsString("limits/solutions = 1\nlimits/nodes = 0\nmisc/catchctrlc = FALSE");
        var status = solver.Solve();
        solver.SetSolverSpecificParametersAsString("limits/solutions = -1\nlimits/nodes = -1");
        solver.SetHint([], []);
        var hasSolution = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        var isTaken = hasSolution && variables.Select(variable => variable.SolutionValue()).SequenceEqual(values);
        if (!isTaken)
            solver.Reset();
        return isTaken;
    }

    /// <summary>
    /// An integer's bound such as 0.29 × 100 misses 29 by a rounding error, which SCIP and CBC would forgive.
    /// </summary>
    private static double WithoutNoise(double bound)
    {
        const double Tolerance = 1e-6;
        return Math.Abs(bound - Math.Round(bound)) <= Tolerance ? Math.Round(bound) : bound;
    }

    private static void AddSides(LinearModel model, Constraint row, List<(int Column, double Coefficient)> terms)
    {
        var name = row.Name();
        var lower = row.Lb();
        var upper = row.Ub();
        if (!double.IsNegativeInfinity(lower))
            model.AddRow(name, terms, lower, equality: lower == upper);
        if (!double.IsPositiveInfinity(upper) && lower != upper)
            model.AddRow(name, terms.Select(term => (term.Column, -term.Coefficient)), -upper);
    }

    private static void RejectUndefined(LinearModel model)
    {
        foreach (var column in model.Columns)
        {
            if (double.IsNaN(column.Lower) || double.IsNaN(column.Upper) || !double.IsFinite(column.Cost))
                throw new InputException($"the variable {column.Name} has a bound or a cost that is not a number");
        }
        foreach (var row in model.Rows)
        {
            if (!double.IsFinite(row.RightSide) || Array.Exists(row.Terms, term => !double.IsFinite(term.Coefficient)))
                throw new InputException($"the row {row.Name} has a number that is not finite");
        }
        if (!double.IsFinite(model.Offset))
            throw new InputException(Invariant($"the objective has the constant {model.Offset}"));
    }

    /// <summary>
    /// Which variables each row has, and which are integers. OR-Tools' C# classes tell neither, so both are read from
    /// its MPS text, in which V7 is variable 7 and C3 is row 3. The numbers in that text are rounded, and are not used.
    /// </summary>
    private sealed class Pattern
    {
        private string section = "";
        private bool isAmongIntegers;

        public Pattern(Solver solver)
        {
            IsInteger = new bool[solver.NumVariables()];
            ColumnsOf = [.. Enumerable.Range(0, solver.NumConstraints()).Select(_ => new List<int>())];
            using var text = new StringReader(solver.ExportModelAsMpsFormat(fixed_format: false, obfuscated: true));
            while (text.ReadLine() is { } line)
            {
                if (line.StartsWith(' '))
                    ReadEntry(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
                else
                    section = line.Trim();
            }
            if (section != "ENDATA")
                throw new InputException("OR-Tools finds the model invalid, as it does if a number is not finite");
        }

        public bool[] IsInteger { get; }

        public List<int>[] ColumnsOf { get; }

        private static int IndexIn(string name) => int.Parse(name.AsSpan(1), CultureInfo.InvariantCulture);

        private void ReadEntry(string[] fields)
        {
            switch (section, fields)
            {
                case ("COLUMNS", [_, "'MARKER'", var marker]):
                    isAmongIntegers = marker == "'INTORG'";
                    break;
                case ("COLUMNS", [var variable, .. var rowsAndValues]):
                    IsInteger[IndexIn(variable)] = isAmongIntegers;
                    foreach (var row in rowsAndValues.Where(field => field is ['C', >= '0' and <= '9', ..]))
                        ColumnsOf[IndexIn(row)].Add(IndexIn(variable));
                    break;

                // A variable that is in no row is listed only here.
                case ("BOUNDS", ["BV" or "LI" or "UI", _, var variable, ..]):
                    IsInteger[IndexIn(variable)] = true;
                    break;
            }
        }
    }
}
