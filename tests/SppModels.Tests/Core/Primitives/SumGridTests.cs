using CsCheck;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Primitives;

public sealed class SumGridTests
{
    private const int Cells = 128;

    [Fact]
    public void No_sum_is_missing_at_any_resolution_and_small_sizes_are_exact() =>
        Gen.Int[0, int.MaxValue - 1]
            .ForAll(400, seed =>
            {
                var rng = new Rng(seed);
                var largest = (int)Math.Pow(10, rng.Between(1, 9));
                var pairs = Enumerable.Range(0, rng.Between(1, 6)).Select(_ => DrawPair(largest, rng)).ToArray();
                var longest = largest * 5L;
                var (grid, words) = Summed(pairs, longest);
                var sums = AllSums(pairs);
                long before = 0;
                var lengths = sums.SelectMany(sum => new[] { sum - 1, sum, sum + 1 });
                foreach (var length in lengths.Where(length => length >= 0 && length <= longest).Order())
                {
                    var exact = sums.Where(sum => sum <= length).Max();
                    var most = grid.AtMost(words, length);
                    most.ShouldBeInRange(Math.Max(exact, before), longest < Cells ? exact : length);
                    before = most;
                }
            });

    [Fact]
    public void Sizes_on_a_grid_with_a_small_allowance_keep_their_gaps()
    {
        (int, int)[] pairs = [(7001, 7001), (11_001, 11_001), (12_001, 12_001)];
        var (grid, words) = Summed(pairs, longest: 30_000);
        grid.AtMost(words, 17_999).ShouldBeInRange(12_001, 12_003);
        grid.AtMost(words, 22_500).ShouldBeInRange(19_002, 19_003);
    }

    private static (int, int) DrawPair(int largest, Rng rng)
    {
        var size = rng.Between(1, largest);
        return (size, rng.Chance(0.5) ? size : rng.Between(1, largest));
    }

    private static (SumGrid Grid, ulong[] Words) Summed((int One, int Other)[] pairs, long longest)
    {
        var grid = new SumGrid(
            [.. pairs.SelectMany(pair => new[] { pair.One, pair.Other })],
            pairs.Length,
            longest,
            Cells
        );
        var words = new ulong[grid.Words];
        grid.Clear(words);
        foreach (var (one, other) in pairs)
            grid.Add(words, one, other);
        return (grid, words);
    }

    private static List<long> AllSums((int One, int Other)[] pairs)
    {
        List<long> sums = [0];
        foreach (var (one, other) in pairs)
            sums = [.. sums.SelectMany(sum => new[] { sum, sum + one, sum + other }).Distinct()];
        return sums;
    }
}
