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

    /// <summary>The sizes in order, each as an <see cref="Ordering.Pair"/>.</summary>
    private readonly long[] keys;

    /// <summary>Each shape's position in that order.</summary>
    private readonly int[] positions;

    /// <summary>The ranks, in a binary tree whose leaves are the second half of the array.</summary>
    private readonly int[] tree;

    public ShapeIndex(int[] major, int[] minor)
    {
        Order = Ordering.Ascending(major.Length, KeyOf);
        keys = Array.ConvertAll(Order, KeyOf);
        positions = Ordering.Inverse(Order);
        tree = new int[2 * keys.Length];

        long KeyOf(int shape) => Ordering.Pair(major[shape], minor[shape]);
    }

    /// <summary>The shapes, smallest first.</summary>
    public int[] Order { get; }

    /// <summary>Puts all shapes in, with these ranks.</summary>
    public void Fill(int[] ranks)
    {
        for (var shape = 0; shape < ranks.Length; shape++)
            tree[LeafAt(positions[shape])] = ranks[shape];
        for (var node = keys.Length - 1; node > 0; node--)
            tree[node] = Branchless.Min(tree[TreeNode.LeftChild(node)], tree[TreeNode.RightChild(node)]);
    }

    public void Remove(int shape)
    {
        var leaf = LeafAt(positions[shape]);
        var earliest = None;
        tree[leaf] = earliest;
        for (var node = leaf; node > TreeNode.Root; node = TreeNode.Parent(node))
        {
            earliest = Branchless.Min(earliest, tree[TreeNode.Sibling(node)]);
            tree[TreeNode.Parent(node)] = earliest;
        }
    }

    /// <summary>The earliest rank with this major side, and a minor side in the range.</summary>
    public int With(long major, long leastMinor, long mostMinor)
    {
        if (major > Limits.Size || leastMinor > Limits.Size)
            return None;
        var leastKey = Ordering.Pair((int)major, (int)leastMinor);
        var mostKey = Ordering.Pair((int)major, (int)Math.Min(mostMinor, Limits.Size));
        return Between(leastKey, mostKey);
    }

    /// <summary>The earliest rank with a major side of at most this.</summary>
    public int UpTo(int major) => Between(0, Ordering.Pair(major, Limits.Size));

    /// <summary>
    /// The rank of the shape with the longest major side that is within both limits. Only so many shapes are tried.
    /// </summary>
    public int LargestWithin(int major, int minor, int mostTried)
    {
        var end = CountBelow(Ordering.Pair(major, Limits.Size) + 1);
        for (var position = end - 1; position >= Math.Max(0, end - mostTried); position--)
        {
            var rank = tree[LeafAt(position)];
            if (rank != None && Ordering.SecondOf(keys[position]) <= minor)
                return rank;
        }
        return None;
    }

    private int LeafAt(int position) => keys.Length + position;

    private int Between(long leastKey, long mostKey)
    {
        var first = CountBelow(leastKey);
        if (first == keys.Length || keys[first] > mostKey)
            return None;

        // Climb from both ends, the right one excluded. A node counts when its parent reaches outside the range.
        var earliest = None;
        var left = LeafAt(first);
        var right = LeafAt(CountBelow(mostKey + 1));
        while (left < right)
        {
            if (TreeNode.IsRightChild(left))
            {
                earliest = Branchless.Min(earliest, tree[left]);
                left++;
            }
            if (TreeNode.IsRightChild(right))
            {
                right--;
                earliest = Branchless.Min(earliest, tree[right]);
            }
            left = TreeNode.Parent(left);
            right = TreeNode.Parent(right);
        }
        return earliest;
    }

    /// <summary>The number of keys below this one, by a bisection that does not branch on them.</summary>
    private int CountBelow(long key)
    {
        var start = 0;
        var length = keys.Length;
        while (length > 1)
        {
            var half = length >> 1;
            start += half & (int)Branchless.MaskIfLess(keys[start + half - 1], key);
            length -= half;
        }
        return start + (keys[start] < key ? 1 : 0);
    }
}
