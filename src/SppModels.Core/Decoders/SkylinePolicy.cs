namespace SppModels.Decoders;

/// <summary>
/// How a skyline decoder scores an item for the lowest gap: the sum of the points for what it matches. The
/// highest score wins, and the sequence breaks ties. The points add up to at most 14.
/// </summary>
/// <param name="Width">For filling the gap's width.</param>
/// <param name="TallWall">For ending level with the taller wall.</param>
/// <param name="BothWalls">For filling the width and ending level with the lower wall.</param>
/// <param name="Ceiling">For ending at the target height.</param>
/// <param name="NoSliver">For leaving beside it either nothing or room for the narrowest item.</param>
/// <param name="MayOverflow">Whether an item may stick out above the target height.</param>
internal sealed record SkylinePolicy(
    int Width,
    int TallWall,
    int BothWalls,
    int Ceiling,
    int NoSliver,
    bool MayOverflow
)
{
    /// <summary>The order of matches that ISH uses, which is also the one that the indexed decoder knows.</summary>
    public static readonly SkylinePolicy Overflowing = new(
        Width: 4,
        TallWall: 2,
        BothWalls: 1,
        Ceiling: 0,
        NoSliver: 0,
        MayOverflow: true
    );

    /// <summary>The same, but nothing may stick out above the target height.</summary>
    public static readonly SkylinePolicy Capped = Overflowing with { MayOverflow = false };

    /// <summary>
    /// The sequence alone decides. A pinwheel can need an item that does not fill a gap which another would.
    /// </summary>
    public static readonly SkylinePolicy InOrder = new(0, 0, 0, 0, 0, MayOverflow: false);
}
