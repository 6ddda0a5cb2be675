namespace SppModels.Heuristics;

/// <summary>
/// Four tiles around a fifth that together make a rectangle. Each outer one fills a corner, and runs along the side
/// that it is named for.
/// </summary>
internal sealed record Pinwheel(Tile Bottom, Tile Right, Tile Top, Tile Left, Tile Centre)
{
    public double Rarity => Bottom.Rarity + Right.Rarity + Top.Rarity + Left.Rarity + Centre.Rarity;

    public int Width => Bottom.W + Right.W;

    public int Height => Bottom.H + Left.H;

    /// <summary>
    /// Every pinwheel of five of the tiles. Each outer tile has one side that differs from a neighbour's by the
    /// centre's.
    /// </summary>
    public static IEnumerable<Pinwheel> Among(Tile[] tiles)
    {
        var byWidth = tiles.ToLookup(tile => tile.W);
        var byHeight = tiles.ToLookup(tile => tile.H);
        return from centre in tiles
            from bottom in tiles
            from left in byWidth[bottom.W - centre.W]
            from top in byHeight[left.H - centre.H]
            // Rotated by half a circle, a pinwheel is the same.
            where top.W >= bottom.W
            from right in byWidth[top.W - centre.W]
            where right.H == bottom.H + centre.H
            let pinwheel = new Pinwheel(bottom, right, top, left, centre)
            where pinwheel.HasFiveTiles()
            select pinwheel;
    }

    public bool Uses(Tile tile) => Tiles().Any(part => ReferenceEquals(part, tile));

    private Tile[] Tiles() => [Bottom, Right, Top, Left, Centre];

    private bool HasFiveTiles() => Tiles().Distinct(ReferenceEqualityComparer.Instance).Count() == Tiles().Length;
}
