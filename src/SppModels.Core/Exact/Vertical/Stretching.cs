using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// Grandcolas and Pain-Barre's stretching: every interval goes as far right as it can with no new overlap, the
/// rightmost first, and then likewise left. Overlaps can only disappear, so y's that existed still do.
/// </summary>
internal static class Stretching
{
    /// <summary>O(n²). The strips keep their places in the list.</summary>
    public static void Stretch(Strip[] strips, int width)
    {
        // Each pass pushes left in the mirror image, so two passes end the right way round.
        for (var pass = 0; pass < 2; pass++)
        {
            Mirror(strips, width);
            PushLeft(strips);
        }
    }

    /// <summary>Exchanges left and right.</summary>
    public static void Mirror(Strip[] strips, int width)
    {
        for (var i = 0; i < strips.Length; i++)
            strips[i] = strips[i] with { X = width - strips[i].X - strips[i].W };
    }

    /// <summary>The leftmost first, each strip moves to the nearest right side that is not beyond its left.</summary>
    private static void PushLeft(Strip[] strips)
    {
        var leftmostFirst = Ordering.Ascending(strips.Length, i => strips[i].X);
        foreach (var moving in leftmostFirst)
        {
            var strip = strips[moving];
            var x = 0;
            foreach (var other in strips)
            {
                var rightSide = other.X + other.W;
                if (rightSide <= strip.X)
                    x = Math.Max(x, rightSide);
            }
            strips[moving] = strip with { X = x };
        }
    }
}
