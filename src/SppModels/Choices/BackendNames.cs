namespace SppModels;

/// <summary>The solvers behind a model, for <see cref="SolveOptions.Backend"/>.</summary>
public static class BackendNames
{
    /// <summary>CP-SAT, in whole numbers. The default of milp, contiguous and levels.</summary>
    public const string Sat = "sat";

    /// <summary>SCIP, in floating point, for milp, contiguous and levels. An exact search checks its bounds.</summary>
    public const string Scip = "scip";

    /// <summary>
    /// CBC, in floating point, for milp and levels. An exact search checks its bounds. It takes no work limit.
    /// </summary>
    public const string Cbc = "cbc";
}
