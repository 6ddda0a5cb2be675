using System.Runtime.CompilerServices;
using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// The ranking of <see cref="BeamScorer"/>, for a box with obstacles. A move must be clear of them, and pays their
/// <see cref="ObstacleCharges"/>. The tightest valley is always filled first.
/// </summary>
/// <param name="shapes">The beam's shapes, with their bonuses.</param>
/// <param name="mostSegments">The most segments that a skyline has memory for.</param>
/// <param name="shortlist">Receives the moves.</param>
/// <param name="obstacles">The obstacles, as they lie in the strip.</param>
internal sealed class ObstacleScorer(BeamShapes shapes, int mostSegments, Shortlist shortlist, Obstacles obstacles)
    : IBeamScorer
{
    /// <summary>A ragged skyline meets obstacles badly, so segments cost this many times the guide's charge.</summary>
    private const double RoughnessFactor = 2;

    // Work, in rough nanoseconds.
    private const int WorkPerObstacle = 2;
    private const int WorkPerObstacleAndSegment = 3;
    private const int WorkPerCharge = 3;
    private const int WorkBetweenLooks = 20_000;

    private readonly WideSums? wide = WideSums.For(shapes);

    /// <summary>The obstacles over the chosen valley, lowest first.</summary>
    private readonly Obstacle[] overValley = new Obstacle[obstacles.Areas.Length];
    private int overValleyCount;

    // The current pass.
    private BoxObstacles? inBox;
    private ObstacleCharges charges;
    private int ceiling;
    private float segmentCharge;
    private float overshootCharge;
    private Budget? budget;
    private long unreportedWork;
    private bool isStopped;

    public void Aim((int Width, int Height) box, BeamGuide guide, double meanArea, Budget budget)
    {
        this.budget = budget;
        isStopped = false;
        inBox = new BoxObstacles(obstacles, box, guide, mostSegments);
        ceiling = box.Height;
        segmentCharge = (float)(RoughnessFactor * guide.Roughness * meanArea);
        overshootCharge = (float)(guide.Overshoot * Math.Sqrt(meanArea));
        charges = new ObstacleCharges(segmentCharge);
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
        while (!IsOutOfTime())
        {
            state.Score += inBox!.RaiseOver(ref skyline, heights);
            unreportedWork += WorkPerObstacle * overValley.Length;
            unreportedWork += WorkPerObstacleAndSegment * inBox.Ahead.Length * skyline.Count;
            state.Segments = skyline.Count;
            var segment = inBox.TightestValley(skyline, ceiling);
            var valley = new SkylineGap(skyline, segment, ceiling);
            if (valley.Room <= 0)
                return false;
            FindOver(valley);

            // A skyline that has no memory for another segment takes only shapes as wide as the valley.
            var leastWidth = skyline.Count < mostSegments ? 0 : valley.Width;
            var move = new BeamMove(parent, segment, atLeft: valley.TallWallIsLeft);
            var baseScore = state.Score + BeamScorer.Outlook(skyline, segment, ceiling, segmentCharge, widths, heights);
            foreach (var obstacle in inBox.Ahead)
                baseScore += charges.OfSkyline(obstacle, skyline, segment, widths, heights);
            if (OfferShapes(unplaced, valley, leastWidth, move, baseScore, widths, heights))
                return true;
            state.Score += GiveUp(ref skyline, segment, valley);
        }
        return false;
    }

    private bool IsOutOfTime()
    {
        if (unreportedWork >= WorkBetweenLooks)
        {
            isStopped = budget!.Spend(unreportedWork);
            unreportedWork = 0;
        }
        return isStopped;
    }

    private void FindOver(SkylineGap valley)
    {
        overValleyCount = 0;
        foreach (var obstacle in inBox!.Ahead)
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
        if (Headroom(valley) < valley.LowWall)
            return inBox!.Cover(ref skyline, segment, overValley[0]);
        skyline.Raise(segment, valley.Y + valley.LowWall);
        return (float)valley.Width * valley.LowWall;
    }

    /// <summary>The height from a valley's floor to the lowest obstacle over it.</summary>
    private long Headroom(SkylineGap valley) => overValleyCount == 0 ? long.MaxValue : overValley[0].Bottom - valley.Y;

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
        var headroom = Headroom(valley);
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

                // A shape that may meet an obstacle is tried in full until one is known to fit.
                var meets = shapes.Heights[shape] >= headroom;
                anyFits |= !meets;
                var mostGain = meets ? overValleyCount * charges.MostGain : 0;
                var limit = anyFits ? shortlist.Threshold + mostGain : float.PositiveInfinity;
                var score = baseScore - shapes.Bonuses[shape];
                if (score - (TopEdge.MostSegmentsClosed * segmentCharge) < limit)
                    anyFits |= OfferEnds(valley, atTallWall.WithShape(shape), score, limit, meets, widths, heights);
            }
        }
        return anyFits;
    }

    /// <summary>
    /// Offers a shape at the ends of a valley that are worth trying, and says whether it was clear at one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool OfferEnds<TSums>(
        SkylineGap valley,
        BeamMove atTallWall,
        float score,
        float limit,
        bool meets,
        TSums widths,
        TSums heights
    )
        where TSums : IFillable, allows ref struct
    {
        var height = shapes.Heights[atTallWall.Shape];
        var spareWidth = valley.Width - shapes.Widths[atTallWall.Shape];
        var top = new TopEdge(height, valley.TallWall, valley.LowWall, valley.Room);
        if (spareWidth == 0)
        {
            score -= segmentCharge * top.SegmentsClosed;
            return score < limit && Offer(score, atTallWall, valley, widths, heights);
        }

        float sliver = widths.Unfillable(spareWidth);
        var atTall = score + (sliver * Math.Min(height, (float)valley.LowWall));
        atTall += segmentCharge * top.SegmentsOpened;
        atTall += overshootCharge * Math.Max(0f, height - valley.TallWall);
        var isClear = atTall < limit && Offer(atTall, atTallWall, valley, widths, heights);
        if (!top.IsLevelWithLowWallOnly && !meets)
            return isClear;

        var atLow = score + (sliver * height);
        atLow += top.IsLevelWithLowWallOnly ? 0 : segmentCharge;
        atLow += overshootCharge * Math.Max(0f, height - valley.LowWall);
        return (atLow < limit && Offer(atLow, atTallWall.AtOtherEnd, valley, widths, heights)) || isClear;
    }

    /// <summary>Adds the waste above a move and the obstacles' charges, and offers it if it is clear of them.</summary>
    private bool Offer<TSums>(float score, BeamMove move, SkylineGap valley, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var width = shapes.Widths[move.Shape];
        var left = valley.X + move.Offset(valley.Width - width);
        var top = valley.Y + shapes.Heights[move.Shape];
        score += (float)width * heights.Unfillable(ceiling - top);
        foreach (var obstacle in overValley.AsSpan(0, overValleyCount))
            score += charges.OfCopy(obstacle, left, left + width, top, widths, heights);
        unreportedWork += WorkPerCharge * overValleyCount;
        shortlist.Offer(score, move);
        return score != ObstacleCharges.Blocked;
    }
}
