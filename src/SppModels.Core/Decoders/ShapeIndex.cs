using SppModels.Primitives;

namespace SppModels.Decoders;

/// <summary>
/// Shapes sorted by one side and then the other, under a tree of minima. It gives the earliest rank among
/// those left in any range of sizes, in O(log n).
/// </summary>
internal sealed class ShapeIndex
{
    /// <summary>The rank of a shape that is gone, and the answer for an empty range.</summary>
    public const int None = int.MaxValue;

    private readonly long[] keys;
    private readonly int[] leaves;
    private readonly int[] tree;

    public ShapeIndex(int[] major, int[] minor)
    {
        Order = Ordering.Ascending(major.Length, s => Ordering.Pair(major[s], minor[s]));
        keys = Array.ConvertAll(Order, s => Ordering.Pair(major[s], minor[s]));
        leaves = Ordering.Inverse(Order);
        tree = new int[2 * keys.Length];
    }

    /// <summary>The shapes, smallest first.</summary>
    public int[] Order { get; }

    public void Fill(int[] ranks)
    {
        for (var s = 0; s < ranks.Length; s++)
            tree[keys.Length + leaves[s]] = ranks[s];
        for (var node = keys.Length - 1; node > 0; node--)
            tree[node] = Math.Min(tree[2 * node], tree[(2 * node) + 1]);
    }

    public void Remove(int shape)
    {
        var node = keys.Length + leaves[shape];
        for (tree[node] = None; node > 1; node >>= 1)
            tree[node >> 1] = Math.Min(tree[node], tree[node ^ 1]);
    }

    /// <summary>The earliest rank with this major side, and a minor side in the range.</summary>
    public int With(long major, long leastMinor, long mostMinor) =>
        major > Limits.Size || leastMinor > Limits.Size
            ? None
            : Between(
                Ordering.Pair((int)major, (int)leastMinor),
                Ordering.Pair((int)major, (int)Math.Min(mostMinor, Limits.Size))
            );

    /// <summary>The earliest rank with a major side of at most this.</summary>
    public int UpTo(int major) => Between(0, Ordering.Pair(major, Limits.Size));

    private int Between(long least, long most)
    {
        var from = Below(least);
        if (from == keys.Length || keys[from] > most)
            return None;
        var best = None;
        for (
            int left = from + keys.Length, right = Below(most + 1) + keys.Length;
            left < right;
            left >>= 1, right >>= 1
        )
        {
            if ((left & 1) != 0)
                best = Math.Min(best, tree[left++]);
            if ((right & 1) != 0)
                best = Math.Min(best, tree[--right]);
        }
        return best;
    }

    /// <summary>The number of keys below this one.</summary>
    private int Below(long key)
    {
        int start = 0,
            length = keys.Length;
        for (; length > 1; length -= length >> 1)
            start += (length >> 1) & (int)((keys[start + (length >> 1) - 1] - key) >> 63);
        return start + (keys[start] < key ? 1 : 0);
    }
}
