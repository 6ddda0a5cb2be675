using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// The obstacles in the box of one pass of a beam, as seen from the side at which the pass starts, and those of them
/// that are still ahead of one skyline, and over the valley that is filled next.
/// </summary>
internal sealed class BoxObstacles
{
    /// <summary>The <see cref="Headroom"/> of a valley with no obstacle over it.</summary>
    public const int OpenSky = int.MaxValue;

    /// <summary>
    /// The room beneath an obstacle counts as a valley this many times as wide. Such room is best filled early, while
    /// there are many copies to choose from.
    /// </summary>
    private const float WidthPerHeadroom = 0.4f;

    // Work, in rough nanoseconds.
    private const int WorkPerObstacle = 2;
    private const int WorkPerObstacleAndSegment = 3;
    private const int WorkPerCharge = 3;
    private const int WorkBetweenLooks = 20_000;

    // All three are lowest first.
    private readonly Obstacle[] all;
    private readonly Obstacle[] ahead;
    private readonly Obstacle[] over;
    private readonly int mostSegments;
    private readonly ObstacleCharges charges;
    private readonly Budget budget;
    private int aheadCount;
    private int overCount;
    private (int Left, int Right, int Y) valley;
    private long unreportedWork;
    private bool isStopped;

    /// <param name="obstacles">The obstacles, as they lie in the strip.</param>
    /// <param name="box">The box of the pass.</param>
    /// <param name="guide">Says at which side the pass starts.</param>
    /// <param name="mostSegments">The most segments that a skyline has memory for.</param>
    /// <param name="charges">What obstacles add to a score.</param>
    /// <param name="budget">Is told the work.</param>
    public BoxObstacles(
        Obstacles obstacles,
        (int Width, int Height) box,
        BeamGuide guide,
        int mostSegments,
        ObstacleCharges charges,
        Budget budget
    )
    {
        this.charges = charges;
        this.budget = budget;
        this.mostSegments = mostSegments;
        var stripHeight = guide.Transposed ? box.Width : box.Height;
        var inBox = Array.FindAll(obstacles.Thickened, obstacle => obstacle.Bottom < stripHeight);
        var seen = Array.ConvertAll(inBox, AsSeen);
        var order = Ordering.Ascending(seen.Length, index => seen[index].Bottom);
        all = Array.ConvertAll(order, index => seen[index]);
        ahead = new Obstacle[all.Length];
        over = new Obstacle[all.Length];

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

    /// <summary>The height from the valley's floor to the lowest obstacle over it.</summary>
    public int Headroom => overCount == 0 ? OpenSky : (int)(over[0].Bottom - valley.Y);

    /// <summary>The most by which the obstacles over the valley lower a move's score.</summary>
    public float MostGain => overCount * charges.MostGain;

    private ReadOnlySpan<Obstacle> Ahead => ahead.AsSpan(0, aheadCount);

    /// <summary>
    /// Raises a skyline over the obstacles that it has reached, or come so near that no copy fits between, and charges
    /// the area lost. One pass is enough, since raising it over one can only make it reach a higher one. It says
    /// whether the budget lasts.
    /// </summary>
    public bool TryRaiseOver<TSums>(Span<long> memory, ref BeamLevel.State state, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        if (unreportedWork >= WorkBetweenLooks)
        {
            isStopped = budget.Spend(unreportedWork);
            unreportedWork = 0;
        }
        if (isStopped)
            return false;
        aheadCount = 0;
        var skyline = new FlatSkyline(ref memory[0], state.Segments);
        var floor = skyline.Y(skyline.Lowest());
        foreach (var obstacle in all)
        {
            if (obstacle.Top > floor && StaysAhead(obstacle, ref skyline, heights, ref state.Score))
            {
                ahead[aheadCount] = obstacle;
                aheadCount++;
            }
        }
        state.Segments = skyline.Count;
        unreportedWork += (WorkPerObstacle * all.Length) + (WorkPerObstacleAndSegment * aheadCount * skyline.Count);
        return true;
    }

    /// <summary>Takes a segment for the valley, and returns the charges of the obstacles ahead.</summary>
    public float Survey<TSums>(FlatSkyline skyline, int segment, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        valley = (skyline.X(segment), skyline.X(segment + 1), skyline.Y(segment));
        overCount = 0;
        float charge = 0;
        foreach (var obstacle in Ahead)
        {
            charge += charges.OfSkyline(obstacle, skyline, segment, widths, heights);
            if (obstacle.Bottom > valley.Y && obstacle.WidthWithin(valley.Left, valley.Right) > 0)
            {
                over[overCount] = obstacle;
                overCount++;
            }
        }
        return charge;
    }

    /// <summary>The charges of the obstacles over the valley, for a move of a copy of this size into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ChargeOf<TSums>(BeamMove move, int width, int height, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var left = valley.Left + move.Offset(valley.Right - valley.Left - width);
        float charge = 0;
        foreach (var obstacle in over.AsSpan(0, overCount))
            charge += charges.OfCopy(obstacle, left, left + width, valley.Y + height, widths, heights);
        unreportedWork += WorkPerCharge * overCount;
        return charge;
    }

