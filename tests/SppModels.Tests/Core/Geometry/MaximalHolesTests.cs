using CsCheck;
using SppModels.Geometry;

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
                foreach (var (x, y, w, h) in boxes)
                {
                    var rect = new Rect(x, y, Math.Min(Side, x + w), Math.Min(Side, y + h));
                    if (placed.FindIndex(rect.Overlaps) is >= 0 and var hit)
                    {
                        holes.Remove(placed[hit]);
                        placed.RemoveAt(hit);
                    }
                    else
                    {
                        holes.Add(rect);
                        placed.Add(rect);
                    }
                    holes
                        .All.ToArray()
                        .Select(r => ((int)r.Left, (int)r.Bottom, (int)r.Right, (int)r.Top))
                        .Order()
                        .ShouldBe(FromScratch(placed).Order());
                }
            });

    private static IEnumerable<(int, int, int, int)> FromScratch(List<Rect> placed)
    {
        var range = Enumerable.Range(0, Side + 1).ToArray();
        return from l in range
            from r in range[(l + 1)..]
            from b in range
            from t in range[(b + 1)..]
            where
                Empty(l, b, r, t)
                && !Empty(l - 1, b, r, t)
                && !Empty(l, b - 1, r, t)
                && !Empty(l, b, r + 1, t)
                && !Empty(l, b, r, t + 1)
            select (l, b, r, t);

        bool Empty(int l, int b, int r, int t) =>
            l >= 0
            && b >= 0
            && r <= Side
            && t <= Side
            && !placed.Exists(p => p.Left < r && l < p.Right && p.Bottom < t && b < p.Top);
    }
}
