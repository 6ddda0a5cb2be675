using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Heuristics;

public sealed class GreedyTests
{
    [Fact]
    public void Shelves_are_valid_and_within_their_guarantee() =>
        Samples
            .Medium(rotate: true)
            .ForAll(200, instance =>
            {
                var problem = Problem.From(instance);
                var packing = Shelves.Pack(problem).ToPacking(instance, problem);
                var guarantee = (long)(2 * problem.Area / problem.Width) + problem.H.Max();
                packing.Height.ShouldBeLessThanOrEqualTo(guarantee);
            });

    [Fact]
    public void Blf_puts_each_copy_at_the_lowest_then_leftmost_free_place() =>
        Samples
            .Medium(rotate: false, largestSize: 8)
            .ForAll(60, instance =>
            {
                var problem = Problem.From(instance);
                var order = ItemOrder.Width.Sort(problem);
                var layout = new Layout(problem.Count);
                BottomLeftFill.Pack(problem, order, new MaximalHoles(), layout, Samples.Work()).ShouldBeTrue();
                var placed = new List<Rect>();
                foreach (var copy in order)
                {
                    var places =
                        from y in Enumerable.Range(0, 10_000)
                        from x in Enumerable.Range(0, problem.Width - problem.W[copy] + 1)
                        select Rect.Sized(x, y, problem.W[copy], problem.H[copy]);
                    var firstFree = places.First(place => !placed.Exists(place.Overlaps));
                    (layout.X[copy], layout.Y[copy]).ShouldBe(((int)firstFree.Left, firstFree.Bottom));
                    placed.Add(firstFree);
                }
            });
}
