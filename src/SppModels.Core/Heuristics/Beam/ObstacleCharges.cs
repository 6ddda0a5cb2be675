using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// What an obstacle adds to a beam's score: the gaps beneath and beside it that no sum of the sizes left can fill, and
/// the segments that it will add to the skyline. Edges that line up with its own save some of those.
/// </summary>
/// <param name="segmentCharge">The charge for one segment.</param>
internal readonly struct ObstacleCharges(float segmentCharge)
{
    /// <summary>The charge of a move that is not clear.</summary>
    public const float Blocked = float.PositiveInfinity;

    /// <summary>
    /// An obstacle is charged ahead for so many segments. Otherwise the beam would put off reaching it.
    /// </summary>
    private const int SegmentsPerObstacle = 3;

    /// <summary>
    /// A copy saves a segment by touching an obstacle, and one more by lining up with another of its sides.
    /// </summary>
    private const int MostSegmentsSaved = 2;

    /// <summary>The most that <see cref="OfCopy"/> can be below 0.</summary>
    public float MostGain => MostSegmentsSaved * segmentCharge;

    /// <summary>The charge for an obstacle above a skyline. The waste above one segment is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float OfSkyline<TSums>(Obstacle obstacle, FlatSkyline skyline, int except, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var segments = SegmentsPerObstacle;
        float beneath = 0;

        // Between the obstacle and the nearest wall on each side.
        float toTheLeft = 0;
        float toTheRight = 0;
        for (var segment = 1; segment <= skyline.Count; segment++)
        {
            var y = skyline.Y(segment);
            var left = skyline.X(segment);
            var sharedWidth = obstacle.WidthWithin(left, skyline.X(segment + 1));
            var sharedHeight = Math.Min(y, obstacle.Top) - obstacle.Bottom;
            if (sharedWidth == 0)
                segments -= y == obstacle.Top ? MostSegmentsSaved : 1;
            if (sharedWidth > 0 && sharedHeight < 0 && segment != except)
                beneath += (float)sharedWidth * heights.Unfillable((int)-sharedHeight);
            if (sharedHeight <= 0)
                continue;
            var beside = sharedWidth < 0 ? (float)sharedHeight * widths.Unfillable((int)-sharedWidth) : 0;
            if (left >= obstacle.Right)
            {
                toTheRight = beside;
                break;
            }
            toTheLeft = beside;
        }
        return (segments * segmentCharge) + beneath + toTheLeft + toTheRight;
    }

    /// <summary>The charge for a copy that starts below an obstacle's bottom, or <see cref="Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float OfCopy<TSums>(Obstacle obstacle, int left, int right, int top, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var sharedWidth = obstacle.WidthWithin(left, right);
        var sharedHeight = Math.Min(top, obstacle.Top) - obstacle.Bottom;
        if (sharedHeight < 0)
            return sharedWidth > 0 ? (float)sharedWidth * heights.Unfillable((int)-sharedHeight) : 0;
        if (sharedWidth < 0)
            return (float)sharedHeight * widths.Unfillable((int)-sharedWidth);
        if (sharedWidth > 0 && sharedHeight > 0)
            return Blocked;
        var linesUp = left == obstacle.Left || right == obstacle.Right || top == obstacle.Top;
        return linesUp ? -MostGain : -segmentCharge;
    }
}
