using System.Numerics;
using SppModels.Primitives;

namespace SppModels.Decoders;

/// <summary>
/// Shapes sorted by thickness and then by length, under a tree of least lengths. It finds the thickest shape that fits
/// a rectangle, and of those the longest, in O(log n).
/// </summary>
internal sealed class FitIndex
{
    public const int None = -1;

    private const int Gone = int.MaxValue;

    private readonly int[] order;
    private readonly int[] places;
    private readonly long[] sortedThicknesses;
    private readonly int firstLeaf;
    private readonly int[] leastLengths;

    public FitIndex(int[] lengths, int[] thicknesses)
    {
        order = Ordering.Ascending(lengths.Length, shape => Ordering.Pair(thicknesses[shape], lengths[shape]));
        places = Ordering.Inverse(order);
        sortedThicknesses = Array.ConvertAll(order, shape => (long)thicknesses[shape]);
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)order.Length + 1);
        leastLengths = new int[2 * firstLeaf];
        Array.Fill(leastLengths, Gone);
        for (var place = 0; place < order.Length; place++)
            leastLengths[firstLeaf + place] = lengths[order[place]];
        for (var node = firstLeaf - 1; node >= TreeNode.Root; node--)
            Update(node);
    }

    public void Remove(int shape)
    {
        var node = firstLeaf + places[shape];
        leastLengths[node] = Gone;
        while (node > TreeNode.Root)
        {
            node = TreeNode.Parent(node);
            Update(node);
        }
    }

    /// <summary>The shape, or <see cref="None"/>. The length must be below <see cref="int.MaxValue"/>.</summary>
    public int ThickestWithin(int length, long thickness)
    {
        // Climb from the first shape that is too thick, until the subtree on the left has a shape that is short enough.
        var node = firstLeaf + CountUpTo(thickness);
        while (node > TreeNode.Root && !(TreeNode.IsRightChild(node) && leastLengths[node - 1] <= length))
            node = TreeNode.Parent(node);
        if (node == TreeNode.Root)
            return None;
        node--;
        while (node < firstLeaf)
        {
            var right = TreeNode.RightChild(node);
            node = leastLengths[right] <= length ? right : TreeNode.LeftChild(node);
        }
        return order[node - firstLeaf];
    }

    private int CountUpTo(long thickness)
    {
        var (low, high) = (0, sortedThicknesses.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sortedThicknesses[middle] <= thickness ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private void Update(int node) =>
        leastLengths[node] = Math.Min(leastLengths[TreeNode.LeftChild(node)], leastLengths[TreeNode.RightChild(node)]);
}
