using CsCheck;
using SppModels.Heuristics;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Heuristics;

/// <summary>The beam's bit tricks, each against its plain form.</summary>
public sealed class BeamArithmeticTests
{
    [Theory]
    [InlineData(0, 1, 0, true)]
    [InlineData(7, 3, 5, false)]
    [InlineData(int.MaxValue, 46, SkylineBeam.MostShapes - 1, false)]
    public void A_move_gives_back_its_parts(int parent, int segment, int shape, bool atLeft)
    {
        var move = new BeamMove(parent, segment, atLeft).WithShape(shape);
        (move.Parent, move.Segment, move.Shape, move.AtLeft).ShouldBe((parent, segment, shape, atLeft));
        move.Offset(9).ShouldBe(atLeft ? 0 : 9);
        move.AtOtherEnd.ShouldBe(new BeamMove(parent, segment, !atLeft).WithShape(shape));
    }

    [Fact]
    public void What_stays_empty_is_exact_below_64_and_else_known_only_from_the_least_size() =>
        Gen.Int[1, 100]
            .Array[0, 6]
            .ForAll(300, sizes =>
            {
                var reachable = SmallSums.Empty;
                HashSet<int> sums = [0];
                foreach (var size in sizes)
                {
                    reachable = reachable.With(size);
                    sums.UnionWith([.. sums.Select(sum => sum + size)]);
                }
                for (var length = 0; length < 200; length++)
                {
                    var filled = sums.Where(sum => sum <= length).Max();
                    var isKnown = length < 64 || filled == 0;
                    reachable.Unfillable(length).ShouldBe(isKnown ? length - filled : 0);
                }
            });

    [Fact]
    public void A_top_edge_counts_the_segments_that_it_closes_and_opens()
    {
        var cases =
            from room in Enumerable.Range(1, 4)
            from tallWall in Enumerable.Range(1, room)
            from lowWall in Enumerable.Range(1, tallWall)
            from height in Enumerable.Range(1, room)
            select (height, tallWall, lowWall, room);
        foreach (var (height, tallWall, lowWall, room) in cases)
        {
            var top = new TopEdge(height, tallWall, lowWall, room);
            var wallsJoined = new[] { tallWall, lowWall }.Count(wall => wall == height);
            top.SegmentsClosed.ShouldBe(height == room ? 1 : wallsJoined);
            top.SegmentsOpened.ShouldBe(height == room || height == tallWall ? 0 : 1);
            top.IsLevelWithLowWallOnly.ShouldBe(height == lowWall && height != tallWall);
        }
    }

    [Fact]
    public void A_shape_set_agrees_with_a_plain_set()
    {
        const int shapeCount = 130;
        var someShapes = Gen.Int[0, shapeCount - 1].Array[0, 150];
        Gen.Select(someShapes, someShapes)
            .ForAll(200, sample =>
            {
                var (added, removed) = sample;
                var set = new ulong[BitWords.WordsFor(shapeCount - 1)];
                foreach (var shape in added)
                    BitWords.Add(set, shape);
                foreach (var shape in removed)
                    BitWords.Remove(set, shape);
                var expected = added.Except(removed).Order().ToArray();
                Members(set).ShouldBe(expected);
                Enumerable.Range(0, shapeCount).Where(shape => BitWords.Contains(set, shape)).ShouldBe(expected);

                var after = set.Select(
                    (bits, word) => (bits << 1) | BitWords.Carry(set.ElementAtOrDefault(word - 1), 1)
                );
                Members([.. after]).ShouldBe(expected.Select(shape => shape + 1));
            });
    }

    [Fact]
    public void A_packing_is_new_unless_both_its_copies_and_its_skyline_were_seen()
    {
        var seen = new SeenPackings(new ulong[4 * SeenPackings.MostSlotsPerPacking], packings: 4);
        seen.Add(1, [10, 20]).ShouldBeTrue();
        seen.Add(2, [10, 20]).ShouldBeTrue();
        seen.Add(1, [10, 21]).ShouldBeTrue();
        seen.Add(1, [10, 20]).ShouldBeFalse();
    }

    private static IEnumerable<int> Members(ulong[] set)
    {
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; bits = BitWords.WithoutLeast(bits))
                yield return BitWords.Least(word, bits);
        }
    }
}
