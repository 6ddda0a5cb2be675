using CsCheck;
using SppModels.Exact;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Heuristics;

public sealed class LanesTests
{
    [Theory]
    [InlineData(false, 12)]
    [InlineData(true, 12)]
    [InlineData(true, 800)]
    [InlineData(true, Limits.Size)]
    public void Every_ending_of_a_pass_is_a_packing_of_its_height_and_the_last_leaves_nothing(bool rotate, int side) =>
        Orders(rotate, side)
            .ForAll(25, instance =>
            {
                var problem = Problem.From(instance);
                var budget = Samples.Work();
                var rng = new Rng(1);
                var pricing = new BarRelaxation(problem);
                var pass = new BlockBeam(problem, pricing, width: 1, rng, budget);
                var left = problem.Count;
                while (!pass.IsFinished)
                {
                    if (pass.NextStage(budget) is not { } stack || stack.Left.Sum() > left / 2)
                        continue;
                    left = stack.Left.Sum();
                    var residual = new Residual(problem, stack, pricing, rng, budget);
                    if (left < 50)
                        residual.Advance(budget.Slice(0.0005), budget);
                    var layout = residual.ToLayout();
                    PackingCheck.IsValid(problem, layout).ShouldBeTrue();
                    layout.Height(problem).ShouldBe(residual.Height);
                }
                left.ShouldBe(0);
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bound_is_that_of_the_bar_relaxation(bool rotate) =>
        Orders(rotate, longestSide: 800)
            .ForAll(30, instance =>
            {
                var problem = Problem.From(instance);
                var pricing = new BarRelaxation(problem);
                var counts = Array.ConvertAll(problem.Types, type => type.Count);
                var duals = pricing.DualsFor(counts, error: 0, Samples.Work());
                var scale = pricing.ScaleOf(problem, duals, Samples.Work());
                scale.Value.ShouldBe(BarRelaxation.Solve(problem, Samples.Work()).Value, tolerance: 0.05);
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_planted_box_in_many_copies_is_never_refuted_and_is_validly_packed(bool rotate) =>
        Planted
            .Boxes(100_000, rotate, fewest: 3, most: 8)
            .ForAll(20, planted =>
            {
                const int Boxes = 60;
                var box = planted.Instance;
                var items = box.Items.Select(item => item with { Quantity = Boxes * item.Quantity });
                var problem = Problem.From(new Instance(box.Width, items));
                var best = new LanesSearch().RunAlone(problem, budget: Samples.Work(0.02));
                PackingCheck.IsValid(problem, best.Layout).ShouldBeTrue();
                best.Bound.ShouldBeLessThanOrEqualTo(Boxes * planted.Height);
            });

    [Theory]
    [InlineData("lanes", 3, false)]
    [InlineData("lanes", 6, true)]
    [InlineData("lanes", 12, false)]
    [InlineData("auto", 6, false)]
    [InlineData("auto", 12, true)]
    public void Three_thousand_copies_come_within_a_fifth_of_a_percent(string method, int sizes, bool rotate)
    {
        var result = StripSolver.Solve(PrintOrder(sizes, 3000, rotate), Samples.With(method, 0.5));
        ((double)result.Height).ShouldBeLessThan(1.002 * result.LowerBound);
    }

    [Fact]
    public void A_long_order_over_a_billion_units_high_takes_few_layouts()
    {
        var order = PrintOrder(6, 100_000, rotate: true, unit: 400_000);
        var result = StripSolver.Solve(order, Samples.With("auto", 0.5));
        result.Height.ShouldBeGreaterThan(Limits.Size);
        ((double)result.Height).ShouldBeLessThan(1.0005 * result.LowerBound);
        result.Run.Statistics["lanes.layouts"].ShouldBeInRange(1, 2);
    }

    [Fact]
    public void A_run_under_a_work_limit_repeats()
    {
        var order = PrintOrder(8, 1000, rotate: true);
        var first = StripSolver.Solve(order, Samples.With("lanes", 0.1));
        var second = StripSolver.Solve(order, Samples.With("lanes", 0.1));
        first.HeightMethod.ShouldBe("lanes");
        second.Packing.Placements.ShouldBe(first.Packing.Placements);
    }

    [Fact]
    public void Cancelling_ends_a_run_that_has_no_other_limit()
    {
        using var cancel = new CancellationTokenSource();
        var options = Samples.With("lanes", work: 1e9) with { Progress = CancelAtFirstLanes };
        var result = StripSolver.Solve(PrintOrder(12, 3000, rotate: true), options, cancel.Token);
        result.Run.Statistics["lanes.layouts"].ShouldBe(1);

        void CancelAtFirstLanes(Improvement improvement)
        {
            if (improvement.Method == "lanes")
                cancel.Cancel();
        }
    }

    [Fact]
    public void Lanes_that_fill_the_strip_and_end_together_are_found_and_proved_optimal()
    {
        // Lanes of 37 + 2 × 32 fill the strip, and 1,100 × 13 = 1,300 × 11.
        var order = new Instance(101, [new Item(37, 13, 1100), new Item(32, 11, 2600)]);
        var result = StripSolver.Solve(order, Samples.With("lanes", 1));
        (result.LowerBound, result.Height).ShouldBe((14_300, 14_300));
    }

    [Fact]
    public void One_size_fills_the_strip_with_lanes_of_both_orientations()
    {
        // One lane lying and two standing fill 7 + 2 × 3, and hold 7 + 2 × 3 copies in a height of 21.
        var order = new Instance(13, [new Item(7, 3, 1300, CanRotate: true)]);
        var result = StripSolver.Solve(order, Samples.With("lanes", 1));
        (result.LowerBound, result.Height).ShouldBe((2100, 2100));
    }

    [Fact]
    public void Too_many_sizes_are_refused_with_the_limit()
    {
        var items = Enumerable.Range(1, LanesWalk.MostSizes + 1).Select(i => new Item(20 + i, 150 - i));
        var solve = () => StripSolver.Solve(new Instance(1000, items), Samples.With("lanes", 0.01));
        solve.ShouldThrow<InputException>().Message.ShouldContain("100 different sizes");
    }

    [Fact]
    public void A_bound_on_a_row_for_each_copy_has_a_certificate()
    {
        var order = PrintOrder(6, 30_000, rotate: true);
        var rows = order.Items.SelectMany(item => Enumerable.Repeat(item with { Quantity = 1 }, item.Quantity));
        var instance = new Instance(order.Width, rows);
        var result = StripSolver.Solve(instance, Samples.With("lanes", 0.02));
        result.Proof.Certificate.ShouldNotBeNull().Check(instance).ShouldBe(result.LowerBound);
    }

    /// <summary>Sizes of any shape, rare and frequent ones, of which some may rotate if asked.</summary>
    private static Gen<Instance> Orders(bool rotate, int longestSide) =>
        from width in Gen.Int[longestSide, (int)Math.Min(3L * longestSide, Limits.Size)]
        from items in (
            from w in Gen.Int[1, longestSide]
            from h in Gen.Int[1, longestSide]
            from quantity in Gen.OneOf(Gen.Int[1, 5], Gen.Int[20, 300])
            from turns in Gen.OneOf(rotate, rotate, false)
            select new Item(w, h, quantity, CanRotate: turns)
        ).List[1, 8]
        select new Instance(width, items);

    /// <summary>Sides of 100 to 800 units on a strip of 1,000 to 2,000, with as many copies of each size.</summary>
    private static Instance PrintOrder(int sizes, int copies, bool rotate, int unit = 1)
    {
        var rng = new Rng(sizes);
        var items = new Item[sizes];
        for (var i = 0; i < sizes; i++)
            items[i] = new Item(Draw(100, 800), Draw(100, 800), copies / sizes, CanRotate: rotate);
        return new Instance(Draw(1000, 2000), items);

        int Draw(int least, int most) => rng.Between(least * unit, most * unit);
    }
}
