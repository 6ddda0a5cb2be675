using System.Numerics;

namespace SppModels.Primitives;

/// <summary>
/// Which of a row of cells are covered, while intervals come and go, each in O(log n). It is the segment tree of Klee's
/// measure problem: an interval is counted at the nodes that make it up.
/// </summary>
internal class Coverage
{
    protected const int Root = 1;

    private readonly int cells;

    // By node. The children of node k are 2k and 2k + 1, and have the halves of its cells.
    private readonly int[] intervals;
    private readonly bool[] isFull;

    /// <summary>There must be at least one cell.</summary>
    public Coverage(int cells)
    {
        this.cells = cells;
        intervals = new int[NodesFor(cells)];
        isFull = new bool[intervals.Length];
    }

    /// <summary>Covers the cells from the first up to, but not with, the end.</summary>
    public void Add(int first, int end) => Change(Root, 0, cells, first, end, +1);

    /// <summary>Takes away an interval that was added.</summary>
    public void Remove(int first, int end) => Change(Root, 0, cells, first, end, -1);

    /// <summary>Adds the cells that nothing covers to a list, in order.</summary>
    public void ListFree(List<int> free) => ListFree(Root, 0, cells, free);

    protected static int NodesFor(int cells) => 2 * (int)BitOperations.RoundUpToPowerOf2((uint)cells);

    /// <summary>Called for each node whose cells may have changed, after its children.</summary>
    protected virtual void Summarise(int node, int from, int to, bool isCovered) { }

    private void Change(int node, int from, int to, int first, int end, int change)
    {
        if (Math.Max(first, from) >= Math.Min(end, to))
            return;
        if (first <= from && to <= end)
        {
            intervals[node] += change;
        }
        else
        {
            Change(2 * node, from, (from + to) / 2, first, end, change);
            Change((2 * node) + 1, (from + to) / 2, to, first, end, change);
        }
        isFull[node] = intervals[node] > 0 || (to - from > 1 && isFull[2 * node] && isFull[(2 * node) + 1]);
        Summarise(node, from, to, isCovered: intervals[node] > 0);
    }

    private void ListFree(int node, int from, int to, List<int> free)
    {
        if (isFull[node])
            return;
        if (to - from == 1)
        {
            free.Add(from);
            return;
        }
        ListFree(2 * node, from, (from + to) / 2, free);
        ListFree((2 * node) + 1, (from + to) / 2, to, free);
    }
}
