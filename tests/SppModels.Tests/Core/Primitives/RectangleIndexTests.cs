using CsCheck;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Primitives;

public sealed class RectangleIndexTests
{
    /// <summary>Some are thin: their sides meet or cross.</summary>
    private static readonly Gen<Rect> Rectangles = Gen.Select(
            Gen.Int[0, 40],
            Gen.Int[0, 40],
            Gen.Int[-2, 12],
            Gen.Int[-2, 12]
        )
        .Select((x, y, width, height) => Rect.Sized(x, y, width, height));

    [Fact]
    public void It_finds_the_first_rectangle_that_a_scan_does_while_they_are_removed() =>
        Gen.Select(Rectangles.Array[0, 70], Rectangles.Array[40])
            .ForAll(200, drawn =>
            {
                var (rectangles, windows) = drawn;
                var index = new RectangleIndex(rectangles);
                var left = Enumerable.Range(0, rectangles.Length).ToList();
                foreach (var window in windows)
                {
                    var first = left.FirstOrDefault(i => Overlap(rectangles[i], window), RectangleIndex.None);
                    index.First(window).ShouldBe(first);
                    if (left.Remove(first))
                        index.Remove(first);
                }
            });

    [Fact]
    public void A_query_among_tall_slats_looks_at_few_of_them()
    {
        const int Count = 20_000;
        var index = new RectangleIndex([.. Enumerable.Range(0, Count).Select(i => Rect.Sized(2 * i, i, 1, Count))]);
        long visited = 0;
        for (var i = 0; i < Count; i++)
            index.First(Rect.Sized((2 * i) + 1, 0, 1, 2 * Count), ref visited).ShouldBe(RectangleIndex.None);
        (visited / Count).ShouldBeLessThan(100);
    }

    private static bool Overlap(Rect one, Rect other) =>
        one.Left < other.Right && other.Left < one.Right && one.Bottom < other.Top && other.Bottom < one.Top;
}
