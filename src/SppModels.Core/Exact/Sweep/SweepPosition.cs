namespace SppModels.Exact;

/// <summary>
/// A line at which copies of a <see cref="SweepSearch"/> may start: the first, or one at which a copy ends.
/// </summary>
internal struct SweepPosition
{
    /// <summary>As a count of solutions: it equals no real count, so the rules that compare the two are off.</summary>
    public const long NoCount = -1;

    public long X;

    /// <summary>What may be wasted from here on.</summary>
    public Allowance Allowance;

    /// <summary>The same, less the waste that is certain to come.</summary>
    public Allowance Spare;

    /// <summary>The count of solutions when the search entered this position.</summary>
    public long SolutionsAtEntry;

    /// <summary>The count of solutions when the search entered the position before.</summary>
    public long SolutionsBefore;

    /// <summary>The load that was left free at the position before.</summary>
    public int GapBefore;

    /// <summary>No copy left has less load than this.</summary>
    public int LeastLoad;
}
