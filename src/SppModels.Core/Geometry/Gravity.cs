using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Geometry;

/// <summary>Slides the copies of a layout towards the floor or the left side, in O(n²) a pass.</summary>
internal static class Gravity
{
    /// <summary>Lets each of these copies fall until it rests on another of them, and says whether any moved.</summary>
    /// <param name="problem">The sizes.</param>
    /// <param name="layout">Changed in place.</param>
    /// <param name="copies">The copies that are present, lowest first.</param>
    public static bool Drop(Problem problem, Layout layout, ReadOnlySpan<int> copies)
    {
        var moved = false;
        for (var k = 0; k < copies.Length; k++)
        {
            var i = copies[k];
            long y = 0;
            foreach (var j in copies[..k])
            {
                if (layout.X[j] < layout.Right(problem, i) && layout.X[i] < layout.Right(problem, j))
                    y = Math.Max(y, layout.Top(problem, j));
            }
            moved |= y != layout.Y[i];
            layout.Y[i] = y;
        }
        return moved;
    }

    /// <summary>Slides down and left until nothing moves. Every coordinate is then a sum of other copies' sizes.</summary>
    public static void Settle(Problem problem, Layout layout)
    {
        while (Drop(problem, layout, Ordering.Ascending(layout.Y)) | PushLeft(problem, layout)) { }
    }

    private static bool PushLeft(Problem problem, Layout layout)
    {
        var moved = false;
        var order = Ordering.Ascending(problem.Count, i => layout.X[i]);
        for (var k = 0; k < order.Length; k++)
        {
            int i = order[k],
                x = 0;
            foreach (var j in order.AsSpan(0, k))
            {
                if (layout.Y[j] < layout.Top(problem, i) && layout.Y[i] < layout.Top(problem, j))
                    x = Math.Max(x, layout.Right(problem, j));
            }
            moved |= x != layout.X[i];
            layout.X[i] = x;
        }
        return moved;
    }
}
