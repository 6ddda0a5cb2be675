using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// The worker of an <see cref="IntervalTree"/>. A stage is a depth, and its strips are the compulsory parts there,
/// since a packing stays one when its copies are cut down to those.
/// </summary>
internal sealed class IntervalWorker(IntervalTree tree, IntervalSearch search, StackingSearch stacking)
    : TreeWorker(search, stacking, tree.Capacity, tree.Target.Problem.Count)
{
    private readonly IntervalSearch outer = search;
    private readonly StackingSearch inner = stacking;
    private readonly Strip[] strips = new Strip[tree.Target.Problem.Count];

    public override int ReadSolution() => outer.Depth;

    public override ReadOnlySpan<Strip> StripsAt(int stage)
    {
        var domains = outer.At(stage);
        var count = 0;
        for (var shape = 0; shape < tree.Shapes.Length; shape++)
        {
            if (domains.PartLength(shape) == 0)
                continue;
            strips[count] = new Strip(domains.Latest[shape], domains.PartLength(shape), tree.Shapes[shape].Across);
            inner.CopyOfItem[count] = tree.Shapes[shape].Copy;
            count++;
        }
        return strips.AsSpan(0, count);
    }

    public override Layout Layout()
    {
        var layout = new Layout(strips.Length);
        var placed = StripsAt(outer.Depth);
        var chosen = tree.Shapes.Where((_, index) => outer.Current.IsLeft(index));
        foreach (var (rank, shape) in chosen.Index())
        {
            var along = placed[rank].X;
            var (x, y) = tree.Kind == SweepKind.Rightwards ? (along, Across[rank]) : (Across[rank], along);
            layout.Set(shape.Copy, x, y, shape.Rotated);
        }
        return tree.Target.Restore(layout);
    }
}
