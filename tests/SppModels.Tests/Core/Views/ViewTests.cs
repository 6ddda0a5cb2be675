using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Tests.Core.Views;

public sealed class ViewTests
{
    [Fact]
    public void A_relaxations_optimum_is_never_above_the_optimum_among_obstacles_and_often_above_the_plain_one()
    {
        var lifted = 0;
        Samples
            .Small(rotate: true, mostRows: 4)
            .ForAll(150, free =>
            {
                var instance = free.WithBlocked(new BlockedArea(0, 1, (free.Width + 1) / 2, 3));
                var problem = Problem.From(instance);
                var optimum = StripSolver.Solve(instance, Samples.With("cpsat")).Height;
                var relaxed = BruteForce.Optimum(new Relaxation(problem, optimum).Problem);
                relaxed.ShouldBeLessThanOrEqualTo(optimum);
                if (relaxed > BruteForce.Optimum(problem.Plain()))
                    lifted++;
            });
        lifted.ShouldBeGreaterThan(30);
    }

    [Fact]
    public void A_relaxation_carries_back_its_bounds_with_their_scales_and_none_of_its_packings()
    {
        var pinwheel = Formats.InstanceFile.Read(Workspace.Instance("pinwheel.txt")).Instance;
        var best = new Incumbent(Problem.From(pinwheel.WithGuillotine()));
        var shelves = best.Height;
        var relaxed = best.Through(new Relaxation(best.Problem, bound: 0));
        Methods.Create(Samples.With("smp")).Run(relaxed, Samples.Work());
        relaxed.Height.ShouldBeLessThan(shelves);
        (best.Height, best.Bound).ShouldBe((shelves, relaxed.Height));
        best.Scale.ShouldNotBeNull().Problem.ShouldBeSameAs(best.Problem);
    }

    [Fact]
    public void A_restriction_carries_back_its_packings_and_none_of_its_bounds()
    {
        var problem = Problem.From(new Instance(10, [new Item(7, 5, 2, CanRotate: true)]));
        var lying = new Incumbent(problem);
        var view = lying.Through(
            new Restriction(problem, problem.WithFixed(0, rotated: false).WithFixed(1, rotated: false))
        );
        (view.Bound, lying.Bound).ShouldBe((10, 0));

        var standing = new Restriction(problem, problem.WithFixed(0, rotated: true).WithFixed(1, rotated: true));
        var restored = standing.Restore(new Incumbent(standing.Problem).Layout);
        (PackingCheck.IsValid(problem, restored), restored.Height(problem)).ShouldBe((true, 7));
    }

    [Fact]
    public void Constraints_stay_with_a_subset_and_a_reduction_until_they_are_dropped_by_name()
    {
        var problem = Problem.From(Samples.Of(20, (6, 4), (8, 2), (4, 10)).WithGuillotine(stages: 2));
        problem.Subset([0, 2]).Constraints.Kinds.ShouldBe(ConstraintKinds.TwoStages);
        Reduction.Of(problem).Problem.Constraints.Kinds.ShouldBe(ConstraintKinds.TwoStages);
        problem.Plain().Constraints.Kinds.ShouldBe(ConstraintKinds.FreeCuts);
    }
}
