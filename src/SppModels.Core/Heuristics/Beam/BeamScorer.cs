using System.Runtime.CompilerServices;
using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Scores the moves of a beam's partial packings, by the ranking of a <see cref="BeamGuide"/>. Lower is better. Waste
/// is charged as soon as it is certain, where no sum of the sizes left fills a gap or reaches the top.
/// </summary>
/// <param name="shapes">The beam's shapes, with their bonuses.</param>
/// <param name="mostSegments">The most segments that a skyline has memory for.</param>
/// <param name="shortlist">Receives the moves.</param>
internal sealed class BeamScorer(BeamShapes shapes, int mostSegments, Shortlist shortlist) : IBeamScorer
{
    private readonly WideSums? wide = WideSums.For(shapes);

    // The current pass.
    private int ceiling;
    private float segmentCharge;
    private float overshootCharge;
    private bool narrowestFirst;

    public void Aim((int Width, int Height) box, BeamGuide guide, double meanArea, Budget budget)
    {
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
            var segment = narrowestFirst ? skyline.NarrowestValley(ceiling) : skyline.Lowest();
            var valley = new SkylineGap(skyline, segment, ceiling);
            if (valley.Room <= 0)
                return false;

            // A skyline that has no memory for another segment takes only shapes as wide as the valley.
            var leastWidth = skyline.Count < mostSegments ? 0 : valley.Width;
            var move = new BeamMove(parent, segment, atLeft: valley.TallWallIsLeft);
            var baseScore = state.Score + Outlook(skyline, segment, ceiling, segmentCharge, widths, heights);
            if (OfferShapes(unplaced, valley, leastWidth, move, baseScore, widths, heights))
                return true;

            state.Score += (float)valley.Width * valley.LowWall;
            skyline.Raise(segment, valley.Y + valley.LowWall);
            state.Segments = skyline.Count;
        }
    }

    /// <summary>The charge for the open segments, and the waste already certain in all but one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Outlook<TSums>(
        FlatSkyline skyline,
        int except,
        int ceiling,
        float segmentCharge,
        TSums widths,
        TSums heights
    )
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
        var anyFits = false;
        ulong wordBefore = 0;
        for (var word = 0; word < unplaced.Length; word++)
        {
            var repeated = ShapeSet.AfterMembers(unplaced[word], wordBefore) & shapes.Repeats[word];
            wordBefore = unplaced[word];
            for (var bits = unplaced[word] & ~repeated; bits != 0; bits = ShapeSet.WithoutFirst(bits))
            {
                var shape = ShapeSet.First(word, bits);
                var width = shapes.Widths[shape];
                var height = shapes.Heights[shape];

                // All later shapes are at least as wide.
                if (width > valley.Width)
                    return anyFits;

                // With & and |, these tests take one branch together.
                var fits = height <= valley.Room & width >= leastWidth;
                var score = baseScore - shapes.Bonuses[shape];
                anyFits |= fits;
                if (!fits | score - mostGain >= shortlist.Threshold)
                    continue;

                score += (float)width * heights.Unfillable(valley.Room - height);
                var top = new TopEdge(height, valley.TallWall, valley.LowWall, valley.Room);
                var move = atTallWall.WithShape(shape);
                if (width == valley.Width)
                {
                    shortlist.Offer(score - (segmentCharge * top.SegmentsClosed), move);
                    continue;
                }

                float sliver = widths.Unfillable(valley.Width - width);
                if (top.IsLevelWithLowWallOnly)
                    shortlist.Offer(score + (sliver * height), move.AtOtherEnd);
                score += sliver * Math.Min(height, (float)valley.LowWall);
                score += segmentCharge * top.SegmentsOpened;
                score += overshootCharge * Math.Max(0f, height - valley.TallWall);
                shortlist.Offer(score, move);
            }
        }
        return anyFits;
    }
}
