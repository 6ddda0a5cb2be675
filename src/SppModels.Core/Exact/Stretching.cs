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
            for (var i = 0; i < strips.Length; i++)
                strips[i] = strips[i] with { X = width - strips[i].X - strips[i].W };
            foreach (var i in Ordering.Ascending(strips.Length, i => strips[i].X))
            {
                var x = 0;
                foreach (var other in strips)
                    x = other.X + other.W <= strips[i].X ? Math.Max(x, other.X + other.W) : x;
                strips[i] = strips[i] with { X = x };
            }
        }
    }
}
