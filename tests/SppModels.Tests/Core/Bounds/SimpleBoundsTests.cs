using SppModels.Bounds;
using SppModels.Problems;

namespace SppModels.Tests.Core.Bounds;

public sealed class SimpleBoundsTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_simple_bound_is_a_true_scale_and_at_most_the_optimum(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(400, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = BruteForce.Optimum(problem);
                ConservativeScale[] scales =
                [
                    SimpleBounds.Tallest(problem),
                    SimpleBounds.Area(problem),
                    SimpleBounds.Wide(problem),
                    SimpleBounds.Mmv(problem),
                ];
                foreach (var scale in scales)
                {
                    var heaviest = BruteForce.HeaviestRow(problem, scale.Weights, scale.RotatedWeights);
                    heaviest.ShouldBeLessThanOrEqualTo(scale.Capacity);
                    scale.Bound.ShouldBeLessThanOrEqualTo(optimum);
                }
            });

    [Fact]
    public void Wide_is_the_tallest_set_of_which_no_two_fit_side_by_side() =>
        Samples
            .Small(rotate: true)
            .ForAll(400, instance =>
            {
                var problem = Problem.From(instance);
                var stacks = NonEmptySubsets(problem.Count).Where(set => NoTwoFitSideBySide(problem, set));
                var tallest = stacks.Max(set => set.Sum(copy => problem.H[copy]));
                SimpleBounds.Wide(problem).Bound.ShouldBe(tallest);
            });

    [Fact]
    public void The_largest_input_does_not_overflow()
    {
        var problem = Problem.From(new Instance(1_000_000_000, [new Item(999_999_999, 1_000_000_000, 1_000_000)]));
        SimpleBounds.Area(problem).Bound.ShouldBe(999_999_999_000_000);
        SimpleBounds.Mmv(problem).Bound.ShouldBe(1_000_000_000_000_000);
    }

    [LiteratureFact("hifi", "classic")]
    public void The_simple_bounds_equal_the_reference_table()
    {
        foreach (var instance in Literature.Sets("hifi", "classic").Select(file => file.Instance))
        {
            var problem = Problem.From(instance);
            SimpleBounds.Tallest(problem).Value.ShouldBe(Literature.Known(instance.Name, "tallest"));
            SimpleBounds.Area(problem).Value.ShouldBe(Literature.Known(instance.Name, "area"), 0.001);
            SimpleBounds.Wide(problem).Value.ShouldBe(Literature.Known(instance.Name, "wide"));
            SimpleBounds.Mmv(problem).Bound.ShouldBe((long)Literature.Known(instance.Name, "mmv"), instance.Name);
        }
    }

    private static IEnumerable<int[]> NonEmptySubsets(int count) =>
        from bits in Enumerable.Range(1, (1 << count) - 1)
        select Enumerable.Range(0, count).Where(i => (bits & (1 << i)) != 0).ToArray();

    private static bool NoTwoFitSideBySide(Problem problem, int[] copies) =>
        copies.All(i => copies.All(j => i == j || problem.LeastWidth(i) + problem.LeastWidth(j) > problem.Width));
}
