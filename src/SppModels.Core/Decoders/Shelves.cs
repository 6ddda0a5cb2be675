using System.Numerics;
using System.Runtime.CompilerServices;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// First fit by decreasing height (Coffman, Garey, Johnson and Tarjan 1980): each copy goes on the lowest
/// shelf with room for it. O(n log n), by a tree of the room left on each shelf.
/// </summary>
internal static class Shelves
{
    public static Layout Pack(Problem problem)
    {
        // Lying down suits shelves, unless that leaves more of a shelf empty than standing does.
        var lying = Pack(problem, _ => false);
        if (!problem.AnyRotates)
            return lying;
        var mixed = Pack(problem, FillsShelfBetterStanding);
        return mixed.Height(problem) < lying.Height(problem) ? mixed : lying;

        bool FillsShelfBetterStanding(int copy) =>
            problem.CanRotate[copy] && problem.Width % problem.H[copy] < problem.Width % problem.W[copy];
    }

    private static Layout Pack(Problem problem, Func<int, bool> isRotated)
    {
        var layout = new Layout(problem.Count);
        var room = new RoomTree(problem.Count, problem.Width);
        var floors = new long[problem.Count];
        long top = 0;
        foreach (var copy in Ordering.Descending(problem.Count, HeightThenWidth))
        {
            var rotated = isRotated(copy);
            var width = problem.WidthOf(copy, rotated);
            var shelf = room.LowestWith(width);
            var x = problem.Width - room.On(shelf);
            if (x == 0)
            {
                // The first copy on a shelf is its tallest.
                floors[shelf] = top;
                top += problem.HeightOf(copy, rotated);
            }
            layout.Set(copy, x, floors[shelf], rotated);
            room.Take(shelf, width);
        }
        return layout;

        long HeightThenWidth(int copy)
        {
            var rotated = isRotated(copy);
            return Ordering.Pair(problem.HeightOf(copy, rotated), problem.WidthOf(copy, rotated));
        }
    }

    /// <summary>The room left on each shelf, under a tree of maxima.</summary>
    private readonly struct RoomTree
    {
        private readonly int firstLeaf;
        private readonly int[] tree;

        public RoomTree(int shelves, int width)
        {
            firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, shelves));
            tree = new int[2 * firstLeaf];
            Array.Fill(tree, width);
        }

        public int On(int shelf) => tree[firstLeaf + shelf];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int LowestWith(int width)
        {
            var node = TreeNode.Root;
            while (node < firstLeaf)
            {
                var lower = TreeNode.LeftChild(node);
                node = tree[lower] >= width ? lower : TreeNode.RightChild(node);
            }
            return node - firstLeaf;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int shelf, int width)
        {
            var leaf = firstLeaf + shelf;
            tree[leaf] -= width;
            for (var node = leaf; node > TreeNode.Root; node = TreeNode.Parent(node))
                tree[TreeNode.Parent(node)] = Math.Max(tree[node], tree[TreeNode.Sibling(node)]);
        }
    }
}
