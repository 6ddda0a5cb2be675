using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>A sweep's worker. A stage is a number of copies, in the order of the sweep.</summary>
internal sealed class SweepWorker(SweepBox box, SweepSearch search)
    : TreeWorker(search, new VerticalSearch(), box.Capacity, box.Copies)
{
    private readonly SweepSearch sweep = search;
    private readonly (SweepShape Shape, long X)[] placement = new (SweepShape, long)[box.Copies];
    private readonly Strip[] strips = new Strip[box.Copies];

    public override ReadOnlySpan<Strip> StripsAt(int stage) => strips.AsSpan(0, stage);

    public override Layout Layout()
    {
        var writer = new LayoutWriter(box.Target.Problem);
        for (var i = 0; i < placement.Length; i++)
        {
            var (shape, along) = placement[i];
            if (box.Kind == SweepKind.Rightwards)
                writer.Place(shape.Type, (int)along, Across[i], shape.Rotated);
            else
                writer.Place(shape.Type, Across[i], along, shape.Rotated);
        }
        return box.Target.Restore(writer.Layout);
    }

    /// <summary>
    /// The inner phase needs only to know which copies share a line. So a copy's extent is given as the copies that
    /// start within it, by their rank in the sweep, which fits an <see cref="int"/> however long the box is.
    /// </summary>
    public override int ReadSolution()
    {
        sweep.Read(placement);
        var first = 0;
        for (var i = 0; i < placement.Length; i++)
        {
            var (shape, x) = placement[i];
            if (x > placement[first].X)
                first = i;
            var end = i + 1;
            while (end < placement.Length && placement[end].X < x + shape.Along)
                end++;
            strips[i] = new Strip(first, end - first, shape.Across);
        }
        return strips.Length;
    }
}
