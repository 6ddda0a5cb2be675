using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>One kind of sweep of one box, with the memory of failures that its workers share.</summary>
internal sealed class SweepTree(SweepBox box, SmpOptions options) : ITree
{
    /// <summary>A subtree begins at the first position with this many copies placed.</summary>
    private const int CopiesInTop = 3;

    /// <summary>The memory of failures saves up to two nodes in three, but the estimates of a sweep run low.</summary>
    private const double MemorySaving = 1.5;

    /// <summary>A subtree is taken to grow by this factor with each copy left.</summary>
    private const double GrowthPerCopy = 5;

    /// <summary>Added to the share that is left of each allowance, since a subtree with none is not empty.</summary>
    private const double LeastShare = 0.2;

    /// <summary>With more copies no tree with any choice in it ends, and the promises would underflow.</summary>
    private const int MostCopies = 200;

    private static readonly double[] PromiseByPlaced =
    [
        .. Enumerable.Range(0, MostCopies).Select(placed => Math.Pow(GrowthPerCopy, -placed)),
    ];

    private SharedFailures? memory;

    public SweepBox Box => box;

    public Target Target => box.Target;

    public string Method => MethodNames.Smp;

    public SweepKind Kind => box.Kind;

    public double NodeCost => 1;

    public double InnerNodeCost => 4;

    public double ShareVisited => 1 / MemorySaving;

    public IEnumerable<long> Numbering =>
        [
            box.Length,
            box.Capacity,
            box.DualCapacity,
            .. box.Shapes.SelectMany(shape =>
                new long[] { shape.Along, shape.Across, shape.Dual, box.Counts[shape.Type] }
            ),
        ];

    /// <summary>The sweeps that the options allow, for a target that is not refuted and has copies left.</summary>
    public static IEnumerable<ITree> Of(Target target, SmpOptions options)
    {
        var kinds = new List<SweepKind>();
        if (options.Axis != SmpAxis.X || !SweepBox.Allows(SweepKind.Rightwards, target))
            kinds.AddRange([SweepKind.Upwards, SweepKind.UpwardsByDual]);
        if (options.Axis != SmpAxis.Y)
            kinds.Add(SweepKind.Rightwards);
        return kinds
            .Where(kind => SweepBox.Allows(kind, target))
            .Select(kind => new SweepTree(new SweepBox(target, kind), options));
    }

    public IOuterSearch NewTop() => new SweepSearch(box, options.Waste) { Frontier = CopiesInTop };

    public TreeWorker NewWorker()
    {
        if (options.MemoryBytes > 0)
            memory ??= new SharedFailures(box, options.MemoryBytes);
        return new SweepWorker(box, new SweepSearch(box, options.Waste, memory));
    }

    public TreeEstimate NewEstimate(Rng rng)
    {
        var search = new SweepSearch(box, options.Waste) { Frontier = 0, IsOptimistic = true };
        return new TreeEstimate(search, () => Promise(search), rng) { IsHopeless = box.Copies > MostCopies };
    }

    public bool IsWithin(ITree other) => other is SweepTree sweep && sweep.Kind == Kind && box.IsWithin(sweep.Box);

    private static double ShareLeft(long left, long whole) => LeastShare + ((left + 1.0) / (whole + 1.0));

    /// <summary>
    /// Most of a tree lies under the positions that have wasted little. The power 1.5 of the shares gave the steadiest
    /// estimates.
    /// </summary>
    private double Promise(SweepSearch search)
    {
        var left = search.Position.Allowance;
        var whole = box.Allowance;
        var shares = ShareLeft(left.Area, whole.Area) * ShareLeft(left.Dual, whole.Dual);
        if (search.Position.X < box.Middle)
            shares *= ShareLeft(left.Early, whole.Early);
        return shares * Math.Sqrt(shares) * PromiseByPlaced[search.Placed];
    }
}
