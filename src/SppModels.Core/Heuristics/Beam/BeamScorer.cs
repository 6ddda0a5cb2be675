using System.Runtime.CompilerServices;
using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Scores the moves of a beam's partial packings, by the ranking of a <see cref="BeamGuide"/>. Lower is better. Waste
/// is charged as soon as it is certain, where no sum of the sizes left fills a gap or reaches the top.
/// </summary>
/// <param name="shapes">The beam's shapes, with their bonuses.</param>
/// <param name="mostSegments">The most segments that a skyline has memory for.</param>
/// <param name="shortlist">Receives the moves.</param>
/// <param name="obstacles">
/// Any obstacles, as they lie in the strip. A move must be clear of them, and pays their <see cref="ObstacleCharges"/>.
/// </param>
internal sealed class BeamScorer(BeamShapes shapes, int mostSegments, Shortlist shortlist, Obstacles? obstacles)
{
    /// <summary>
    /// A ragged skyline meets obstacles badly, so among them segments cost this many times the guide's charge.
    /// </summary>
    private const double RoughnessAmongObstacles = 2;

    private readonly BeamSums sums = new(shapes);

    // The current pass.
    private BoxObstacles? inBox;
    private int ceiling;
    private float segmentCharge;
    private float overshootCharge;
    private bool narrowestFirst;

    /// <summary>Sets the box and the ranking, for one pass. Once the budget expires, it may find no moves.</summary>
    public void Aim((int Width, int Height) box, BeamGuide guide, double meanArea, Budget budget)
    {
        ceiling = box.Height;
        segmentCharge = (float)(guide.Roughness * meanArea * (obstacles is null ? 1 : RoughnessAmongObstacles));
        overshootCharge = (float)(guide.Overshoot * Math.Sqrt(meanArea));
        narrowestFirst = guide.NarrowestFirst;
        if (obstacles is not null)
            inBox = new BoxObstacles(obstacles, box, guide, mostSegments, new ObstacleCharges(segmentCharge), budget);
    }

    /// <summary>
    /// Offers the moves of one partial packing, after giving up the valleys that nothing fits. Returns false at a dead
    /// end, where no valley is left.
    /// </summary>
    public bool OfferMoves(BeamLevel level, int parent, int copiesLeft)
    {
        var unplaced = level.UnplacedShapes(parent);
        if (sums.AreTabled(copiesLeft))
        {
            var tabled = sums.Tabled(unplaced, level.States[parent].PlacedHash);
            return OfferMoves(level, parent, tabled.Across, tabled.Along);
        }
        var (widths, heights) = sums.Small(unplaced);
        return OfferMoves(level, parent, widths, heights);
    }

    private bool OfferMoves<TSums>(BeamLevel level, int parent, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        ref var state = ref level.States[parent];
        var unplaced = level.UnplacedShapes(parent);
        var memory = level.SkylineMemory(parent);
        while (inBox is null || inBox.TryRaiseOver(memory, ref state, heights))
        {
            var skyline = new FlatSkyline(ref memory[0], state.Segments);
            var segment = inBox?.TightestValley(skyline, ceiling)
                ?? (narrowestFirst ? skyline.NarrowestValley(ceiling) : skyline.Lowest());
            var valley = new SkylineGap(skyline, segment, ceiling);
            if (valley.Room <= 0)
                return false;

            // A skyline that has no memory for another segment takes only shapes as wide as the valley.
            var leastWidth = skyline.Count < mostSegments ? 0 : valley.Width;
            var move = new BeamMove(parent, segment, atLeft: valley.TallWallIsLeft);
            var baseScore = state.Score + CertainCharge(skyline, segment, widths, heights);
            if (inBox is not null)
                baseScore += inBox.Survey(skyline, segment, widths, heights);
            if (OfferShapes(unplaced, valley, leastWidth, move, baseScore, widths, heights))
                return true;

            // A valley that nothing fits is raised to its lower wall, or only under an obstacle that begins below that.
            if (inBox?.Headroom < valley.LowWall)
            {
                inBox.CoverLowest(memory, ref state, segment);
                continue;
            }
            state.Score += (float)valley.Width * valley.LowWall;
            skyline.Raise(segment, valley.Y + valley.LowWall);
            state.Segments = skyline.Count;
        }
        return false;
    }

