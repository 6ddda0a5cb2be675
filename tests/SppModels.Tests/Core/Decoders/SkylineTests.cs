using SppModels.Decoders;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Decoders;

public sealed class SkylineTests
{
    [Theory]
    [InlineData(true, 0, 0)]
    [InlineData(false, 0, 0)]
    [InlineData(false, 1, 3)]
    public void The_vector_decoders_agree_with_the_naive_one(bool overflow, int ceiling, int sliver) =>
        Samples
            .Medium(rotate: true)
            .ForAll(100, instance =>
            {
                var problem = Problem.From(instance);
                var rule = new SkylineRule(4, 2, 1, ceiling, sliver, overflow);
                var (expected, cost) = NaiveSkyline.Decode(problem, ByWidth(problem), Target(problem), rule);
                foreach (
                    var decoder in new ISkylineDecoder[]
                    {
                        new ScanSkyline<short>(problem),
                        new ScanSkyline<int>(problem),
                    }
                )
                {
                    decoder.Sort(ItemOrder.Width);
                    decoder.Aim(problem.Width, Target(problem), rule);
                    decoder.Cost.ShouldBe(cost);
                    if (expected.Count == problem.Count)
                        Rectangles(problem, decoder).ShouldBe(expected.Order());
                }
            });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_indexed_decoder_agrees_with_the_naive_one(bool overflow) =>
        Samples
            .Medium(rotate: false)
            .ForAll(200, instance =>
            {
                var problem = Problem.From(instance);
                var rule = new SkylineRule(4, 2, 1, 0, 0, overflow);
                var (expected, cost) = NaiveSkyline.Decode(problem, ByWidth(problem), Target(problem), rule);
                var decoder = new IndexedSkyline(problem);
                decoder.Sort(ItemOrder.Width);
                decoder.Aim(problem.Width, Target(problem), rule);
                decoder.Cost.ShouldBe(cost);
                if (expected.Count == problem.Count)
                    Rectangles(problem, decoder).ShouldBe(expected.Order());
            });

    [Fact]
    public void Resuming_after_a_move_gives_what_decoding_afresh_gives() =>
        Samples
            .Medium(rotate: true)
            .ForAll(60, instance =>
            {
                var problem = Problem.From(instance);
                var (rng, rule, decoder) = (
                    new Rng(1),
                    new SkylineRule(4, 2, 1, 1, 3, instance.Width % 2 == 0),
                    new ScanSkyline<short>(problem)
                );
                decoder.Sort(ItemOrder.Area);
                decoder.Aim(problem.Width, Target(problem), rule);
                for (var round = 0; round < 30; round++)
                {
                    for (var move = 0; move < 10; move++)
                        decoder.TryMove(rng, decoder.Cost + 20);
                    var resumed = (decoder.Cost, decoder.Height);
                    decoder.Aim(problem.Width, Target(problem), rule);
                    (decoder.Cost, decoder.Height).ShouldBe(resumed);
                }
            });

    [Fact]
    public void A_move_allocates_nothing()
    {
        var problem = Samples.OpenGap;
        foreach (var decoder in new ISkylineDecoder[] { new ScanSkyline<short>(problem), new IndexedSkyline(problem) })
        {
            var rng = new Rng(1);
            decoder.Sort(ItemOrder.Area);
            decoder.Aim(problem.Width, Target(problem), new SkylineRule(4, 2, 1, 0, 0, true));
            Allocations.PerCall(2000, () => decoder.TryMove(rng, decoder.Cost + 50)).ShouldBe(0);
        }
    }

    [Fact]
    public void The_search_finds_a_pinwheel_which_no_sorted_order_gives() =>
        new SkylineSearch()
            .RunAlone(Problem.From(Samples.Of(7, (4, 3), (3, 4), (4, 3), (3, 4), (1, 1))), goal: 7, Samples.Work(1))
            .Height.ShouldBe(7);

    [Fact]
    public void Sizes_near_the_limit_are_packed()
    {
        var instance = new Instance(
            1_000_000_000,
            Enumerable
                .Range(1, 12)
                .Select(i => new Item(83_333_331L * i, 999_999_937 - (7_777_777L * i), CanRotate: i % 2 == 0))
        );
        var problem = Problem.From(instance);
        new SkylineSearch()
            .RunAlone(problem, budget: Samples.Work(0.02))
            .Height.ShouldBeLessThan(Shelves.Pack(problem).Height(problem));
    }

    private static int Target(Problem problem) =>
        Math.Max(problem.W.Concat(problem.H).Max(), (int)(problem.Area * 11 / 10 / problem.Width));

    private static IEnumerable<(int, bool)> ByWidth(Problem p) =>
        from copy in Enumerable.Range(0, p.Count)
        from turned in Enumerable.Range(0, p.Turns[copy] ? 2 : 1).Select(turn => turn == 1)
        orderby p.WidthOf(copy, turned) descending, p.HeightOf(copy, turned) descending
        select (copy, turned);

    private static IEnumerable<(int, long, int, int)> Rectangles(Problem p, ISkylineDecoder decoder)
    {
        var layout = new Layout(p.Count);
        decoder.WriteTo(layout);
        return Enumerable
            .Range(0, p.Count)
            .Select(i => (layout.X[i], layout.Y[i], p.WidthOf(i, layout.Turned[i]), p.HeightOf(i, layout.Turned[i])))
            .Order();
    }
}
