using SppModels.Primitives;

namespace SppModels.Problems;

/// <summary>Sorts copies by an <see cref="ItemOrder"/>.</summary>
internal static class ItemOrders
{
    public static readonly ItemOrder[] All = [ItemOrder.Width, ItemOrder.Height, ItemOrder.Area, ItemOrder.Perimeter];

    /// <summary>Greater for a size that comes earlier.</summary>
    public static long Priority(this ItemOrder order, int width, int height) =>
        order switch
        {
            ItemOrder.Width => Ordering.Pair(width, height),
            ItemOrder.Height => Ordering.Pair(height, width),
            ItemOrder.Area => (long)width * height,
            _ => (long)width + height,
        };

    public static int[] Sort(this ItemOrder order, Problem problem) =>
        Ordering.Descending(problem.Count, copy => order.Priority(problem.W[copy], problem.H[copy]));
}
