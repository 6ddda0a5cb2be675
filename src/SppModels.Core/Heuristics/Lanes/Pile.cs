using SppModels.Exact;

namespace SppModels.Heuristics;

/// <summary>A partial packing of an order: blocks one above another, and the copies that are left.</summary>
/// <param name="below">The pile without its top block, or null for the empty pile.</param>
/// <param name="top">The top block.</param>
/// <param name="left">How many copies of each size are in no block.</param>
/// <param name="prices">The prices of the bar relaxation of those. A <see cref="LevelDive"/> gives none.</param>
internal sealed class Pile(Pile? below, Block? top, int[] left, double[] prices)
{
    /// <summary>The sum of the blocks' heights.</summary>
    public long Height { get; } = (below?.Height ?? 0) + (top?.Height ?? 0);

    public int[] Left => left;

    public double[] Prices => prices;

    /// <summary>No packing that puts the rest on top of these blocks is lower.</summary>
    public double Bound => Height + BarRelaxation.Worth(left, prices);

    private Pile? Below => below;

    private Block? Top => top;

    public List<Block> Blocks()
    {
        var blocks = new List<Block>();
        for (var pile = this; pile?.Top is { } block; pile = pile.Below)
            blocks.Add(block);
        return blocks;
    }
}
