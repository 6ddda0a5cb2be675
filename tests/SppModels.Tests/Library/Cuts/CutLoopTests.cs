using SppModels.Cuts;
using SppModels.Problems;

namespace SppModels.Tests.Library.Cuts;

public sealed class CutLoopTests
{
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
                CutLoop
                    .Run(new CutContext(problem, Samples.Work()), CutFamilies.All, optimum, Samples.Work())
                    .Bound.ShouldBeLessThanOrEqualTo(optimum);
            });

    [LiteratureFact]
    public void Eastman_cuts_reach_exactly_the_area_bound_and_wide_cuts_the_tallest_stack()
    {
        var table = Literature.Table("cut-bounds.csv");
        foreach (var instance in Literature.Sets("hifi", "classic").Select(file => file.Instance))
        {
            var simple = Math.Max(table(instance.Name, "tallest"), table(instance.Name, "area"));
            Value(instance, "none").ShouldBe(table(instance.Name, "tallest"), 0.001, instance.Name);
            Value(instance, "eastman").ShouldBe(simple, 0.001, instance.Name);
            Value(instance, "eastman,wide")
                .ShouldBe(Math.Max(simple, table(instance.Name, "wide")), 0.001, instance.Name);
        }
    }

    [LiteratureFact]
    public void The_papers_cuts_reach_the_simple_bounds_and_the_scaled_cuts_the_bar_relaxation()
    {
        var (table, reference) = (Literature.Table("cut-bounds.csv"), Literature.Table("reference.csv"));
        foreach (var instance in Literature.Sets("hifi", "classic").Select(file => file.Instance))
        {
            var (name, known) = (instance.Name, reference(instance.Name, "upper"));
            Value(instance, "paper")
                .ShouldBeInRange(
                    Math.Max(table(name, "tallest"), Math.Max(table(name, "area"), table(name, "wide"))) - 0.001,
                    known,
                    name
                );
            Value(instance, "all").ShouldBeInRange(table(name, "bar") - 0.001, known, name);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Probing_and_symmetry_breaking_stay_within_the_optimum(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(100, instance => StripSolver
                    .Bound(
                        instance,
                        new BoundOptions
                        {
                            Probe = true,
                            BreakSymmetry = true,
                            Reduce = instance.Width % 2 == 0,
                            WorkLimit = 1000,
                        }
                    )
                    .LowerBound.ShouldBeLessThanOrEqualTo(BruteForce.Optimum(instance)));

    [Fact]
    public void Probing_refutes_a_height_at_which_the_tall_items_cannot_stand_in_a_row()
    {
        var instance = Samples.Of(10, (3, 6), (3, 6), (3, 6), (2, 6));
        var options = new BoundOptions { Cuts = CutFamilies.Parse("tall") };
        StripSolver.Bound(instance, options).LowerBound.ShouldBe(6);
        StripSolver.Bound(instance, options with { Probe = true }).LowerBound.ShouldBe(12);
    }

    [Fact]
    public void The_weighted_cut_with_heights_as_weights_gives_the_area_bound() =>
        StripSolver
            .Bound(
                Samples.Of(10, (6, 4), (7, 3), (5, 5)),
                new BoundOptions { Cuts = [CutFamilies.Weighted([4, 3, 5])] }
            )
            .Value.ShouldBe(7, 1e-6);

    private static double Value(Instance instance, string cuts) =>
        StripSolver.Bound(instance, new BoundOptions { Cuts = CutFamilies.Parse(cuts) }).Value;
}
