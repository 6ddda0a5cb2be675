using SppModels.Checking;

namespace SppModels.Tests.Core.Checking;

public sealed class KeptNodesTests
{
    private static readonly ProofText Text = new(Stream.Null, default);

    [Theory]
    [InlineData(2, 4, 3, 5, true)]
    [InlineData(3, 5, 4, 6, true)]
    [InlineData(4, 5, 3, 5, true)]
    [InlineData(1, 4, 3, 5, false)]
    [InlineData(2, 3, 3, 5, false)]
    [InlineData(2, 4, 2, 5, false)]
    [InlineData(2, 4, 3, 4, false)]
    public void A_node_is_covered_only_if_it_is_no_earlier_no_lighter_and_owes_no_less(
        long position,
        long end,
        long load,
        long debt,
        bool isCovered
    )
    {
        var kept = new KeptNodes(Text);
        kept.Add(1, Node(position: 2, end: 4, load: 3, debt: 5));
        kept.Covers(1, 0, Node(position, end, load, debt)).ShouldBe(isCovered);
        kept.Covers(1, 1, Node(position, end, load, debt)).ShouldBeFalse();
        kept.Covers(2, 0, Node(position, end, load, debt)).ShouldBeFalse();
    }

    [Fact]
    public void Only_the_ten_latest_nodes_of_a_set_count_towards_the_limit()
    {
        const int SizeOfEach = 10;
        var kept = new KeptNodes(Text, mostSize: 10 * SizeOfEach);
        for (var node = 0; node < 20; node++)
            kept.Add(1, Node(2, 4, 3, 5));
        Should.Throw<InputException>(() => kept.Add(2, Node(2, 4, 3, 5))).Message.ShouldContain("over the limit");
    }

    /// <summary>A node in a box of ten lines, which have no load from some end on.</summary>
    private static ProofNode Node(long position, long end, long load, long debt) =>
        new(position, (LineRun[])[new(end, load, 0), new(10, 0, 0)], debt);
}
