using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;

namespace SppModels.Decoders;

/// <summary>
/// A segment of a skyline, as a place for an item. Its walls are the neighbouring segments. They are measured from
/// its floor, and only up to the ceiling.
/// </summary>
internal readonly struct SkylineGap
{
    public readonly int X;
    public readonly int Y;
    public readonly int Width;
    public readonly int TallWall;
    public readonly int LowWall;

    /// <summary>The height from the floor to the ceiling.</summary>
    public readonly int Room;

    /// <summary>Whether the left neighbour is at least as high as the right one.</summary>
    public readonly bool TallWallIsLeft;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SkylineGap(FlatSkyline skyline, int segment, int ceiling)
    {
        var left = skyline.Y(segment - 1);
        var right = skyline.Y(segment + 1);
        var lower = Branchless.Min(left, right);
        var taller = left - lower + right;
        X = skyline.X(segment);
        Y = skyline.Y(segment);
        Width = skyline.X(segment + 1) - X;
        TallWall = Math.Min(taller, ceiling) - Y;
        LowWall = Math.Min(lower, ceiling) - Y;
        Room = ceiling - Y;
        TallWallIsLeft = left >= right;
    }
}
