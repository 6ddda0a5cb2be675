using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>The obstacles in the box of one pass of a beam, as seen from the side at which the pass starts.</summary>
internal sealed class BoxObstacles
{
    /// <summary>Lowest first.</summary>
    private readonly Obstacle[] all;

    public BoxObstacles(Obstacles obstacles, (int Width, int Height) box, BeamGuide guide)
    {
        var stripHeight = guide.Transposed ? box.Width : box.Height;
        var inBox = Array.FindAll(obstacles.Thickened, obstacle => obstacle.Bottom < stripHeight);
        var seen = Array.ConvertAll(inBox, AsSeen);
        var order = Ordering.Ascending(seen.Length, index => seen[index].Bottom);
        all = Array.ConvertAll(order, index => seen[index]);

        Obstacle AsSeen(Obstacle obstacle)
        {
            var (left, bottom, right, top) = obstacle;
            top = Math.Min(top, stripHeight);
            if (guide.Transposed)
                (left, bottom, right, top) = (bottom, left, top, right);
            if (guide.Reversed)
                (bottom, top) = (box.Height - top, box.Height - bottom);
            return new Obstacle(left, bottom, right, top);
        }
    }

    /// <summary>
    /// Raises a skyline over the obstacles that it has reached. One pass is enough, since raising it over one can only
    /// make it reach a higher one.
    /// </summary>
    /// <param name="skyline">The skyline.</param>
    /// <param name="mostSegments">The most segments that it has memory for.</param>
    /// <param name="ahead">Receives the obstacles that are still above some part of it, lowest first.</param>
    /// <returns>The number of those.</returns>
    public int RaiseOver(ref FlatSkyline skyline, int mostSegments, Span<Obstacle> ahead)
    {
        var count = 0;
        var floor = skyline.Y(skyline.Lowest());
        foreach (var obstacle in all)
        {
            if (obstacle.Top > floor && RaiseOver(ref skyline, mostSegments, obstacle))
            {
                ahead[count] = obstacle;
                count++;
            }
        }
        return count;
    }

    /// <summary>Raises the part of a segment under an obstacle to its top, or all of it if memory is short.</summary>
    public static void Cover(ref FlatSkyline skyline, int mostSegments, int segment, Obstacle obstacle)
    {
        if (skyline.Count + 2 <= mostSegments)
            skyline.RaiseBetween(segment, (int)obstacle.Left, (int)obstacle.Right, (int)obstacle.Top);
        else
            skyline.Raise(segment, (int)obstacle.Top);
    }

    /// <summary>Says whether some part of the skyline is still beneath the obstacle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool RaiseOver(ref FlatSkyline skyline, int mostSegments, Obstacle obstacle)
    {
        var isAhead = false;
        for (var segment = 1; segment <= skyline.Count && skyline.X(segment) < obstacle.Right; segment++)
        {
            var y = skyline.Y(segment);
            if (skyline.X(segment + 1) <= obstacle.Left || y >= obstacle.Top)
                continue;
            if (y < obstacle.Bottom)
            {
                isAhead = true;
                continue;
            }
            Cover(ref skyline, mostSegments, segment, obstacle);

            // The segment may have joined the one before it, so that the next one has taken its place.
            segment--;
        }
        return isAhead;
    }
}
