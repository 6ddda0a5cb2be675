using System.Runtime.CompilerServices;
using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// The ranking of <see cref="BeamScorer"/>, for a box with obstacles. A move must be clear of them, and is also charged
/// for the gaps beneath and beside them that no sum of the sizes left can fill.
/// </summary>
/// <param name="shapes">The beam's shapes, with their bonuses.</param>
/// <param name="mostSegments">The most segments that a skyline has memory for.</param>
/// <param name="shortlist">Receives the moves.</param>
/// <param name="obstacles">The obstacles, as they lie in the strip.</param>
internal sealed class ObstacleScorer(BeamShapes shapes, int mostSegments, Shortlist shortlist, Obstacles obstacles)
    : IBeamScorer
{
    /// <summary>
    /// An obstacle is charged ahead for the segments that it will add. Otherwise the beam would put off reaching it.
    /// </summary>
    private const float SegmentsPerObstacle = 1.5f;

    /// <summary>What a move gains by touching an obstacle, in segments.</summary>
    private const float SegmentsPerTouch = 1;

    /// <summary>The charge of a move that is not clear.</summary>
    private const float Blocked = float.PositiveInfinity;

    private readonly WideSums? wide = WideSums.For(shapes);

    // Of one partial packing, lowest first: the obstacles above its skyline, and those over the chosen valley.
    private readonly Obstacle[] ahead = new Obstacle[obstacles.Areas.Length];
    private readonly Obstacle[] overValley = new Obstacle[obstacles.Areas.Length];
    private int aheadCount;
    private int overValleyCount;

    // The current pass.
    private BoxObstacles? inBox;
    private int ceiling;
    private float segmentCharge;
    private float overshootCharge;
    private bool narrowestFirst;

    public void Aim((int Width, int Height) box, BeamGuide guide, double meanArea)
    {
        inBox = new BoxObstacles(obstacles, box, guide);
        ceiling = box.Height;
        segmentCharge = (float)(guide.Roughness * meanArea);
        overshootCharge = (float)(guide.Overshoot * Math.Sqrt(meanArea));
        narrowestFirst = guide.NarrowestFirst;
    }

    public bool OfferMoves(BeamLevel level, int parent, int copiesLeft)
    {
        var unplaced = level.UnplacedShapes(parent);
        if (wide is not null && copiesLeft <= WideSums.MostCopies)
        {
            wide.Find(unplaced, level.States[parent].PlacedHash, out var wideWidths, out var wideHeights);
            return OfferMoves(level, parent, wideWidths, wideHeights);
        }
        var (widths, heights) = ReachableSums.Of(shapes, unplaced);
        return OfferMoves(level, parent, widths, heights);
    }

    private bool OfferMoves<TSums>(BeamLevel level, int parent, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        ref var state = ref level.States[parent];
        var unplaced = level.UnplacedShapes(parent);
        var skyline = new FlatSkyline(ref level.SkylineMemory(parent)[0], state.Segments);
        while (true)
        {
            aheadCount = inBox!.RaiseOver(ref skyline, mostSegments, ahead);
            state.Segments = skyline.Count;
            var segment = narrowestFirst ? skyline.NarrowestValley(ceiling) : skyline.Lowest();
            var valley = new SkylineGap(skyline, segment, ceiling);
            if (valley.Room <= 0)
                return false;
            FindOver(valley);

            // A skyline that has no memory for another segment takes only shapes as wide as the valley.
            var leastWidth = skyline.Count < mostSegments ? 0 : valley.Width;
            var move = new BeamMove(parent, segment, atLeft: valley.TallWallIsLeft);
            var baseScore = state.Score + Outlook(skyline, segment, widths, heights);
            if (OfferShapes(unplaced, valley, leastWidth, move, baseScore, widths, heights))
                return true;
            state.Score += GiveUp(ref skyline, segment, valley);
        }
    }

    private void FindOver(SkylineGap valley)
    {
        overValleyCount = 0;
        foreach (var obstacle in ahead.AsSpan(0, aheadCount))
        {
            if (obstacle.Bottom > valley.Y && obstacle.WidthWithin(valley.X, valley.X + valley.Width) > 0)
            {
                overValley[overValleyCount] = obstacle;
                overValleyCount++;
            }
        }
    }

    /// <summary>
    /// Raises a valley that nothing fits: to its lower wall, or only under an obstacle that begins below that. Returns
    /// the area lost.
    /// </summary>
    private float GiveUp(ref FlatSkyline skyline, int segment, SkylineGap valley)
    {
        if (overValleyCount == 0 || overValley[0].Bottom >= valley.Y + valley.LowWall)
        {
            skyline.Raise(segment, valley.Y + valley.LowWall);
            return (float)valley.Width * valley.LowWall;
        }
        var lowest = overValley[0];
        BoxObstacles.Cover(ref skyline, mostSegments, segment, lowest);
        return (float)lowest.WidthWithin(valley.X, valley.X + valley.Width) * (lowest.Bottom - valley.Y);
    }

    /// <summary>The charge for the open segments, and the waste already certain in all but one of them.</summary>
    private float Outlook<TSums>(FlatSkyline skyline, int except, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var charge = BeamScorer.Outlook(skyline, except, ceiling, segmentCharge, widths, heights);
        foreach (var obstacle in ahead.AsSpan(0, aheadCount))
            charge += (SegmentsPerObstacle * segmentCharge) + WasteAround(obstacle, skyline, except, widths, heights);
        return charge;
    }

    /// <summary>
    /// The waste that is certain beneath an obstacle, and between it and the nearest wall on each side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float WasteAround<TSums>(
        Obstacle obstacle,
        FlatSkyline skyline,
        int except,
        TSums widths,
        TSums heights
    )
        where TSums : IFillable, allows ref struct
    {
        float beneath = 0;
        float toTheLeft = 0;
        for (var segment = 1; segment <= skyline.Count; segment++)
        {
            var y = skyline.Y(segment);
            var left = skyline.X(segment);
            var right = skyline.X(segment + 1);
            var sharedWidth = obstacle.WidthWithin(left, right);
            var sharedHeight = Math.Min(y, obstacle.Top) - obstacle.Bottom;
            if (sharedWidth > 0 && sharedHeight < 0 && segment != except)
                beneath += (float)sharedWidth * heights.Unfillable((int)-sharedHeight);
            if (sharedHeight <= 0)
                continue;
            var beside = sharedWidth < 0 ? (float)sharedHeight * widths.Unfillable((int)-sharedWidth) : 0;
            if (left >= obstacle.Right)
                return beneath + toTheLeft + beside;
            toTheLeft = beside;
        }
        return beneath + toTheLeft;
    }

    /// <summary>Offers each size that fits a valley, and says whether there was any.</summary>
    private bool OfferShapes<TSums>(
        ReadOnlySpan<ulong> unplaced,
        SkylineGap valley,
        int leastWidth,
        BeamMove atTallWall,
        float baseScore,
        TSums widths,
        TSums heights
    )
        where TSums : IFillable, allows ref struct
    {
        var mostGain = (TopEdge.MostSegmentsClosed + (SegmentsPerTouch * overValleyCount)) * segmentCharge;
        var anyFits = false;
        ulong wordBefore = 0;
        for (var word = 0; word < unplaced.Length; word++)
        {
            var repeated = ShapeSet.AfterMembers(unplaced[word], wordBefore) & shapes.Repeats[word];
            wordBefore = unplaced[word];
            for (var bits = unplaced[word] & ~repeated; bits != 0; bits = ShapeSet.WithoutFirst(bits))
            {
                var shape = ShapeSet.First(word, bits);

                // All later shapes are at least as wide.
                if (shapes.Widths[shape] > valley.Width)
                    return anyFits;
                if (shapes.Heights[shape] > valley.Room || shapes.Widths[shape] < leastWidth)
                    continue;
                var score = baseScore - shapes.Bonuses[shape];
                var isHopeless = score - mostGain >= shortlist.Threshold;
                if (!anyFits || !isHopeless)
                    anyFits |= OfferEnds(valley, atTallWall.WithShape(shape), score, widths, heights);
            }
        }
        return anyFits;
    }

    /// <summary>
    /// Offers a shape at the ends of a valley that are worth trying, and says whether it is clear at one.
    /// </summary>
    private bool OfferEnds<TSums>(SkylineGap valley, BeamMove atTallWall, float score, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var width = shapes.Widths[atTallWall.Shape];
        var height = shapes.Heights[atTallWall.Shape];
        var spareWidth = valley.Width - width;
        var top = new TopEdge(height, valley.TallWall, valley.LowWall, valley.Room);
        var tallEnd = Charge(atTallWall, valley, widths, heights);
        if (spareWidth == 0)
            return Offer(score + tallEnd - (segmentCharge * top.SegmentsClosed), atTallWall);

        float sliver = widths.Unfillable(spareWidth);
        var atTall = score + tallEnd + (sliver * Math.Min(height, valley.LowWall));
        atTall += segmentCharge * top.SegmentsOpened;
        atTall += overshootCharge * Math.Max(0, height - valley.TallWall);
        var isClear = Offer(atTall, atTallWall);

        var meetsObstacle = overValleyCount > 0 && overValley[0].Bottom <= valley.Y + height;
        if (!top.IsLevelWithLowWallOnly && !meetsObstacle)
            return isClear;
        var atLow = score + Charge(atTallWall.AtOtherEnd, valley, widths, heights) + (sliver * height);
        atLow += top.IsLevelWithLowWallOnly ? 0 : segmentCharge;
        atLow += overshootCharge * Math.Max(0, height - valley.LowWall);
        return Offer(atLow, atTallWall.AtOtherEnd) || isClear;
    }

    private bool Offer(float score, BeamMove move)
    {
        if (score == Blocked)
            return false;
        shortlist.Offer(score, move);
        return true;
    }

    /// <summary>
    /// The waste that a move makes certain above it and beside the obstacles, or <see cref="Blocked"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Charge<TSums>(BeamMove move, SkylineGap valley, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var width = shapes.Widths[move.Shape];
        var left = valley.X + move.Offset(valley.Width - width);
        var top = valley.Y + shapes.Heights[move.Shape];
        var charge = (float)width * heights.Unfillable(ceiling - top);
        foreach (var obstacle in overValley.AsSpan(0, overValleyCount))
        {
            var sharedWidth = obstacle.WidthWithin(left, left + width);
            var sharedHeight = Math.Min(top, obstacle.Top) - obstacle.Bottom;
            if (sharedWidth > 0 && sharedHeight > 0)
                return Blocked;
            if (sharedWidth > 0)
                charge += GapCharge(sharedWidth, (int)-sharedHeight, heights);
            else if (sharedHeight > 0)
                charge += GapCharge(sharedHeight, (int)-sharedWidth, widths);
        }
        return charge;
    }

    /// <summary>The charge for a gap between a copy and an obstacle, along which they face each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float GapCharge<TSums>(long length, int distance, TSums sums)
        where TSums : IFillable, allows ref struct =>
        distance == 0 ? -SegmentsPerTouch * segmentCharge : (float)length * sums.Unfillable(distance);
}
