using CsCheck;
using SppModels.Exact;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Exact;

/// <summary>The values that the exact searches pack into bits, against their naive forms.</summary>
public sealed class PackedValueTests
{
    [Fact]
    public void Column_levels_are_ordered_by_height_and_then_by_being_solid()
    {
        int[] heights = [0, 1, 2, Limits.Size];
        var ascending = heights.SelectMany(y => new[] { (Y: y, IsSolid: false), (Y: y, IsSolid: true) }).ToArray();
        var levels = Array.ConvertAll(ascending, level =>
            level.IsSolid ? ColumnLevel.Solid(level.Y) : ColumnLevel.Hollow(level.Y)
        );
        for (var a = 0; a < levels.Length; a++)
        {
            for (var b = 0; b < levels.Length; b++)
            {
                var higher = ColumnLevel.Higher(levels[a], levels[b]);
                (higher.Y, higher.IsSolidAt(higher.Y)).ShouldBe(ascending[Math.Max(a, b)]);
                higher.IsSolidAt(higher.Y + 1).ShouldBeFalse();
            }
        }
    }

    [Theory]
    [InlineData(128, 1, true)]
    [InlineData(129, 1, false)]
    [InlineData(42, 7, true)]
    [InlineData(43, 7, false)]
    public void An_item_set_gives_each_type_a_field_within_one_word(int types, int count, bool fits)
    {
        var singles = ItemSet.Singles([.. Enumerable.Repeat(count, types)], out var fieldsFit);
        fieldsFit.ShouldBe(fits);
        if (!fits)
            return;
        var sets = new HashSet<ItemSet> { default };
        foreach (var single in singles)
        {
            var set = default(ItemSet);
            for (var copy = 0; copy < count; copy++)
            {
                set += single;
                sets.Add(set).ShouldBeTrue();
            }
        }
    }
}
