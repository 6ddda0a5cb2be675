using SppModels.Primitives;

namespace SppModels.Problems;

/// <summary>The decreasing order in which a greedy rule takes the copies.</summary>
internal enum ItemOrder
{
    Width,
    Height,
    Area,
    Perimeter,
}

internal static class ItemOrders
{
    public static readonly ItemOrder[] All = [ItemOrder.Width, ItemOrder.Height, ItemOrder.Area, ItemOrder.Perimeter];

    /// <summary>Greater for a size that comes earlier.</summary>
    public static long Priority(this ItemOrder order, int width, int height) => order switch
    {
        ItemOrder.Width => Ordering.Pair(width, height),
        ItemOrder.Height => Ordering.Pair(height, width),
        ItemOrder.Area => (long)width * height,
        _ => (long)width + height,
    };

    public static int[] Sort(this ItemOrder order, Problem problem) => Ordering.Descending(problem.Count, i => order.Priority(problem.W[i], problem.H[i]));
}
