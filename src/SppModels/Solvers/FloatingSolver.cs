using SppModels.Search;

namespace SppModels.Solvers;

/// <summary>Gives a <see cref="LinearModel"/> to SCIP or CBC. What they say of the bound is only a claim.</summary>
/// <param name="backend"><c>scip</c> or <c>cbc</c>.</param>
/// <param name="claims">Receives the claims.</param>
internal sealed class FloatingSolver(string backend, Claims claims)
{
    /// <summary>The feasibility tolerance of both solvers.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>With that tolerance, a row with larger numbers cannot tell one unit from none.</summary>
    private const int LongestSide = 500_000;

    /// <summary>The nodes of the last solve.</summary>
    public long Nodes { get; private set; }

    private string Source => $"the back end {backend}";

    /// <summary>Why floating point cannot be trusted on a strip of this width and height, or null.</summary>
    public static string? TooLarge(int width, long height) =>
        Math.Max(width, height) > LongestSide
            ? $"floating point cannot prove a result on a strip wider or higher than {LongestSide} units"
            : null;

    /// <summary>Minimises column 0, which is H.</summary>
    /// <param name="linear">The model.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="accept">
    /// Given the values of the best solution, if any. Says whether it holds in whole numbers.
    /// </param>
    /// <param name="parameters">Further parameters, in the back end's own text form.</param>
    /// <param name="hint">A solution to start from.</param>
    public void Minimise(
        LinearModel linear,
        Budget budget,
        Func<double[], bool> accept,
        string parameters = "",
        double[]? hint = null
    )
    {
        using var solver = new LinearSolver(linear, backend) { Parameters = parameters };
        var outcome = solver.Solve(budget, hint);
        Nodes = solver.Nodes;
        if (outcome == LinearSolver.Outcome.Unknown)
            return;
        var height = linear.Columns[0];
        if (outcome == LinearSolver.Outcome.Infeasible)
        {
            claims.Add((long)height.Upper + 1, Source, solver.WasStopped);
            return;
        }
        var finished = outcome == LinearSolver.Outcome.Optimal && !solver.WasStopped;
        var holds = accept(solver.Values);
        if (finished && !holds)
            claims.RejectSolution(Source);

        // A bound at the lower end of H's range only repeats what the model was told.
        var bound = Rounding.Up(solver.Bound, Tolerance);
        if (bound > height.Lower)
            claims.Add(bound, Source, afterStop: !finished);
    }
}
