using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>A rectangle with no waste in it: a copy, or a pinwheel of five tiles.</summary>
/// <param name="W">Its width.</param>
/// <param name="H">Its height.</param>
/// <param name="Copy">The copy, if it is one.</param>
/// <param name="Parts">The pinwheel, if it is one.</param>
internal sealed record Tile(int W, int H, int Copy = 0, Pinwheel? Parts = null)
{
    /// <summary>
    /// How much of a surprise it is that this tile fits a pinwheel. Large sizes seldom match by chance.
    /// </summary>
    public double Rarity { get; } = Math.Log((double)W * H);

    /// <summary>Writes its copies, with its lower left corner at a point.</summary>
    public void Write(int x, long y, Layout layout)
    {
        if (Parts is not var (bottom, right, top, left, centre))
        {
            layout.Set(Copy, x, y, rotated: false);
            return;
        }
        bottom.Write(x, y, layout);
        right.Write(x + bottom.W, y, layout);
        top.Write(x + left.W, y + right.H, layout);
        left.Write(x, y + bottom.H, layout);
        centre.Write(x + left.W, y + bottom.H, layout);
    }
}
