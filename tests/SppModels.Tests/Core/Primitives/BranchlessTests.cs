using CsCheck;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Primitives;

public sealed class BranchlessTests
{
    /// <summary>Small values, so that many are equal, and any whose differences fit.</summary>
    private static readonly Gen<int> Ints = Gen.OneOf(Gen.Int[-2, 2], Gen.Int[-Limits.Size, Limits.Size]);
    private static readonly Gen<long> Longs = Gen.OneOf(Gen.Long[-2, 2], Gen.Long[-(1L << 61), 1L << 61]);

    [Fact]
    public void A_mask_is_all_ones_if_its_comparison_holds_and_otherwise_zero()
    {
        Gen.Select(Ints, Ints)
            .ForAll(1000, pair =>
            {
                var (a, b) = pair;
                Branchless.MaskIfLess(a, b).ShouldBe(Mask(a < b));
                Branchless.MaskIfAllNegative(a, b, a - b).ShouldBe(Mask(a < 0 && b < 0 && a < b));
            });
        Gen.Select(Longs, Longs)
            .ForAll(1000, pair =>
            {
                var (a, b) = pair;
                Branchless.MaskIfAtMost(a, b).ShouldBe(Mask(a <= b));
                Branchless.MaskIfLess(a, b).ShouldBe(Mask(a < b));
                Branchless.MaskIfNegative(a).ShouldBe(Mask(a < 0));
            });
    }

    [Fact]
    public void A_masked_minimum_is_the_minimum_or_the_current_value() =>
        Gen.Select(Ints, Ints)
            .ForAll(1000, pair =>
            {
                var (current, candidate) = pair;
                Branchless.Min(current, candidate).ShouldBe(Math.Min(current, candidate));
            });

    [Fact]
    public void The_range_test_equals_two_comparisons() =>
        Gen.Select(Longs, Longs, Longs)
            .ForAll(1000, sample =>
            {
                var (value, a, b) = sample;
                var from = Math.Min(a, b);
                var end = Math.Max(a, b);
                Branchless.IsInRange(value, from, end).ShouldBe(from <= value && value < end);
            });

    private static int Mask(bool holds) => holds ? -1 : 0;
}