    /// <summary>Gives up the part of the valley that lies under its lowest obstacle.</summary>
    public void CoverLowest(Span<long> memory, ref BeamLevel.State state, int segment)
    {
        var skyline = new FlatSkyline(ref memory[0], state.Segments);
        state.Score += Cover(ref skyline, segment, over[0]);
        state.Segments = skyline.Count;
    }

    /// <summary>
    /// Raises the part of a segment under an obstacle to its top, and returns the area lost beneath it.
    /// </summary>
    private float Cover(ref FlatSkyline skyline, int segment, Obstacle obstacle)
    {
        var width = obstacle.WidthWithin(skyline.X(segment), skyline.X(segment + 1));
        var lost = (float)width * Math.Max(0, obstacle.Bottom - skyline.Y(segment));

        // With no memory for the two new segments, all of this one is raised.
        if (skyline.Count + 2 <= mostSegments)
            skyline.RaiseBetween(segment, (int)obstacle.Left, (int)obstacle.Right, (int)obstacle.Top);
        else
            skyline.Raise(segment, (int)obstacle.Top);
        return lost;
    }

    /// <summary>
    /// The valley that is narrowest, or has the least room beneath an obstacle. It is 1 if there is none.
    /// </summary>
    public int TightestValley(FlatSkyline skyline, int ceiling)
    {
        var tightest = 1;
        var leastRoom = float.MaxValue;
        for (var segment = 1; segment <= skyline.Count; segment++)
        {
            var y = skyline.Y(segment);
            if (y >= ceiling || y > skyline.Y(segment - 1) || y > skyline.Y(segment + 1))
                continue;
            var (left, right) = (skyline.X(segment), skyline.X(segment + 1));
            float room = right - left;
            foreach (var obstacle in Ahead)
            {
                if (obstacle.Bottom > y && obstacle.WidthWithin(left, right) > 0)
                    room = Math.Min(room, WidthPerHeadroom * (obstacle.Bottom - y));
            }
            if (room < leastRoom)
            {
                tightest = segment;
                leastRoom = room;
            }
        }
        return tightest;
    }

    /// <summary>
    /// Covers what has reached an obstacle, and says whether some part of the skyline is still beneath it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StaysAhead<TSums>(Obstacle obstacle, ref FlatSkyline skyline, TSums heights, ref float lost)
        where TSums : IFillable, allows ref struct
    {
        var isAhead = false;
        for (var segment = 1; segment <= skyline.Count && skyline.X(segment) < obstacle.Right; segment++)
        {
            var y = skyline.Y(segment);
            if (skyline.X(segment + 1) <= obstacle.Left || y >= obstacle.Top)
                continue;
            var gap = (int)(obstacle.Bottom - y);
            if (gap > 0 && heights.Unfillable(gap) < gap)
            {
                isAhead = true;
                continue;
            }
            lost += Cover(ref skyline, segment, obstacle);

            // The segment may have joined the one before it, so that the next one has taken its place.
            segment--;
        }
        return isAhead;
    }
}
