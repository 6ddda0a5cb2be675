using SppModels.Exact;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Exact;

public sealed class RotationBranchingTests
{
    [Fact]
    public void Its_bound_is_never_above_the_optimum_and_often_above_the_bar_relaxation()
    {
        var lifted = 0;
        var packed = 0;
        Samples
            .Small(rotate: true)
            .ForAll(400, instance =>
            {
                var problem = Problem.From(instance);
                var best = new Incumbent(problem);
                var branching = new RotationBranching(best);
                branching.Advance(Samples.Work(), Samples.Work());
                var optimum = BruteForce.Optimum(problem);
                best.Bound.ShouldBeLessThanOrEqualTo(optimum);
                if (best.Bound > BarRelaxation.Solve(problem, Samples.Work()).Bound)
                    lifted++;

                // The incumbent checks each packing that it is offered.
                var beam = new FixedRotationBeam(best, new Rng(0));
                beam.Advance(Samples.Work(), Samples.Work());
                var work = Samples.Work(0.001);
                if (beam.HasWork)
                    beam.Advance(work, work);
                if (best.HeightMethod == MethodNames.Beam && best.Height == optimum)
                    packed++;
            });
        Math.Min(lifted, packed).ShouldBeGreaterThan(3);
    }

    [Fact]
    public void The_roots_bound_is_reported_even_if_no_time_is_left_to_branch()
    {
        var problem = Problem.From(new Instance(10, [new Item(6, 7, 3, CanRotate: true)]));
        var best = new Incumbent(problem);
        new RotationBranching(best).Advance(slice: Samples.Work(0), whole: Samples.Work());
        best.Bound.ShouldBe(18);
    }

    [Fact]
    public void It_passes_no_planted_packing() =>
        Planted
            .Boxes(Limits.Size, rotate: true)
            .ForAll(40, planted =>
            {
                var best = new Incumbent(Problem.From(planted.Instance));
                var work = Samples.Work(0.05);
                new RotationBranching(best).Advance(work, work);
                best.Bound.ShouldBeInRange(1, planted.Height);
            });
}
