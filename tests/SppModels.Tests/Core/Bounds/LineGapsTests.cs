using CsCheck;
using SppModels.Bounds;
using SppModels.Problems;

namespace SppModels.Tests.Core.Bounds;

public sealed class LineGapsTests
{
    private const int Width = 30;

    [Fact]
    public void The_total_is_that_of_the_gaps_in_a_drawing_of_the_line() =>
        Gen.Select(Gen.Int[0, Width - 1], Gen.Int[1, 6])
            .Select((left, width) => new Obstacle(left, 0, Math.Min(Width, left + width), 1))
            .Array[0, 12]
            .ForAll(300, areas =>
            {
                long[] edges = [0, Width, .. areas.Select(area => area.Left), .. areas.Select(area => area.Right)];
                var gaps = new LineGaps([.. edges.Distinct().Order()], width => width * width);
                Array.ForEach(areas, gaps.Add);
                for (var removed = 0; removed < areas.Length; removed++)
                {
                    gaps.Total.ShouldBe(SquaredGaps(areas[removed..]));
                    gaps.Remove(areas[removed]);
                }
                gaps.Total.ShouldBe(Width * Width);
            });

    private static int SquaredGaps(Obstacle[] areas)
    {
        var cells = Enumerable
            .Range(0, Width)
            .Select(x => areas.Any(area => area.WidthWithin(x, x + 1) > 0) ? '#' : '.');
        return string.Concat(cells).Split('#').Sum(gap => gap.Length * gap.Length);
    }
}
