namespace SppModels.Exact;

/// <summary>
/// A node on the stack of <see cref="OuterSearch"/>, reached either by placing a copy or by moving on to a new
/// position.
/// </summary>
internal struct OuterNode
{
    /// <summary>As <see cref="PlacedType"/>: the node is a new position.</summary>
    public const int NoType = -1;

    /// <summary>As <see cref="NextType"/>: the node has no branch left.</summary>
    public const int Exhausted = int.MaxValue;

    /// <summary>As a count of solutions: it equals no real count, so the rules that compare the two are off.</summary>
    public const long NoCount = -1;

    /// <summary>The area that may still be wasted.</summary>
    public long Slack;

    /// <summary>The count of solutions when the search entered this position.</summary>
    public long SolutionsAtEntry;

    /// <summary>The count of solutions when the search entered the position before.</summary>
    public long SolutionsBefore;

    /// <summary>The position.</summary>
    public int X;

    /// <summary>The height still free at X.</summary>
    public int Free;

    /// <summary>The height that was left free at the position before.</summary>
    public int GapBefore;

    /// <summary>The next position is at least this much further on.</summary>
    public int LeastAdvance;

    /// <summary>The type placed to reach this node.</summary>
    public int PlacedType;

    /// <summary>The next type to try. Types at one position come in order, so no set is tried twice.</summary>
    public int NextType;

    /// <summary>The profile from X on is the search's steps from FirstStep to EndStep − 1.</summary>
    public int FirstStep;
    public int EndStep;

    /// <summary>Where this position's sums of heights begin, in the search's table of them.</summary>
    public int FirstSums;

    /// <summary>Whether the node lies in a subtree that this thread has claimed.</summary>
    public bool IsClaimed;
}
