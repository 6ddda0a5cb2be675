using SppModels.Bounds;
using SppModels.Decoders;
using SppModels.Problems;
using SppModels.Views;

namespace SppModels.Tests.Core.Views;

public sealed class ReductionTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reducing_keeps_the_optimum_and_is_undone_exactly(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(1000, instance =>
            {
                var original = Problem.From(instance);
                var reduction = Reduction.Of(original);
                var optimum = BruteForce.Optimum(reduction.Problem);
                reduction.Restore(optimum).ShouldBe(BruteForce.Optimum(original));
                reduction.Reduce(reduction.Restore(optimum)).ShouldBe(optimum);
                reduction.Reduce(reduction.Restore(optimum) - 1).ShouldBe(optimum - 1);

                var layout = Shelves.Pack(reduction.Problem);
                var packing = reduction.Restore(layout).ToPacking(instance, original);
                packing.Height.ShouldBe(reduction.Restore(layout.Height(reduction.Problem)));

                var reducedScale = reduction.Problem.Count == 0 ? null : SimpleBounds.Area(reduction.Problem);
                var scale = reduction.Restore(reducedScale);
                var heaviest = BruteForce.HeaviestRow(original, scale.Weights, scale.RotatedWeights);
                heaviest.ShouldBeLessThanOrEqualTo(scale.Capacity);
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Tightening_widths_alone_keeps_the_optimum(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(500, instance =>
            {
                var problem = Problem.From(instance);
                BruteForce.Optimum(Widths.Lift(Widths.Narrow(problem))).ShouldBe(BruteForce.Optimum(problem));
            });

    [Fact]
    public void Each_reduction_acts_where_it_should()
    {
        Reduction.Of(new Problem(1026, [50, 50, 100], [30, 60, 90])).Problem.H.ShouldBe([1, 2, 3]);
        Widths.Narrow(new Problem(10, [4, 4, 5], [1, 1, 1])).Width.ShouldBe(9);
        Widths.Lift(new Problem(10, [6, 3, 7], [1, 1, 1])).W.ShouldBe([7, 3, 7]);
        Reduction.Of(new Problem(10, [8, 2, 5, 5, 4], [4, 3, 1, 2, 3])).Restore(0L).ShouldBe(4);
    }

    [Fact]
    public void Any_packing_can_be_given_the_normal_form() =>
        Samples
            .Medium(rotate: true)
            .ForAll(100, instance =>
            {
                var problem = Problem.From(instance);
                var shelves = Shelves.Pack(problem);
                var form = Symmetry.Normalise(problem, shelves);
                PackingCheck.IsValid(problem, form).ShouldBeTrue();
                form.Height(problem).ShouldBeLessThanOrEqualTo(shelves.Height(problem));
                Symmetry.EqualPairs(problem).ShouldAllBe(pair => form.Y[pair.First] <= form.Y[pair.Second]);
                var anchor = Symmetry.Anchor(problem);
                if (anchor >= 0)
                {
                    (form.X[anchor] + form.Right(problem, anchor)).ShouldBeLessThanOrEqualTo(problem.Width);
                    (form.Y[anchor] + form.Top(problem, anchor)).ShouldBeLessThanOrEqualTo(form.Height(problem));
                }
                foreach (var type in problem.Types)
                {
                    var normalX = Positions.Normal(problem, type, across: true, problem.Width);
                    var normalY = Positions.Normal(problem, type, across: false, 5000);
                    type.Copies.ShouldAllBe(copy => normalX.Contains(form.X[copy]));
                    type.Copies.ShouldAllBe(copy => normalY.Contains((int)form.Y[copy]));
                }
            });
}
