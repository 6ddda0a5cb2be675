using CsCheck;
using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Bounds;

public sealed class ScaleTests
{
    [Fact]
    public void The_knapsack_agrees_with_brute_force()
    {
        var rng = new Rng(1);
        Samples
            .Small(rotate: true, mostRows: 10)
            .ForAll(1000, instance =>
            {
                var problem = Problem.From(instance);
                var groups = Array.ConvertAll(problem.Types, WithRandomWeights);
                var weights = new long[problem.Count];
                var rotated = new long[problem.Count];
                foreach (var (type, group) in problem.Types.Zip(groups))
                {
                    foreach (var copy in type.Copies)
                    {
                        weights[copy] = group.Weight;
                        rotated[copy] = group.RotatedWeight;
                    }
                }
                var knapsack = new Knapsack();
                knapsack.Solve(groups, problem.Width);
                knapsack.Upper.ShouldBe((long)BruteForce.HeaviestRow(problem, weights, rotated));
                knapsack.Heaviest().Sum(choice => choice.Weight).ShouldBe(knapsack.Upper);
                knapsack.Heaviest().Sum(choice => choice.Width).ShouldBeLessThanOrEqualTo(problem.Width);
            });

        Knapsack.Group WithRandomWeights(ItemType type) =>
            new(type.Count, type.W, rng.Next(9), type.H, type.CanRotate ? rng.Next(9) : 0);
    }

    [Fact]
    public void The_knapsack_splits_many_copies_between_their_orientations_in_every_way() =>
        Gen.Select(Gen.Int[1, 60], Gen.Int[1, 30].Array[4], Gen.Int[30, 900])
            .ForAll(1000, drawn =>
            {
                var (count, numbers, capacity) = drawn;
                var copies = new Knapsack.Group(count, numbers[0], numbers[1], numbers[2], numbers[3]);
                var weights =
                    from lying in Enumerable.Range(0, count + 1)
                    from standing in Enumerable.Range(0, count + 1 - lying)
                    where (lying * copies.Width) + (standing * copies.RotatedWidth) <= capacity
                    select (lying * copies.Weight) + (standing * copies.RotatedWeight);
                var knapsack = new Knapsack();
                knapsack.Solve([copies], capacity);
                knapsack.Upper.ShouldBe(weights.Max());
                knapsack.Heaviest().Sum(choice => choice.Copies).ShouldBeLessThanOrEqualTo(count);
            });

    [Fact]
    public void The_knapsack_does_not_take_copies_that_may_turn_one_by_one()
    {
        var knapsack = new Knapsack();
        knapsack.Solve([new Knapsack.Group(Count: 500_000, 1, 1, 1_000_000_000, 7)], capacity: 1_000_000_000);
        knapsack.Upper.ShouldBeGreaterThanOrEqualTo(500_000);
        knapsack.Heaviest().Count().ShouldBeLessThan(40);
    }

    [Fact]
    public void The_knapsack_stays_above_brute_force_when_cut_short() =>
        Gen.Int[100_000_000, 300_000_000]
            .Array[14]
            .ForAll(30, widths =>
            {
                var problem = new Problem(1_000_000_000, widths, widths);
                var weights = Array.ConvertAll(widths, width => width + 1000L);
                var groups = widths.Zip(weights, (width, weight) => new Knapsack.Group(1, width, weight));
                var knapsack = new Knapsack();
                knapsack.Solve([.. groups], problem.Width, workLimit: 1);
                knapsack.Upper.ShouldBeGreaterThanOrEqualTo((long)BruteForce.HeaviestRow(problem, weights, weights));
            });

    [Fact]
    public void Every_dual_feasible_function_keeps_every_fitting_set_within_its_capacity()
    {
        for (var length = 1; length <= 30; length++)
        {
            foreach (var function in DualFeasibleFunction.For(length, Enumerable.Range(1, length), 10_000))
            {
                var heaviest = new long[length + 1];
                for (var room = 1; room <= length; room++)
                    heaviest[room] = Enumerable.Range(1, room).Max(size => function.Of(size) + heaviest[room - size]);
                heaviest[length].ShouldBeLessThanOrEqualTo(function.Capacity);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bar_relaxation_is_a_true_scale_no_weaker_than_any_other(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(300, instance =>
            {
                var problem = Problem.From(instance);
                var bar = BarRelaxation.Solve(problem, Samples.Work());
                var dff = DffBound.Best(problem);
                BruteForce
                    .HeaviestRow(problem, bar.Weights, bar.RotatedWeights)
                    .ShouldBeLessThanOrEqualTo(bar.Capacity);
                bar.Value.ShouldBeGreaterThan(dff.Value - 1e-6);
                bar.Bound.ShouldBeLessThanOrEqualTo(BruteForce.Optimum(problem));
            });

    [Theory]
    [InlineData("tallest")]
    [InlineData("area")]
    [InlineData("wide")]
    [InlineData("mmv")]
    [InlineData("dff")]
    [InlineData("bar")]
    public void A_scale_bound_comes_with_a_certificate_for_the_instance_as_given(string method) =>
        Samples
            .Small(rotate: true)
            .ForAll(150, instance =>
            {
                var options = new BoundOptions { Method = method, Reduce = instance.CopyCount % 2 == 0 };
                var result = StripSolver.Bound(instance, options);
                var certificate = result.Proof.Certificate.ShouldNotBeNull();
                certificate.Check(instance).ShouldBeInRange(result.LowerBound, BruteForce.Optimum(instance));
            });

    [Fact]
    public void No_certificate_that_passes_the_check_proves_too_much()
    {
        var rng = new Rng(2);
        var passed = 0;
        Samples
            .Small(rotate: true)
            .ForAll(1000, instance =>
            {
                var weights = instance.Items.Select(
                    (item, row) => new CertificateWeight(row, rng.Between(1, item.Quantity), rng.Next(4), rng.Next(4))
                );
                try
                {
                    var certificate = new Certificate(rng.Between(2, 6), weights);
                    certificate.Check(instance).ShouldBeLessThanOrEqualTo(BruteForce.Optimum(instance));
                    passed++;
                }
                catch (InputException fault)
                {
                    fault.Message.ShouldContain("over its capacity");
                }
            });
        passed.ShouldBeGreaterThan(200);
    }

    [Fact]
    public void The_bar_relaxation_copes_with_a_huge_width()
    {
        var instance = new Instance(
            999_999_937,
            Enumerable.Range(0, 30).Select(i => new Item(340_000_001 + (i * 1_000_003), 10 + i))
        );
        var result = StripSolver.Bound(instance, new BoundOptions { Method = "bar" });
        result.Value.ShouldBe(instance.Items.Sum(item => item.Height) / 2.0, 1e-4);
        result.Proof.Certificate.ShouldNotBeNull();
    }

    [LiteratureFact("hifi", "classic")]
    public void Bkcs_and_bar_equal_the_reference_table()
    {
        foreach (var file in Literature.Sets("hifi", "classic"))
        {
            var name = file.Instance.Name;
            var problem = Problem.From(file.Instance);
            var bestSimple = Math.Max(
                Literature.Known(name, "tallest"),
                Math.Max(Literature.Known(name, "wide"), Literature.Known(name, "mmv"))
            );
            SimpleBounds.Bkcs(problem).Bound.ShouldBe((long)bestSimple, name);
            BarRelaxation.Solve(problem, Samples.Work()).Value.ShouldBe(Literature.Known(name, "bar"), 0.001, name);
        }
    }
}
