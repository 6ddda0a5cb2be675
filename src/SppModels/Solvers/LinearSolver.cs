using Google.OrTools.LinearSolver;
using SppModels.Search;
using static System.FormattableString;

namespace SppModels.Solvers;

/// <summary>An OR-Tools solver that follows a <see cref="LinearModel"/> as columns and rows are added to it.</summary>
internal sealed class LinearSolver : IDisposable
{
    /// <summary>The back end that solves the linear relaxation.</summary>
    public const string Glop = "glop";

    // Work, in rough nanoseconds. A solve that finds something also costs in proportion to its coefficients.
    private const long WorkPerSolve = 100_000;
    private const long WorkPerFruitlessSolve = 1_000_000;
    private const long LoadingWorkPerCoefficient = 100;
    private const long PivotWorkPerCoefficient = 2;
    private const long NodeWorkPerCoefficient = 1000;

    /// <summary>The nodes that one unit of work would buy on a model with one coefficient.</summary>
    private const double NodesPerUnitOfWork = 1e9 / NodeWorkPerCoefficient;

    /// <summary>Work is counted in nodes, and SCIP's root costs about this many.</summary>
    private const int NodesForRoot = 200;

    /// <summary>A longer limit is cut to this many seconds, so that the solver's own limits cannot overflow.</summary>
    private const double LongestLimit = 1e6;

    /// <summary>While rows are handed to the solver, the budget is looked at once in so many.</summary>
    private const int RowsPerLook = 256;

    /// <summary>
    /// A relaxation with fewer coefficients is solved too soon to be worth watching from another thread.
    /// </summary>
    private const int SmallModel = 10_000;

    /// <summary>
    /// SCIP 10's flow cover cuts can be wrong. It accepts a variable bound of a continuous variable on the strength of
    /// a bound that holds only at the current node, and then keeps the cut for the whole tree.
    /// </summary>
    private const string NoFlowCovers = "separating/flowcover/freq = -1\n";

    /// <summary>
    /// GLOP can cycle for ever on sizes that differ by many magnitudes, and under a work limit nothing else would end
    /// it. A healthy solve takes a few pivots for each row and column.
    /// </summary>
    private const int MostPivotsPerLine = 100;

    private readonly LinearModel model;
    private readonly string backend;
    private readonly Solver solver;
    private readonly List<Google.OrTools.LinearSolver.Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private long nonZeros;

    /// <summary>
    /// Whether a solve would not stop. The solver then belongs to its thread, and must not be touched.
    /// </summary>
    private bool leftBehind;

    /// <param name="model">The model.</param>
    /// <param name="backend"><c>scip</c> or <c>cbc</c>, or <see cref="Glop"/> for its linear relaxation.</param>
    public LinearSolver(LinearModel model, string backend)
    {
        this.model = model;
        this.backend = backend;
        solver = Create(backend);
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

    /// <summary>The nodes of the last integer solve.</summary>
    public long Nodes { get; private set; }

    /// <summary>Whether the budget expired during the last solve, so that the solver may have been cut short.</summary>
    public bool WasStopped { get; private set; }

    /// <summary>Further parameters, in the back end's own text form.</summary>
    public string Parameters { get; init; } = "";

    private bool IsRelaxation => backend == Glop;

    /// <summary>An empty solver that prints nothing.</summary>
    public static Solver Create(string backend)
    {
        NativeLibraries.Require();
        var solver = Solver.CreateSolver(backend.ToUpperInvariant())
            ?? throw new InputException($"OR-Tools has no {backend} on this platform");
        solver.SuppressOutput();
        return solver;
    }

    public Outcome Solve(Budget budget, double[]? hint = null)
    {
        if (leftBehind || !CatchUp(budget))
            return Outcome.Unknown;
        if (hint is not null)
            solver.SetHint([.. columns], hint);
        var parameters = Configure(budget);
        if (Call(parameters, budget) is not { } status)
            return Outcome.Unknown;
        WasStopped = budget.Expired;
        parameters.Dispose();
        if (!IsRelaxation)
            Nodes = Math.Max(0, solver.Nodes());

        var outcome = OutcomeOf(status);
        var hasSolution = outcome is Outcome.Optimal or Outcome.Feasible;
        if (hasSolution)
            Read();
        if (!budget.Expired)
            budget.Spend(hasSolution ? WorkOfLastSolve() : WorkOfFruitlessSolve(outcome));
        return outcome;
    }

    public void Dispose()
    {
        if (!leftBehind)
            solver.Dispose();
    }

    /// <summary>
    /// Hands the solver the columns and rows that are new, and says whether there is time left to solve.
    /// </summary>
    private bool CatchUp(Budget budget)
    {
        foreach (var column in model.Columns.Skip(columns.Count))
            columns.Add(
                SolverContents.Add(solver, column with { Name = "", IsInteger = column.IsInteger && !IsRelaxation })
            );
        foreach (var row in model.Rows.Skip(rows.Count))
        {
            rows.Add(SolverContents.Add(solver, row with { Name = "" }, columns));
            nonZeros += row.Terms.Length;
            if (rows.Count % RowsPerLook == 0 && budget.Expired)
                return false;
        }
        return !budget.Expired;
    }

    private MPSolverParameters Configure(Budget budget)
    {
        var parameters = new MPSolverParameters();
        var remaining = Math.Min(budget.Remaining, LongestLimit);

        // The milliseconds are rounded up, since 0 would mean no limit.
        if (!budget.CountsWork)
            solver.SetTimeLimit((long)(remaining * 1000) + 1);

        if (IsRelaxation)
        {
            // Without presolve the simplex method carries its basis over from the last solve.
            const int Off = (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF;
            parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, Off);
        }
        else
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        }

        var settings = backend switch
        {
            BackendNames.Scip => ScipSettings(budget, remaining),
            Glop => GlopSettings(),
            _ => "",
        };
        var text = settings + Parameters;
        if (text.Length > 0)
            solver.SetSolverSpecificParametersAsString(text);
        return parameters;
    }

