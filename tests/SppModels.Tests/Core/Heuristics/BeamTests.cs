using CsCheck;
using SppModels.Decoders;
using SppModels.Heuristics;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Heuristics;

/// <summary>
/// The incumbent checks every packing that it is offered, so a run that ends has made only valid ones.
/// </summary>
public sealed class BeamTests
{
    [Fact]
    public void The_shortlist_keeps_the_lowest_scores()
    {
        var list = new Shortlist();
        Gen.Select(Gen.Int[-20, 20].Array[0, 300], Gen.Int[1, 40])
            .ForAll(500, sample =>
            {
                var (scores, length) = sample;
                list.Reset(length);
                for (var i = 0; i < scores.Length; i++)
                    list.Offer(scores[i], new BeamMove(parent: i, segment: 1, atLeft: true));
                var kept = Array.ConvertAll(list.Close().ToArray(), move => move.Parent);
                kept.ShouldBeUnique();
                kept.Select(i => scores[i]).Order().ShouldBe(scores.Order().Take(length));
            });
    }

    [Theory]
    [InlineData(false, 1024)]
    [InlineData(true, 512)]
    public void A_refusal_names_the_most_copies_that_the_beam_takes(bool rotate, int most)
    {
        RefusalOf(most).ShouldBeNull();
        RefusalOf(most + 1).ShouldStartWith($"above {most} copies");

        string? RefusalOf(int copies)
        {
            var instance = new Instance(1000, [new Item(37, 23, copies, CanRotate: rotate)]);
            return new BeamSearch().Refusal(new Incumbent(Problem.From(instance)));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_beam_reaches_the_optimum_of_nearly_every_small_instance(bool rotate)
    {
        var runs = 0;
        var missed = 0;
        Samples
            .Small(rotate)
            .ForAll(300, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = BruteForce.Optimum(problem);
                var best = new BeamSearch().RunAlone(problem, optimum, Samples.Work(0.02));
                runs++;
                if (best.Height > optimum)
                    missed++;
            });
        missed.ShouldBeLessThanOrEqualTo(runs / 100);
    }

    [Theory]
    [InlineData(false, 30)]
    [InlineData(true, 30)]
    [InlineData(true, 5_000_000)]
    public void The_beam_is_never_above_the_shelves(bool rotate, int largestSize) =>
        Samples
            .Medium(rotate, largestSize)
            .ForAll(40, instance =>
            {
                var problem = Problem.From(instance);
                var best = new BeamSearch().RunAlone(problem, budget: Samples.Work(0.01));
                best.Height.ShouldBeLessThanOrEqualTo(Shelves.Pack(problem).Height(problem));
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Thousands_of_small_copies_fill_the_holes_between_a_few_large_ones(bool rotate)
    {
        var large = Enumerable.Range(0, 12).Select(i => new Item(150 + (37 * i), 420 - (23 * i), CanRotate: rotate));
        var small = Enumerable.Range(2, 8).Select(width => new Item(width, 12 - width, 400, CanRotate: rotate));
        var instance = new Instance(1000, [.. large, .. small]);
        var result = StripSolver.Solve(instance, Samples.With("beam", 0.5));
        result.HeightMethod.ShouldBe("beam");
        ((double)result.Height).ShouldBeLessThan(1.05 * result.LowerBound);
    }
}
