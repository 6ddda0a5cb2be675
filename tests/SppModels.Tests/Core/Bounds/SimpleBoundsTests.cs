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
                foreach (
                    var scale in new[]
                    {
                        SimpleBounds.Tallest(problem),
                        SimpleBounds.Area(problem),
                        SimpleBounds.Wide(problem),
                        SimpleBounds.Mmv(problem),
                    }
                )
                {
                    BruteForce
                        .HeaviestRow(problem, scale.Weights, scale.TurnedWeights)
                        .ShouldBeLessThanOrEqualTo(scale.Capacity);
                    scale.Bound.ShouldBeLessThanOrEqualTo(optimum);
                }
            });

    [Fact]
    public void Wide_is_the_tallest_set_of_which_no_two_fit_side_by_side() =>
        Samples
            .Small(rotate: true)
            .ForAll(400, instance =>
            {
                var p = Problem.From(instance);
                var sets = Enumerable
                    .Range(1, (1 << p.Count) - 1)
                    .Select(bits => Enumerable.Range(0, p.Count).Where(i => (bits >> i & 1) != 0).ToArray());
                SimpleBounds
                    .Wide(p)
                    .Bound.ShouldBe(
                        sets.Where(set =>
                                set.All(i => set.All(j => i == j || p.LeastWidth(i) + p.LeastWidth(j) > p.Width))
                            )
                            .Max(set => set.Sum(i => p.H[i]))
                    );
            });

    [Fact]
    public void The_largest_input_does_not_overflow()
    {
        var problem = Problem.From(new Instance(1_000_000_000, [new Item(999_999_999, 1_000_000_000, 1_000_000)]));
        SimpleBounds.Area(problem).Bound.ShouldBe(999_999_999_000_000);
        SimpleBounds.Mmv(problem).Bound.ShouldBe(1_000_000_000_000_000);
    }

    [LiteratureFact]
    public void The_simple_bounds_equal_the_reference_table()
    {
        var table = Literature.Table("cut-bounds.csv");
        foreach (var instance in Literature.Sets("hifi", "classic").Select(file => file.Instance))
        {
            var problem = Problem.From(instance);
            SimpleBounds.Tallest(problem).Value.ShouldBe(table(instance.Name, "tallest"));
            SimpleBounds.Area(problem).Value.ShouldBe(table(instance.Name, "area"), 0.001);
            SimpleBounds.Wide(problem).Value.ShouldBe(table(instance.Name, "wide"));
            SimpleBounds.Mmv(problem).Bound.ShouldBe((long)table(instance.Name, "mmv"), instance.Name);
        }
    }
}
