using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Heuristics;

public sealed class PinwheelTests
{
    [Theory]
    [InlineData(300, 0)]
    [InlineData(300, 3)]
    [InlineData(1_000_000_000, 3)]
    public void A_square_that_was_cut_into_pinwheels_is_put_together_again(int side, int straightCuts)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var best = new Incumbent(Dissect(side, straightCuts, pinwheels: 10, new Rng(seed)));
            best.OfferSimpleBounds();
            PinwheelFusion.Run(best, Samples.Work(1));
            (best.Height, best.HeightMethod).ShouldBe((side, PinwheelFusion.Name));
        }
    }

    [Fact]
    public void No_tile_is_used_twice_in_a_pinwheel()
    {
        Tile[] tiles = [new(2, 1), new(1, 2), new(1, 1)];
        Pinwheel.Among(tiles).ShouldBeEmpty();
        Pinwheel.Among([.. tiles, new(2, 1), new(1, 2)]).ShouldContain(pinwheel => pinwheel.Width == 3);
    }

    /// <summary>Each cut is made in the largest piece.</summary>
    private static Problem Dissect(int side, int straightCuts, int pinwheels, Rng rng)
    {
        List<(int W, int H)> pieces = [(side, side)];
        for (var cut = 0; cut < straightCuts + pinwheels; cut++)
        {
            var (w, h) = pieces.MaxBy(piece => (long)piece.W * piece.H);
            pieces.Remove((w, h));
            var (left, right, low, high) = (Third(w), Third(w), Third(h), Third(h));
            if (cut < straightCuts)
                pieces.AddRange((w, low), (w, h - low));
            else
                pieces.AddRange(
                    (w - right, low),
                    (right, h - high),
                    (w - left, high),
                    (left, h - low),
                    (w - left - right, h - low - high)
                );
        }
        return new Problem(side, [.. pieces.Select(piece => piece.W)], [.. pieces.Select(piece => piece.H)]);

        int Third(int length) => rng.Between(length / 5, length / 5 * 2);
    }
}
