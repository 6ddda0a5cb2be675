namespace SppModels.Exact;

/// <summary>
/// A node on the stack of a <see cref="SweepSearch"/>, reached either by starting a copy or by moving on to a new
/// position.
/// </summary>
internal struct SweepNode
{
    /// <summary>As a move: nothing more starts at this position. It sorts last, as it is tried last.</summary>
    public const int MoveOn = int.MaxValue;

    /// <summary>As <see cref="NextShape"/>: the node has no branch left.</summary>
    public const int Exhausted = int.MaxValue;

    /// <summary>The move that led here: the shape started, or <see cref="MoveOn"/>.</summary>
    public int Move;

    /// <summary>The next shape to try. Shapes at one position come in order, so no set is tried twice.</summary>
    public int NextShape;

    /// <summary>The profile from the position on is the search's steps from FirstStep to EndStep − 1.</summary>
    public int FirstStep;
    public int EndStep;

    /// <summary>The mass that further copies must bring into the first half.</summary>
    public long MassNeeded;
}
