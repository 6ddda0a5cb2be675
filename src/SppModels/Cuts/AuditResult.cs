namespace SppModels.Cuts;

/// <summary>A real packing that a cut removes.</summary>
/// <param name="Family">The name of the cut's family.</param>
/// <param name="Cut">The cut, scaled so that its largest coefficient is 1.</param>
/// <param name="LeftSide">The cut's left side in the packing, which is less than it demands.</param>
/// <param name="Packing">The packing.</param>
public sealed record CutViolation(string Family, Cut Cut, double LeftSide, Packing Packing);

/// <summary>The outcome of testing every cut that the families offered against all packings.</summary>
public sealed class AuditResult
{
    internal AuditResult(int proved, int undecided, IReadOnlyList<CutViolation> violations)
    {
        Proved = proved;
        Undecided = undecided;
        Violations = violations;
    }

    /// <summary>The number of cuts shown to hold for every packing within the height limit.</summary>
    public int Proved { get; }

    /// <summary>The number of cuts for which the time ran out with no violation found.</summary>
    public int Undecided { get; }

    /// <summary>
    /// Whether the time or the memory ran out while cuts were being generated, so that there may be more.
    /// </summary>
    public bool WasStopped { get; internal init; }

    /// <summary>The wrong cuts.</summary>
    public IReadOnlyList<CutViolation> Violations { get; }
}
