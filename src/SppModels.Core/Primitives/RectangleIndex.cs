using System.Numerics;

namespace SppModels.Primitives;

/// <summary>
/// Finds the first of some rectangles that overlaps a window. It is a k-d tree over their four sides (Bentley 1975), so
/// a query takes O(n^¾) at worst, and mostly O(log n). Any number of threads may ask at once.
/// </summary>
internal sealed class RectangleIndex
{
    public const int None = int.MaxValue;

    private const int Root = 1;

    // By node. The children of node k are 2k and 2k + 1, and a leaf has one rectangle.
    private readonly Rect[] hulls;
    private readonly int[] firsts;
    private readonly int[] leafOf;

    public RectangleIndex(Rect[] rectangles)
    {
        var nodes = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, rectangles.Length));
        hulls = new Rect[nodes];
        firsts = new int[nodes];
        firsts[Root] = None;
        leafOf = new int[rectangles.Length];
        if (rectangles.Length > 0)
            Build(Root, rectangles, Ordering.Identity(rectangles.Length), new long[rectangles.Length]);
    }

    /// <summary>The least index of a rectangle that overlaps the window, or <see cref="None"/>.</summary>
    public int First(Rect window)
    {
        long visited = 0;
        return First(window, ref visited);
    }

    /// <summary>The same, and adds the number of nodes that it looks at to a count.</summary>
    public int First(Rect window, ref long visited) => FirstBelow(Root, window, None, ref visited);

    public void Remove(int index)
    {
        firsts[leafOf[index]] = None;
        for (var node = leafOf[index] / 2; node >= Root; node /= 2)
            firsts[node] = Math.Min(firsts[2 * node], firsts[(2 * node) + 1]);
    }

    private static long SideAt(int depth, Rect rectangle) =>
        (depth % 4) switch
        {
            0 => rectangle.Bottom,
            1 => rectangle.Left,
            2 => rectangle.Top,
            _ => rectangle.Right,
        };

    private void Build(int node, Rect[] rectangles, Span<int> members, Span<long> keys)
    {
        if (members is [var only])
        {
            (hulls[node], firsts[node], leafOf[only]) = (rectangles[only], only, node);
            return;
        }
        var depth = BitOperations.Log2((uint)node);
        for (var i = 0; i < members.Length; i++)
            keys[i] = SideAt(depth, rectangles[members[i]]);
        keys.Sort(members);
        var half = members.Length / 2;
        var (low, high) = (2 * node, (2 * node) + 1);
        Build(low, rectangles, members[..half], keys[..half]);
        Build(high, rectangles, members[half..], keys[half..]);
        hulls[node] = hulls[low].Around(hulls[high]);
        firsts[node] = Math.Min(firsts[low], firsts[high]);
    }

    private int FirstBelow(int node, Rect window, int found, ref long visited)
    {
        visited++;
        if (firsts[node] >= found || !hulls[node].Overlaps(window))
            return found;
        if (leafOf[firsts[node]] == node)
            return firsts[node];
        var (low, high) = (2 * node, (2 * node) + 1);
        var (earlier, later) = firsts[low] < firsts[high] ? (low, high) : (high, low);
        found = FirstBelow(earlier, window, found, ref visited);
        return FirstBelow(later, window, found, ref visited);
    }
}
