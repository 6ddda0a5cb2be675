using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Heuristics;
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
                packing.Height.ShouldBeLessThanOrEqualTo((long)(2 * problem.Area / problem.Width) + problem.H.Max());
            });

    [Fact]
    public void Blf_puts_each_copy_at_the_lowest_then_leftmost_free_place() =>
        Samples
            .Medium(rotate: false, largestSize: 8)
            .ForAll(60, instance =>
            {
                var problem = Problem.From(instance);
                var (order, layout) = (ItemOrder.Width.Sort(problem), new Layout(problem.Count));
                BottomLeftFill.Pack(problem, order, new MaximalHoles(), layout, Samples.Work()).ShouldBeTrue();
                var placed = new List<Rect>();
                foreach (var i in order)
                {
                    placed.Add(
                        (
                            from y in Enumerable.Range(0, 10_000)
                            from x in Enumerable.Range(0, problem.Width - problem.W[i] + 1)
                            select Rect.Sized(x, y, problem.W[i], problem.H[i])
                        ).First(rect => !placed.Exists(rect.Overlaps))
                    );
                    (layout.X[i], layout.Y[i]).ShouldBe(((int)placed[^1].Left, placed[^1].Bottom));
                }
            });
}
