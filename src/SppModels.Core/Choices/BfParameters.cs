namespace SppModels;

/// <summary>Where in a gap best fit puts an item that is narrower than it.</summary>
public enum GapPolicy
{
    /// <summary>Each of the others is tried, and the lowest packing wins.</summary>
    All,

    /// <summary>At the left.</summary>
    Leftmost,

    /// <summary>Against the taller neighbour.</summary>
    Tallest,

    /// <summary>Against the shorter neighbour.</summary>
    Shortest,
}

/// <summary>The parameters of <see cref="MethodNames.Bf"/>.</summary>
public sealed class BfParameters : MethodParameters
{
    /// <summary>The decreasing order in which the copies are taken.</summary>
    public ItemOrder Order { get; init; }

    /// <summary>Where a copy goes in a gap that is wider than it.</summary>
    public GapPolicy Policy { get; init; }
}
