using System.Runtime.CompilerServices;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Geometry;

/// <summary>Slides the copies of a layout towards the floor or the left side, in O(n²) a pass.</summary>
internal static class Gravity
{
    /// <summary>
    /// Lets each of these copies fall until it rests on another or on an obstacle, and says whether any moved.
    /// </summary>
    /// <param name="problem">The sizes.</param>
    /// <param name="layout">Changed in place.</param>
    /// <param name="copies">The copies that are present, lowest first.</param>
    public static bool Drop(Problem problem, Layout layout, ReadOnlySpan<int> copies)
    {
        var moved = false;
        for (var rank = 0; rank < copies.Length; rank++)
        {
            var copy = copies[rank];
            var y = problem.Obstacles is { } obstacles ? FloorBeneath(problem, layout, copy, obstacles) : 0;
            foreach (var lower in copies[..rank])
            {
                if (ShareColumns(problem, layout, copy, lower))
                    y = Math.Max(y, layout.Top(problem, lower));
            }
            moved |= y != layout.Y[copy];
            layout.Y[copy] = y;
        }
        return moved;
    }

    /// <summary>
    /// Slides down and left, on a plain strip, until nothing moves. Every coordinate is then a sum of other copies'
    /// sizes.
    /// </summary>
    public static void Settle(Problem problem, Layout layout)
    {
        bool moved;
        do
        {
            moved = Drop(problem, layout, Ordering.Ascending(layout.Y));
            moved |= PushLeft(problem, layout);
        } while (moved);
    }

    private static long FloorBeneath(Problem problem, Layout layout, int copy, Obstacles obstacles)
    {
        long floor = 0;
        foreach (var area in obstacles.Areas)
        {
            var sharesColumns = layout.X[copy] < area.Right && layout.Right(problem, copy) > area.Left;
            if (sharesColumns && area.Top <= layout.Y[copy])
                floor = Math.Max(floor, area.Top);
        }
        return floor;
    }

    private static bool PushLeft(Problem problem, Layout layout)
    {
        var moved = false;
        var order = Ordering.Ascending(problem.Count, copy => layout.X[copy]);
        for (var rank = 0; rank < order.Length; rank++)
        {
            var copy = order[rank];
            var x = 0;
            foreach (var furtherLeft in order.AsSpan(0, rank))
            {
                if (ShareRows(problem, layout, copy, furtherLeft))
                    x = Math.Max(x, layout.Right(problem, furtherLeft));
            }
            moved |= x != layout.X[copy];
            layout.X[copy] = x;
        }
        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ShareColumns(Problem problem, Layout layout, int copy, int other) =>
        layout.X[other] < layout.Right(problem, copy) && layout.X[copy] < layout.Right(problem, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ShareRows(Problem problem, Layout layout, int copy, int other) =>
        layout.Y[other] < layout.Top(problem, copy) && layout.Y[copy] < layout.Top(problem, other);
}
