using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Bounds;

/// <summary>What the gaps of a line across the strip can hold together, while obstacles join and leave it.</summary>
internal sealed class LineGaps : Coverage
{
    private readonly long[] edges;
    private readonly Func<long, decimal> mostIn;

    /// <summary>By node. It is the default while no obstacle covers any of the node's cells.</summary>
    private readonly Stretch[] stretches;

    /// <param name="edges">The sides of the strip and of all obstacles, in order and each once.</param>
    /// <param name="mostIn">What a gap of some width holds.</param>
    public LineGaps(long[] edges, Func<long, decimal> mostIn)
        : base(edges.Length - 1)
    {
        this.edges = edges;
        this.mostIn = mostIn;
        stretches = new Stretch[NodesFor(edges.Length - 1)];
    }

    public decimal Total =>
        stretches[Root] is { IsBroken: true } line
            ? Holds(line.CoveredFrom - edges[0]) + line.Between + Holds(edges[^1] - line.CoveredTo)
            : Holds(edges[^1] - edges[0]);

    public void Add(Obstacle area) => Add(CellAt(area.Left), CellAt(area.Right));

    public void Remove(Obstacle area) => Remove(CellAt(area.Left), CellAt(area.Right));

    protected override void Summarise(int node, int from, int to, bool isCovered)
    {
        if (isCovered)
            stretches[node] = new Stretch(IsBroken: true, edges[from], edges[to], Between: 0);
        else
            stretches[node] = to - from == 1 ? default : Joined(stretches[2 * node], stretches[(2 * node) + 1]);
    }

    private int CellAt(long x) => Array.BinarySearch(edges, x);

    private decimal Holds(long gapWidth) => gapWidth == 0 ? 0 : mostIn(gapWidth);

    private Stretch Joined(Stretch left, Stretch right)
    {
        if (!left.IsBroken || !right.IsBroken)
            return left.IsBroken ? left : right;
        var between = left.Between + Holds(right.CoveredFrom - left.CoveredTo) + right.Between;
        return new Stretch(IsBroken: true, left.CoveredFrom, right.CoveredTo, between);
    }

    /// <summary>The first and last x that obstacles cover in a stretch, and what the gaps between these hold.</summary>
    private readonly record struct Stretch(bool IsBroken, long CoveredFrom, long CoveredTo, decimal Between);
}
