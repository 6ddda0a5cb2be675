using CsCheck;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Primitives;

public sealed class OrderingTests
{
    [Fact]
    public void The_radix_sort_equals_a_stable_sort() =>
        Gen.OneOf(Gen.Long.Array[0, 50], Gen.Long[-5, 5].Array[0, 200], Gen.Long[0, 1L << 40].Array[4000, 5000])
            .ForAll(100, keys =>
                Ordering.Ascending(keys).ShouldBe(Enumerable.Range(0, keys.Length).OrderBy(i => keys[i]))
            );
}
