using CsCheck;
using SppModels.Geometry;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Geometry;

public sealed class MaximalHolesTests
{
    private const int Side = 9;

    [Fact]
    public void After_every_addition_and_removal_the_holes_equal_those_found_from_scratch() =>
        Gen.Select(Gen.Int[0, Side - 1], Gen.Int[0, Side - 1], Gen.Int[1, 3], Gen.Int[1, 3])
            .Array[40]
            .ForAll(100, boxes =>
            {
                var holes = new MaximalHoles();
                holes.Reset(Side, Side);
                var placed = new List<Rect>();
                foreach (var (x, y, width, height) in boxes)
                {
                    var rect = new Rect(x, y, Math.Min(Side, x + width), Math.Min(Side, y + height));
                    var hit = placed.FindIndex(rect.Overlaps);
                    if (hit >= 0)
                    {
                        holes.Remove(placed[hit]);
                        placed.RemoveAt(hit);
                    }
                    else
                    {
                        holes.Add(rect);
                        placed.Add(rect);
                    }
                    var found = holes.All.ToArray().Select(SidesOf);
                    found.Order().ShouldBe(FromScratch(placed).Order());
                }
            });

    private static (int, int, int, int) SidesOf(Rect rect) =>
        ((int)rect.Left, (int)rect.Bottom, (int)rect.Right, (int)rect.Top);

    private static IEnumerable<(int, int, int, int)> FromScratch(List<Rect> placed)
    {
        var range = Enumerable.Range(0, Side + 1).ToArray();
        return from left in range
            from right in range[(left + 1)..]
            from bottom in range
            from top in range[(bottom + 1)..]
            where
                IsEmpty(left, bottom, right, top)
                && !IsEmpty(left - 1, bottom, right, top)
                && !IsEmpty(left, bottom - 1, right, top)
                && !IsEmpty(left, bottom, right + 1, top)
                && !IsEmpty(left, bottom, right, top + 1)
            select (left, bottom, right, top);

        bool IsEmpty(int left, int bottom, int right, int top) =>
            left >= 0
            && bottom >= 0
            && right <= Side
            && top <= Side
            && !placed.Exists(rect => rect.Left < right && left < rect.Right && rect.Bottom < top && bottom < rect.Top);
    }
}