    private string ScipSettings(Budget budget, double remaining)
    {
        var seed = budget.Seed & int.MaxValue;
        var settings = Invariant($"{NoFlowCovers}misc/catchctrlc = FALSE\nrandomization/randomseedshift = {seed}\n");
        if (!budget.CountsWork)
            return settings;
        var affordableNodes = (long)(remaining * NodesPerUnitOfWork / nonZeros);
        return Invariant($"{settings}limits/totalnodes = {Math.Max(0, affordableNodes - NodesForRoot)}\n");
    }

    private string GlopSettings()
    {
        long lines = rows.Count + columns.Count;
        return Invariant($"max_number_of_iterations:{MostPivotsPerLine * lines} ");
    }

    /// <summary>The solve itself. It gives null if it would not stop, and was left behind.</summary>
    private Solver.ResultStatus? Call(MPSolverParameters parameters, Budget budget)
    {
        if (IsRelaxation && nonZeros < SmallModel)
            return solver.Solve(parameters);
        var status = Solver.ResultStatus.NOT_SOLVED;
        leftBehind = !NativeCall.Run(budget, solver, SolveGuarded, stop: () => solver.InterruptSolve());
        return leftBehind ? null : status;

        void SolveGuarded()
        {
            using var guard = backend == BackendNames.Cbc ? new InterruptGuard() : null;
            status = solver.Solve(parameters);
        }
    }

    /// <summary>A relaxation is wanted for its duals, so one that is only feasible counts as unknown.</summary>
    private Outcome OutcomeOf(Solver.ResultStatus status) =>
        status switch
        {
            Solver.ResultStatus.OPTIMAL => Outcome.Optimal,
            Solver.ResultStatus.FEASIBLE when !IsRelaxation => Outcome.Feasible,
            Solver.ResultStatus.INFEASIBLE => Outcome.Infeasible,
            _ => Outcome.Unknown,
        };

    private long WorkOfLastSolve()
    {
        var perCoefficient = IsRelaxation
            ? LoadingWorkPerCoefficient + (PivotWorkPerCoefficient * solver.Iterations())
            : NodeWorkPerCoefficient * (1 + solver.Nodes());
        return WorkPerSolve + (nonZeros * perCoefficient);
    }

    /// <summary>An integer solve that ends with no answer has spent at least its root.</summary>
    private long WorkOfFruitlessSolve(Outcome outcome)
    {
        var gaveUp = !IsRelaxation && outcome == Outcome.Unknown;
        return WorkPerFruitlessSolve + (gaveUp ? NodesForRoot * NodeWorkPerCoefficient * nonZeros : 0);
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
