using SppModels.Cuts;
using SppModels.Problems;

namespace SppModels.Tests.Library.Cuts;

public sealed class CutLoopTests
{
    private const double TableTolerance = 0.001;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_bound_with_cuts_is_above_the_optimum_even_at_the_tightest_height_limit(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(300, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = BruteForce.Optimum(problem);
                var context = new CutContext(problem, Samples.Work());
                var loop = CutLoop.Run(context, CutFamilies.All, optimum, Samples.Work());
                loop.Bound.ShouldBeLessThanOrEqualTo(optimum);
            });

    [LiteratureFact("hifi", "classic")]
    public void Eastman_cuts_reach_exactly_the_area_bound_and_wide_cuts_the_tallest_stack()
    {
        foreach (var instance in Literature.Sets("hifi", "classic").Select(file => file.Instance))
        {
            var name = instance.Name;
            var simple = Math.Max(Literature.Known(name, "tallest"), Literature.Known(name, "area"));
            Value(instance, "none").ShouldBe(Literature.Known(name, "tallest"), TableTolerance, name);
            Value(instance, "eastman").ShouldBe(simple, TableTolerance, name);
            Value(instance, "eastman,wide")
                .ShouldBe(Math.Max(simple, Literature.Known(name, "wide")), TableTolerance, name);
        }
    }

    [LiteratureFact("hifi", "classic")]
    public void The_papers_cuts_reach_the_simple_bounds_and_the_scaled_cuts_the_bar_relaxation()
    {
        foreach (var instance in Literature.Sets("hifi", "classic").Select(file => file.Instance))
        {
            var name = instance.Name;
            var known = Literature.Known(name, "best_height");
            var simple = Math.Max(
                Literature.Known(name, "tallest"),
                Math.Max(Literature.Known(name, "area"), Literature.Known(name, "wide"))
            );
            Value(instance, "paper").ShouldBeInRange(simple - TableTolerance, known, name);
            Value(instance, "all").ShouldBeInRange(Literature.Known(name, "bar") - TableTolerance, known, name);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Probing_and_symmetry_breaking_stay_within_the_optimum(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(100, instance =>
            {
                var options = new BoundOptions
                {
                    Probe = true,
                    BreakSymmetry = true,
                    Reduce = instance.Width % 2 == 0,
                    WorkLimit = 1000,
                };
                StripSolver.Bound(instance, options).LowerBound.ShouldBeLessThanOrEqualTo(BruteForce.Optimum(instance));
            });

    [Fact]
    public void Probing_refutes_a_height_at_which_the_tall_items_cannot_stand_in_a_row()
    {
        var instance = Samples.Of(10, (3, 6), (3, 6), (3, 6), (2, 6));
        var options = new BoundOptions { Cuts = CutFamilies.Parse("tall") };
        StripSolver.Bound(instance, options).LowerBound.ShouldBe(6);
        StripSolver.Bound(instance, options with { Probe = true }).LowerBound.ShouldBe(12);
    }

    [Fact]
    public void The_weighted_cut_with_heights_as_weights_gives_the_area_bound()
    {
        var instance = Samples.Of(10, (6, 4), (7, 3), (5, 5));
        var options = new BoundOptions { Cuts = [CutFamilies.Weighted([4, 3, 5])] };
        StripSolver.Bound(instance, options).Value.ShouldBe(7, 1e-6);
    }

    private static double Value(Instance instance, string cuts) =>
        StripSolver.Bound(instance, new BoundOptions { Cuts = CutFamilies.Parse(cuts) }).Value;
}
