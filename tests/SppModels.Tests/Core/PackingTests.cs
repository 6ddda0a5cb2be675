using CsCheck;
using SppModels.Problems;

namespace SppModels.Tests.Core;

public sealed class PackingTests
{
    private static readonly Instance Two = new(5, [new Item(3, 2, Label: "door"), new Item(2, 4)]);
    private static readonly Placement Door = new(0, 0, 0, 3, 2, false);
    private static readonly Placement Post = new(1, 3, 0, 2, 4, false);

    [Fact]
    public void The_sweep_finds_an_overlap_exactly_when_some_pair_overlaps()
    {
        var verdicts = new HashSet<bool>();
        Gen.Select(Gen.Int[0, 14], Gen.Int[0, 14], Gen.Int[1, 6], Gen.Int[1, 6])
            .Array[1, 8]
            .ForAll(5000, boxes =>
            {
                var placements = boxes.Select(ToPlacement).ToArray();
                var instance = new Instance(20, placements.Select(placed => new Item(placed.Width, placed.Height)));
                var overlap = placements.Any(first => placements.Any(second => Overlap(first, second)));
                var isFaulty = PackingCheck.FindFault(instance, placements) is not null;
                isFaulty.ShouldBe(overlap);
                verdicts.Add(overlap);
            });
        verdicts.Count.ShouldBe(2);

        static Placement ToPlacement((int X, int Y, int Width, int Height) box, int item) =>
            new(item, box.X, box.Y, box.Width, box.Height, Rotated: false);

        static bool Overlap(Placement first, Placement second) =>
            first.Item != second.Item
            && first.X < second.X + second.Width
            && second.X < first.X + first.Width
            && first.Y < second.Y + second.Height
            && second.Y < first.Y + first.Height;
    }

    [Fact]
    public void An_overlap_is_found_among_thousands_of_neighbours()
    {
        var instance = new Instance(20_000, [new Item(2, 2, 10_000)]);
        var row = Enumerable
            .Range(0, 10_000)
            .Select(i => new Placement(0, 2 * i, i % 4096 == 0 ? 0 : 5, 2, 2, false))
            .ToArray();
        PackingCheck.FindFault(instance, row).ShouldBeNull();
        row[9000] = row[9000] with { X = 4097 * 2 - 1, Y = 1 };
        PackingCheck.FindFault(instance, row).ShouldNotBeNull();
    }

    [Fact]
    public void Each_kind_of_fault_is_named()
    {
        new Packing(Two, [Door, Post]).Height.ShouldBe(4);
        Fault(Door).ShouldContain("placed 0 times");
        Fault(Door, Post, Post with { Y = 4 }).ShouldContain("placed 2 times");
        Fault(Door, Post with { X = 4 }).ShouldContain("outside");
        Fault(Door, Post with { Y = -1 }).ShouldContain("outside");
        Fault(Door, Post with { X = long.MaxValue }).ShouldContain("outside");
        Fault(Door, Post with { Height = 3 }).ShouldContain("wrong size");
        Fault(Door, new Placement(1, 0, 2, 4, 2, true)).ShouldContain("turned");
        Fault(Door, Post with { Item = 2 }).ShouldContain("no item 2");
        Fault(Door, Post with { X = 2 }).ShouldContain("door");

        static string Fault(params Placement[] placements) =>
            Should.Throw<InputException>(() => new Packing(Two, placements)).Message;
    }

    [Theory]
    [InlineData(0, 1, 1, 1, "must be positive")]
    [InlineData(5, -1, 1, 1, "must be positive")]
    [InlineData(5, 1, 1, 0, "quantity")]
    [InlineData(5, 1, 1_000_000_001, 1, "limit")]
    [InlineData(5, 1, 1, 1_000_001, "limit")]
    [InlineData(5, 6, 2, 1, "Item.CanRotate")]
    public void An_instance_out_of_range_is_refused(long strip, long width, long height, int quantity, string cause) =>
        Should
            .Throw<InputException>(() => new Instance(strip, [new Item(width, height, quantity)]))
            .Message.ShouldContain(cause);
}
