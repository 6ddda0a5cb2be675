using SppModels.Geometry;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Geometry;

public sealed class FlatSkylineTests
{
    private const int Width = 12;

    [Fact]
    public void After_every_raise_the_segments_and_both_searches_agree_with_a_height_for_each_column()
    {
        var rng = new Rng(1);
        for (var run = 0; run < 100 * Samples.Scale; run++)
        {
            var columns = new int[Width];
            var memory = new long[Width + 2];
            FlatSkyline.Clear(memory, Width);
            var skyline = new FlatSkyline(ref memory[0], 1);
            for (var step = 0; step < 30; step++)
            {
                RaiseAtRandom(ref skyline, columns, rng);
                ShouldAgree(skyline, columns, ceiling: rng.Between(0, columns.Max() + 1));
            }
        }
    }

    private static void RaiseAtRandom(ref FlatSkyline skyline, int[] columns, Rng rng)
    {
        var segment = rng.Between(1, skyline.Count);
        var left = skyline.X(segment);
        var right = skyline.X(segment + 1);
        var width = rng.Between(1, right - left);
        var y = skyline.Y(segment) + rng.Between(1, 2);
        var atLeft = rng.Chance(0.5);
        if (width == right - left)
            skyline.Raise(segment, y);
        else
            skyline.RaiseEnd(segment, atLeft, width, y);
        Array.Fill(columns, y, atLeft ? left : right - width, width);
    }

    private static void ShouldAgree(FlatSkyline skyline, int[] columns, int ceiling)
    {
        var starts = Enumerable.Range(0, Width).Where(x => x == 0 || columns[x] != columns[x - 1]).ToArray();
        int[] lefts = [0, .. starts, Width];
        int[] heights = [FlatSkyline.Wall, .. starts.Select(x => columns[x]), FlatSkyline.Wall];
        skyline.Count.ShouldBe(starts.Length);
        for (var segment = 0; segment < lefts.Length; segment++)
            (skyline.X(segment), skyline.Y(segment)).ShouldBe((lefts[segment], heights[segment]));

        var segments = Enumerable.Range(1, starts.Length);
        skyline.Lowest().ShouldBe(segments.MinBy(segment => heights[segment]));
        var valleys = segments.Where(IsValley).OrderBy(segment => lefts[segment + 1] - lefts[segment]);
        skyline.NarrowestValley(ceiling).ShouldBe(valleys.FirstOrDefault(1));

        bool IsValley(int segment) =>
            heights[segment] < Math.Min(ceiling, Math.Min(heights[segment - 1], heights[segment + 1]));
    }
}