    /// <summary>The charge for the open segments, and the waste already certain in all but one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float CertainCharge<TSums>(FlatSkyline skyline, int except, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        var charge = segmentCharge;
        for (var segment = 1; segment <= skyline.Count; segment++)
        {
            var y = skyline.Y(segment);
            var width = skyline.X(segment + 1) - skyline.X(segment);

            // One branch for both tests, and the processor's own minimum and maximum, which take none.
            if (segment == except | y >= ceiling)
                continue;
            var lowerNeighbour = float.MinNative(skyline.Y(segment - 1), skyline.Y(segment + 1));
            var depth = float.MinNative(lowerNeighbour, ceiling) - y;
            var wasteAbove = (float)width * heights.Unfillable(ceiling - y);
            var wasteBeside = depth * widths.Unfillable(width);
            charge += segmentCharge + float.MaxNative(wasteAbove, wasteBeside);
        }
        return charge;
    }

    /// <summary>Offers each size that fits a valley, and says whether there was any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
        var mostGain = TopEdge.MostSegmentsClosed * segmentCharge;
        var headroom = inBox?.Headroom ?? BoxObstacles.OpenSky;
        var anyFits = false;
        ulong wordBefore = 0;
        for (var word = 0; word < unplaced.Length; word++)
        {
            var afterMembers = (unplaced[word] << 1) | BitWords.Carry(wordBefore, 1);
            var repeated = afterMembers & shapes.Repeats[word];
            wordBefore = unplaced[word];
            for (var bits = unplaced[word] & ~repeated; bits != 0; bits = BitWords.WithoutLeast(bits))
            {
                var shape = BitWords.Least(word, bits);
                var width = shapes.Widths[shape];
                var height = shapes.Heights[shape];

                // All later shapes are at least as wide.
                if (width > valley.Width)
                    return anyFits;

                // With & and |, these tests take one branch together.
                var fits = height <= valley.Room & width >= leastWidth;
                var score = baseScore - shapes.Bonuses[shape];
                var mayMeet = height >= headroom;
                anyFits |= fits & !mayMeet;

                // A shape that may meet an obstacle is tried in full until one is known to fit.
                var limit = shortlist.Threshold;
                if (mayMeet)
                    limit = anyFits ? limit + inBox!.MostGain : float.PositiveInfinity;
                if (!fits | score - mostGain >= limit)
                    continue;

                score += (float)width * heights.Unfillable(valley.Room - height);
                var top = new TopEdge(height, valley.TallWall, valley.LowWall, valley.Room);
                var move = atTallWall.WithShape(shape);
                if (width == valley.Width)
                {
                    anyFits |= Offer(score - (segmentCharge * top.SegmentsClosed), move, limit, widths, heights);
                    continue;
                }
                float sliver = widths.Unfillable(valley.Width - width);
                if (top.IsLevelWithLowWallOnly | mayMeet)
                {
                    var atLowWall = score + (sliver * height);
                    if (!top.IsLevelWithLowWallOnly)
                        atLowWall += segmentCharge + (overshootCharge * Math.Max(0f, height - valley.LowWall));
                    anyFits |= Offer(atLowWall, move.AtOtherEnd, limit, widths, heights);
                }
                score += sliver * Math.Min(height, (float)valley.LowWall);
                score += segmentCharge * top.SegmentsOpened;
                score += overshootCharge * Math.Max(0f, height - valley.TallWall);
                anyFits |= Offer(score, move, limit, widths, heights);
            }
        }
        return anyFits;
    }

    /// <summary>Offers a move whose score is below the limit, and says whether it did and the move is clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Offer<TSums>(float score, BeamMove move, float limit, TSums widths, TSums heights)
        where TSums : IFillable, allows ref struct
    {
        if (score >= limit)
            return false;
        if (inBox is { Headroom: not BoxObstacles.OpenSky })
            score += inBox.ChargeOf(move, shapes.Widths[move.Shape], shapes.Heights[move.Shape], widths, heights);
        shortlist.Offer(score, move);
        return score != ObstacleCharges.Blocked;
    }
}
