using System.Runtime.CompilerServices;

namespace SppModels.Decoders;

/// <summary>The numbering of a binary tree in an array: node n has the children 2n and 2n + 1.</summary>
internal static class TreeNode
{
    public const int Root = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LeftChild(int node) => 2 * node;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RightChild(int node) => (2 * node) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Parent(int node) => node >> 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sibling(int node) => node ^ 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsRightChild(int node) => (node & 1) != 0;
}
