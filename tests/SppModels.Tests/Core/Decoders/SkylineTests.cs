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
                var policy = SkylinePolicy.Overflowing with
                {
                    Ceiling = ceiling,
                    NoSliver = sliver,
                    MayOverflow = overflow,
                };
                ShouldDecodeNaively(new ScanSkyline<short>(problem), problem, policy);
                ShouldDecodeNaively(new ScanSkyline<int>(problem), problem, policy);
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
                var policy = overflow ? SkylinePolicy.Overflowing : SkylinePolicy.Capped;
                ShouldDecodeNaively(new IndexedSkyline(problem), problem, policy);
            });

    [Fact]
    public void Resuming_after_a_move_gives_what_decoding_afresh_gives() =>
        Samples
            .Medium(rotate: true)
            .ForAll(60, instance =>
            {
                var problem = Problem.From(instance);
                var rng = new Rng(1);
                var mayOverflow = instance.Width % 2 == 0;
                var policy = SkylinePolicy.Overflowing with { Ceiling = 1, NoSliver = 3, MayOverflow = mayOverflow };
                var decoder = new ScanSkyline<short>(problem);
                decoder.Sort(ItemOrder.Area);
                decoder.Aim(problem.Width, Target(problem), policy);
                for (var round = 0; round < 30; round++)
                {
                    for (var move = 0; move < 10; move++)
                        decoder.TryMove(rng, decoder.Cost + 20);
                    var resumed = (decoder.Cost, decoder.Height);
                    decoder.Aim(problem.Width, Target(problem), policy);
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
            decoder.Aim(problem.Width, Target(problem), SkylinePolicy.Overflowing);
            Allocations.PerCall(2000, () => decoder.TryMove(rng, decoder.Cost + 50)).ShouldBe(0);
        }
    }

    [Fact]
    public void The_search_finds_a_pinwheel_which_no_sorted_order_gives()
    {
        var pinwheel = Problem.From(Samples.Of(7, (4, 3), (3, 4), (4, 3), (3, 4), (1, 1)));
        var best = new SkylineSearch().RunAlone(pinwheel, goal: 7, Samples.Work(1));
        best.Height.ShouldBe(7);
    }

    [Fact]
    public void Sizes_near_the_limit_are_packed()
    {
        var items = Enumerable
            .Range(1, 12)
            .Select(i => new Item(83_333_331L * i, 999_999_937 - (7_777_777L * i), CanRotate: i % 2 == 0));
        var problem = Problem.From(new Instance(1_000_000_000, items));
        var best = new SkylineSearch().RunAlone(problem, budget: Samples.Work(0.02));
        best.Height.ShouldBeLessThan(Shelves.Pack(problem).Height(problem));
    }

    private static void ShouldDecodeNaively(ISkylineDecoder decoder, Problem problem, SkylinePolicy policy)
    {
        var (expected, cost) = NaiveSkyline.Decode(problem, ByWidth(problem), Target(problem), policy);
        decoder.Sort(ItemOrder.Width);
        decoder.Aim(problem.Width, Target(problem), policy);
        decoder.Cost.ShouldBe(cost);
        if (expected.Count == problem.Count)
            Rectangles(problem, decoder).ShouldBe(expected.Order());
    }

    /// <summary>A height that leaves a tenth of the area to spare, and that every shape fits.</summary>
    private static int Target(Problem problem)
    {
        var longestSide = problem.W.Concat(problem.H).Max();
        return Math.Max(longestSide, (int)(problem.Area * 11 / 10 / problem.Width));
    }

    private static IEnumerable<(int, bool)> ByWidth(Problem problem) =>
        from copy in Enumerable.Range(0, problem.Count)
        from rotated in Enumerable.Range(0, problem.CanRotate[copy] ? 2 : 1).Select(turn => turn == 1)
        orderby problem.WidthOf(copy, rotated) descending, problem.HeightOf(copy, rotated) descending
        select (copy, rotated);

    private static IEnumerable<(int, long, int, int)> Rectangles(Problem problem, ISkylineDecoder decoder)
    {
        var layout = new Layout(problem.Count);
        decoder.WriteTo(layout);
        var rectangles =
            from copy in Enumerable.Range(0, problem.Count)
            let rotated = layout.Rotated[copy]
            select (layout.X[copy], layout.Y[copy], problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));
        return rectangles.Order();
    }
}
