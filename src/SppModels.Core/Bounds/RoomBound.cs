using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Bounds;

/// <summary>
/// What a <see cref="ConservativeScale"/> proves among obstacles. A line that meets some holds less weight than the
/// capacity, since only its gaps can be used. The lines of a packing hold all of Σ uᵢhᵢ between them, so the packing
/// is at least as high as they must reach for that. Nor is it lower than a placed part.
/// </summary>
/// <param name="capacity">The most that a line with no obstacle can weigh.</param>
internal sealed class RoomBound(long capacity)
{
    // Of the shapes that have a weight.
    private long narrowest = long.MaxValue;
    private long heaviest;
    private (long Weight, long Width) densest = (0, 1);

    public static long Of(ConservativeScale scale, Obstacles obstacles)
    {
        var problem = scale.Problem;
        var room = new RoomBound(scale.Capacity);
        decimal mass = 0;
        for (var copy = 0; copy < problem.Count; copy++)
        {
            mass += scale.Mass(copy);
            room.AddShape(problem.W[copy], scale.Weights[copy]);
            if (problem.CanRotate[copy])
                room.AddShape(problem.H[copy], scale.RotatedWeights[copy]);
        }
        return room.HeightFor(mass, obstacles);
    }

    /// <summary>Makes known a width that a copy can have, and its weight.</summary>
    public void AddShape(long width, long weight)
    {
        if (weight == 0)
            return;
        narrowest = Math.Min(narrowest, width);
        heaviest = Math.Max(heaviest, weight);
        if ((decimal)weight * densest.Width > (decimal)densest.Weight * width)
            densest = (weight, width);
    }

    /// <param name="mass">Σ uᵢhᵢ over the copies that are not placed.</param>
    /// <param name="obstacles">The obstacles, with the placed parts among their areas.</param>
    public long HeightFor(decimal mass, Obstacles obstacles)
    {
        long height = 0;
        foreach (var band in Bands(obstacles))
        {
            if (mass <= 0)
                break;
            var perLine = Math.Min(capacity, band.InGaps);
            if (perLine == 0)
                continue;
            var bandLines = band.Top - band.Bottom;
            var lines = mass / perLine > bandLines ? bandLines : WholeNumbers.DivideUp(mass, perLine);
            height = band.Bottom + lines;
            mass -= lines * perLine;
        }
        return Math.Max(height, obstacles.LeastHeight);
    }

    /// <summary>The whole strip, in bands across it that each meet the same areas all the way up.</summary>
    private IEnumerable<Band> Bands(Obstacles obstacles)
    {
        const long Endless = long.MaxValue;
        var solid = Array.FindAll(obstacles.Areas, area => !area.IsThin);
        var byTop = Ordering.Ascending(solid.Length, index => solid[index].Top);
        var gaps = new LineGaps(EdgesOf(solid, obstacles.StripWidth), MostIn);
        var (joined, passed) = (0, 0);
        long bottom = 0;
        while (bottom < Endless)
        {
            for (; joined < solid.Length && solid[joined].Bottom <= bottom; joined++)
                gaps.Add(solid[joined]);
            for (; passed < solid.Length && solid[byTop[passed]].Top <= bottom; passed++)
                gaps.Remove(solid[byTop[passed]]);
            var nextBottom = joined < solid.Length ? solid[joined].Bottom : Endless;
            var nextTop = passed < solid.Length ? solid[byTop[passed]].Top : Endless;
            var top = Math.Min(nextBottom, nextTop);
            yield return new Band(bottom, top, gaps.Total);
            bottom = top;
        }
    }

    private static long[] EdgesOf(Obstacle[] areas, long stripWidth)
    {
        SortedSet<long> edges = [0, stripWidth];
        foreach (var area in areas)
        {
            edges.Add(area.Left);
            edges.Add(area.Right);
        }
        return [.. edges];
    }

    /// <summary>A gap holds no more copies than of the narrowest, and none is denser than the densest.</summary>
    private decimal MostIn(long gapWidth)
    {
        var byCount = (decimal)(gapWidth / narrowest) * heaviest;
        var product = (decimal)gapWidth * densest.Weight;
        var byDensity = (product - (product % densest.Width)) / densest.Width;
        return Math.Min(byCount, byDensity);
    }

    private sealed record Band(long Bottom, long Top, decimal InGaps);
}
