using SppModels.Exact;

namespace SppModels.Heuristics;

/// <summary>A partial packing of an order: blocks one above another, and the copies that are left.</summary>
/// <param name="below">The stack without its top block, or null for the empty stack.</param>
/// <param name="top">The top block.</param>
/// <param name="left">How many copies of each size are in no block.</param>
/// <param name="duals">The dual values of the bar relaxation of those. A <see cref="LevelDive"/> gives none.</param>
internal sealed class BlockStack(BlockStack? below, Block? top, int[] left, double[] duals)
{
    /// <summary>The sum of the blocks' heights.</summary>
    public long Height { get; } = (below?.Height ?? 0) + (top?.Height ?? 0);

    public int[] Left => left;

    public double[] Duals => duals;

    /// <summary>No packing that puts the rest on top of these blocks is lower.</summary>
    public double Bound => Height + BarRelaxation.Worth(left, duals);

    private BlockStack? Below => below;

    private Block? Top => top;

    public List<Block> Blocks()
    {
        var blocks = new List<Block>();
        for (var stack = this; stack?.Top is { } block; stack = stack.Below)
            blocks.Add(block);
        return blocks;
    }
}
