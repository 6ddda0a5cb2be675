using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;

namespace SppModels.Decoders;

/// <summary>
/// Finds the shape for a gap in O(log n), by two indexes: the earliest that fills the width (level with the taller
/// wall, else with the lower, else at all), or is level with the taller wall, or fits. Shapes are known by their ranks.
/// </summary>
internal sealed class ShapeChooser(int[] widths, int[] heights)
{
    /// <summary>No index knows both sides, so under an obstacle this many shapes are tried one by one.</summary>
    private const int MostTriedBeneath = 1000;

    private readonly ShapeIndex byWidth = new(widths, heights);
    private readonly ShapeIndex byHeight = new(heights, widths);

    /// <summary>The shapes from this one on, in order of height, have been removed as too tall.</summary>
    private int lowEnough;

    /// <summary>Puts all shapes in, with these ranks.</summary>
    public void Fill(int[] ranks)
    {
        byWidth.Fill(ranks);
        byHeight.Fill(ranks);
        lowEnough = ranks.Length;
    }

    public void Remove(int shape)
    {
        byWidth.Remove(shape);
        byHeight.Remove(shape);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveTallerThan(long room)
    {
        while (lowEnough > 0 && heights[byHeight.Order[lowEnough - 1]] > room)
        {
            lowEnough--;
            Remove(byHeight.Order[lowEnough]);
        }
    }

    /// <summary>The rank of the shape for a gap, or <see cref="ShapeIndex.None"/> if none fits.</summary>
    public int Choose(int gapWidth, long tallWall, long lowWall)
    {
        var filling = byWidth.With(gapWidth, 0, Limits.Size);
        if (filling == ShapeIndex.None)
        {
            var level = byHeight.With(tallWall, 0, gapWidth);
            return level != ShapeIndex.None ? level : byWidth.UpTo(gapWidth);
        }
        var fillingToTallWall = byWidth.With(gapWidth, tallWall, tallWall);
        if (fillingToTallWall != ShapeIndex.None)
            return fillingToTallWall;
        var fillingToLowWall = byWidth.With(gapWidth, lowWall, lowWall);
        return fillingToLowWall != ShapeIndex.None ? fillingToLowWall : filling;
    }

    /// <summary>
    /// The choice for a gap with obstacles over it: the usual shape if it is clear of them at either end, else a shape
    /// that passes beside them all, else the tallest that stays beneath them all.
    /// </summary>
    /// <param name="usual">The choice if there were no obstacles, with the end at the taller wall.</param>
    /// <param name="sequence">The shape of each rank.</param>
    /// <param name="overhangs">The obstacles, all above the gap's floor.</param>
    /// <param name="floor">The y of the gap.</param>
    /// <param name="gapWidth">Its width.</param>
    public Choice ChooseClear(Choice usual, int[] sequence, Overhangs overhangs, long floor, int gapWidth)
    {
        ReadOnlySpan<bool> ends = [usual.AtLeft, !usual.AtLeft];
        var shape = sequence[usual.Rank];
        foreach (var atLeft in ends)
        {
            if (widths[shape] <= overhangs.ClearWidth(atLeft, floor + heights[shape]))
                return usual with { AtLeft = atLeft };
        }
        var lowest = overhangs.Lowest;
        foreach (var atLeft in ends)
        {
            var beside = Choose(overhangs.ClearWidth(atLeft, long.MaxValue), lowest.Top - floor, lowWall: 0);
            if (beside != ShapeIndex.None)
                return new Choice(beside, atLeft);
        }
        var beneath = byHeight.LargestWithin((int)(lowest.Bottom - floor), gapWidth, MostTriedBeneath);
        return usual with { Rank = beneath };
    }

    /// <summary>A shape's rank, or <see cref="ShapeIndex.None"/>, and the end of the gap at which it goes.</summary>
    public readonly record struct Choice(int Rank, bool AtLeft);
}
