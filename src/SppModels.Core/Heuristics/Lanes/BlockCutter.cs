using SppModels.Exact;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// Finds the heights at which to cut patterns on top of one stack: for each stage that a pattern reaches, the one where
/// its lanes end most nearly together. Cuts are scored at the stack's dual values, and lower is better.
/// </summary>
internal sealed class BlockCutter
{
    /// <summary>
    /// Only so many heights are tried in a stage, so that a long block costs no more than a short one.
    /// </summary>
    private const int CutsPerStage = 48;

    // In rough nanoseconds.
    private const int WorkPerBand = 12;
    private const int WorkPerStep = 100;

    private readonly BlockStack stack;
    private readonly Penalty penalty;
    private readonly Stages stages;

    /// <summary>The stack as it is, with no further block.</summary>
    private readonly Cut origin;

    /// <summary>The stack's counts. <see cref="Measure"/> lowers them and puts them back.</summary>
    private readonly int[] left;

    public BlockCutter(ItemType[] types, BlockStack stack, Penalty penalty, Stages stages)
    {
        this.stack = stack;
        this.penalty = penalty;
        this.stages = stages;
        left = [.. stack.Left];
        double area = 0;
        for (var type = 0; type < types.Length; type++)
            area += (double)left[type] * types[type].Area;
        origin = new Cut(Height: 0, stack.Bound + penalty.Of(left), area);
    }

    /// <summary>In rough nanoseconds.</summary>
    public long Work { get; private set; }

    /// <summary>Offers a cut for every stage, from the one where the pattern uses up a size downwards.</summary>
    public void OfferAll(Band[] pattern)
    {
        var cut = Measure(pattern, ExhaustingHeight(pattern));
        do
        {
            cut = OfferBestOfStage(pattern, cut);
        } while (stages.Of(cut.AreaLeft) > stages.Current && cut.Height > 0);
    }

    /// <summary>Offers a cut a little below a height.</summary>
    public void OfferBelow(Band[] pattern, long height)
    {
        if (height < ExhaustingHeight(pattern))
            OfferBestOfStage(pattern, Measure(pattern, height));
    }

    /// <summary>
    /// A height at which the pattern has just used up one of its sizes, or 0 if none of them is left.
    /// </summary>
    private long ExhaustingHeight(Band[] pattern)
    {
        long least = 0;
        foreach (var band in pattern)
        {
            if (left[band.Type] == 0)
                continue;

            // The size may have a second band, rotated.
            double copiesPerUnit = 0;
            var tallest = 0;
            foreach (var other in pattern)
            {
                if (other.Type != band.Type)
                    continue;
                copiesPerUnit += (double)other.Lanes / other.RowHeight;
                tallest = Math.Max(tallest, other.RowHeight);
            }
            var height = (long)Math.Ceiling(left[band.Type] / copiesPerUnit) + tallest;
            least = least == 0 ? height : Math.Min(least, height);
        }
        return least;
    }

    /// <summary>Offers the best of a cut and those just below it, and returns a cut of an earlier stage.</summary>
    private Cut OfferBestOfStage(Band[] pattern, Cut highest)
    {
        if (highest.Height == 0)
            return highest;
        var stage = stages.Of(highest.AreaLeft);
        if (stage <= stages.Current)
        {
            // A block too short to leave this stage counts for the next, so that every stack can go on.
            Offer(stages.Current + 1, pattern, highest);
            return origin;
        }

        var mostAreaLeft = stages.MostAreaLeft(stage);
        var best = highest;
        var cut = Measure(pattern, highest.Height - 1);
        for (var tried = 1; tried < CutsPerStage && IsInStage(cut); tried++)
        {
            if (cut.Score < best.Score)
                best = cut;
            cut = Measure(pattern, cut.Height - 1);
        }
        Offer(stage, pattern, best);
        if (!IsInStage(cut))
            return cut;

        // A block's area grows in step with its height, which tells where the stage begins.
        var share = (origin.AreaLeft - mostAreaLeft) / (origin.AreaLeft - cut.AreaLeft);
        var border = (long)(Math.Clamp(share, 0, 1) * cut.Height);
        return Measure(pattern, Math.Clamp(border, 0, cut.Height - 1));

        bool IsInStage(Cut lower) => lower.Height > 0 && lower.AreaLeft <= mostAreaLeft;
    }

    private void Offer(int stage, Band[] pattern, Cut cut)
    {
        stages.Add(stage, new Stages.Step(stack, pattern, cut.Height), cut.Score);
        Work += WorkPerStep;
    }

    /// <summary>What <see cref="Block.Cut"/> would give, without making the block.</summary>
    private Cut Measure(Band[] pattern, long ceiling)
    {
        long height = 0;
        var score = origin.Score;
        var areaLeft = origin.AreaLeft;
        foreach (var band in pattern)
        {
            var before = left[band.Type];
            var copies = band.CopiesBelow(ceiling, before);
            left[band.Type] -= copies;
            height = Math.Max(height, band.HeightOf(copies));
            score -= copies * stack.Duals[band.Type];
            score -= penalty.Of(band.Type, before) - penalty.Of(band.Type, before - copies);
            areaLeft -= (double)copies * band.LaneWidth * band.RowHeight;
        }
        foreach (var band in pattern)
            left[band.Type] = stack.Left[band.Type];
        Work += WorkPerBand * pattern.Length;
        return new Cut(height, score + height, areaLeft);
    }

    /// <summary>A block's height, and the score and the area left of the stack with that block.</summary>
    private readonly record struct Cut(long Height, double Score, double AreaLeft);
}
