using Google.OrTools.LinearSolver;
using SppModels.Search;
using static System.FormattableString;

namespace SppModels.Solvers;

/// <summary>An OR-Tools solver that follows a <see cref="LinearModel"/> as columns and rows are added to it.</summary>
internal sealed class LinearSolver : IDisposable
{
    /// <summary>Work is counted in nodes, and SCIP's root costs about this many.</summary>
    private const int NodesForRoot = 200;

    /// <summary>A relaxation with fewer coefficients is solved too soon to be worth watching from another thread.</summary>
    private const int SmallModel = 10_000;

    /// <summary>
    /// SCIP 10's flow cover cuts can be wrong. It accepts a variable bound of a continuous variable on the strength of a
    /// bound that holds only at the current node, and then keeps the cut for the whole tree.
    /// </summary>
    private const string NoFlowCovers = "separating/flowcover/freq = -1\n";

    /// <summary>
    /// GLOP can cycle for ever on sizes that differ by many magnitudes, and under a work limit nothing else would end it.
    /// A healthy solve takes a few pivots for each row and column.
    /// </summary>
    private const int MostPivotsPerLine = 100;

    private readonly LinearModel model;
    private readonly string backend;
    private readonly Solver solver;
    private readonly List<Google.OrTools.LinearSolver.Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private long nonZeros;
    private bool leftBehind;

    /// <param name="model">The model.</param>
    /// <param name="backend"><c>scip</c> or <c>cbc</c>, or <c>glop</c> for its linear relaxation.</param>
    public LinearSolver(LinearModel model, string backend)
    {
        NativeLibraries.Require();
        (this.model, this.backend) = (model, backend);
        solver = Solver.CreateSolver(backend.ToUpperInvariant())
            ?? throw new InputException($"OR-Tools has no {backend} on this platform");
        solver.SuppressOutput();
    }

    public enum Outcome
    {
        /// <summary>Nothing is known: the budget ran out, or the solver gave up.</summary>
        Unknown,
        Feasible,
        Optimal,
        Infeasible,
    }

    /// <summary>The values of the columns, after a solve that found a solution.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>The duals of the rows, after a linear relaxation was solved to optimality.</summary>
    public double[] Duals { get; private set; } = [];

    /// <summary>The solver's bound on the objective, after an integer solve that found a solution.</summary>
    public double Bound { get; private set; }

    /// <summary>Whether the budget expired during the last solve, so that the solver may have been cut short.</summary>
    public bool WasStopped { get; private set; }

    /// <summary>Further parameters, in the back end's own text form.</summary>
    public string Parameters { get; init; } = "";

    private bool IsRelaxation => backend == "glop";

    public Outcome Solve(Budget budget, double[]? hint = null)
    {
        if (leftBehind || !CatchUp(budget))
            return Outcome.Unknown;
        if (hint is not null)
            solver.SetHint([.. columns], hint);
        var parameters = Configure(budget);
        var status = Solver.ResultStatus.NOT_SOLVED;
        if (IsRelaxation && nonZeros < SmallModel)
            status = solver.Solve(parameters);
        else
            leftBehind = !NativeCall.Run(budget, solver, Call, () => solver.InterruptSolve());
        if (leftBehind)
            return Outcome.Unknown;
        WasStopped = budget.Expired;
        parameters.Dispose();
        var solved = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        if (IsRelaxation && status != Solver.ResultStatus.OPTIMAL)
            solved = false;
        if (solved)
            Read();
        if (!budget.Expired)
            budget.Spend(
                solved
                    ? 100_000
                        + (nonZeros * (IsRelaxation ? 100 + (2 * solver.Iterations()) : 1000 * (1 + solver.Nodes())))
                    : 1_000_000
            );
        return status == Solver.ResultStatus.INFEASIBLE ? Outcome.Infeasible
            : !solved ? Outcome.Unknown
            : status == Solver.ResultStatus.OPTIMAL ? Outcome.Optimal
            : Outcome.Feasible;

        void Call()
        {
            using var guard = backend == BackendNames.Cbc ? new InterruptGuard() : null;
            status = solver.Solve(parameters);
        }
    }

    public void Dispose()
    {
        if (!leftBehind)
            solver.Dispose();
    }

    private bool CatchUp(Budget budget)
    {
        var objective = solver.Objective();
        foreach (var column in model.Columns.Skip(columns.Count))
        {
            columns.Add(solver.MakeVar(column.Lower, column.Upper, column.IsInteger && !IsRelaxation, ""));
            if (column.Cost != 0)
                objective.SetCoefficient(columns[^1], column.Cost);
        }
        foreach (var row in model.Rows.Skip(rows.Count))
        {
            rows.Add(solver.MakeConstraint(row.RightSide, row.IsEquality ? row.RightSide : double.PositiveInfinity));
            foreach (var (column, coefficient) in row.Terms)
                rows[^1].SetCoefficient(columns[column], coefficient);
            nonZeros += row.Terms.Length;
            if (rows.Count % 256 == 0 && budget.Expired)
                return false;
        }
        return !budget.Expired;
    }

    private MPSolverParameters Configure(Budget budget)
    {
        var parameters = new MPSolverParameters();
        var (seed, remaining) = (budget.Seed & int.MaxValue, Math.Min(budget.Remaining, 1e6));
        if (!budget.CountsWork)
            solver.SetTimeLimit((long)(remaining * 1000) + 1);

        // Without presolve the simplex method carries its basis over from the last solve.
        if (IsRelaxation)
            parameters.SetIntegerParam(
                MPSolverParameters.IntegerParam.PRESOLVE,
                (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF
            );
        else
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var text =
            backend switch
            {
                BackendNames.Scip => NoFlowCovers
                    + Invariant($"misc/catchctrlc = FALSE\nrandomization/randomseedshift = {seed}\n")
                    + (
                        budget.CountsWork
                            ? Invariant(
                                $"limits/totalnodes = {Math.Max(0, (long)(remaining * 1e6 / nonZeros) - NodesForRoot)}\n"
                            )
                            : ""
                    ),
                "glop" => Invariant(
                    $"max_number_of_iterations:{(long)MostPivotsPerLine * (rows.Count + columns.Count)} "
                ),
                _ => "",
            } + Parameters;
        if (text.Length > 0)
            solver.SetSolverSpecificParametersAsString(text);
        return parameters;
    }

    private void Read()
    {
        Values = [.. columns.Select(column => column.SolutionValue())];
        if (IsRelaxation)
            Duals = [.. rows.Select(row => row.DualValue())];
        else
            Bound = solver.Objective().BestBound();
    }
}
