using SppModels.Decoders;
using SppModels.Exact;
using SppModels.Geometry;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using Objective = SppModels.Heuristics.IncrementalMove.Objective;

namespace SppModels.Tests.Core.Heuristics;

public sealed class PaperHeuristicTests
{
    private static readonly IdWalkParameters AnyRule = new();

    [Theory]
    [InlineData("idwalk", false)]
    [InlineData("idwalk", true)]
    [InlineData("cts", false)]
    [InlineData("cts", true)]
    [InlineData("pvs", false)]
    [InlineData("pvs", true)]
    [InlineData("bld", true)]
    public void A_search_reaches_the_optimum_of_nearly_all_tiny_instances(string name, bool rotate)
    {
        var all = 0;
        var optimal = 0;
        Samples
            .Small(rotate)
            .ForAll(100, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = BruteForce.Optimum(problem);
                var best = Methods.Create(Samples.With(name)).RunAlone(problem, optimum, Samples.Work(0.05));
                all++;
                if (best.Height == optimum)
                    optimal++;
            });
        optimal.ShouldBeGreaterThanOrEqualTo(all * 9 / 10);
    }

    [Theory]
    [InlineData("idwalk")]
    [InlineData("cts")]
    [InlineData("pvs")]
    [InlineData("bld")]
    [InlineData("bf")]
    public void Each_runs_on_several_threads_and_warm_starts_the_models(string name)
    {
        var instance = Samples.Of(7, (4, 3), (3, 4), (4, 3), (3, 4), (1, 1));
        StripSolver.Solve(instance, Samples.With(name, 0.05) with { Threads = 3 }).Height.ShouldBeLessThanOrEqualTo(8);
        StripSolver.Solve(instance, Samples.With("cpsat", 10) with { WarmStart = name }).IsOptimal.ShouldBeTrue();
        StripSolver.Solve(instance, Samples.With("milp", 10) with { WarmStart = name }).IsOptimal.ShouldBeTrue();
    }

    [Theory]
    [InlineData("leftmost", 6)]
    [InlineData("tallest", 7)]
    [InlineData("shortest", 6)]
    public void Best_fit_takes_the_widest_item_that_fits_and_places_it_by_its_policy(string policy, int x)
    {
        // Beside the 6 × 2 item, the strip's side is the taller neighbour. Shelves need a height of 8.
        var problem = new Problem(10, [6, 3, 5], [2, 6, 4]);
        var best = Methods.Create(Samples.With("bf", 1, $"policy={policy}")).RunAlone(problem);
        (best.HeightMethod, best.Layout.X[1], best.Layout.Y[1]).ShouldBe(("bf", x, 0));
    }

    [Theory]
    [InlineData(GapPolicy.Leftmost, 6)]
    [InlineData(GapPolicy.Tallest, 7)]
    [InlineData(GapPolicy.Shortest, 6)]
    public void ID_Walks_best_fit_has_the_same_policies(GapPolicy policy, int x)
    {
        var packing = new IncrementalMove(new Problem(10, [6, 3, 5], [2, 6, 4]));
        var rule = GreedyHeuristic.Of(new IdWalkParameters { Greedy = IdWalkGreedy.Bfw, Policy = policy }, new Rng(1));
        packing.Construct(rule, Samples.Work());
        (packing.Layout.X[1], packing.Layout.Y[1]).ShouldBe((x, 0));
    }

    [Fact]
    public void An_incremental_move_gives_a_valid_packing_at_its_stated_cost_and_is_undone_exactly() =>
        Samples
            .Medium(rotate: true)
            .ForAll(30, instance =>
            {
                var problem = Problem.From(instance);
                var rng = new Rng(1);
                var packing = new IncrementalMove(problem);
                packing.Construct(GreedyHeuristic.Of(AnyRule, rng), Samples.Work());
                for (var draw = 0; draw < 200; draw++)
                {
                    if (packing.Draw(rng, GreedyHeuristic.Of(AnyRule, rng)) is not { } move)
                        continue;
                    var before = packing.Layout.Copy();
                    var cost = packing.Try(move, Objective.Worst);
                    var layout = packing.Layout;
                    PackingCheck.IsValid(problem, layout).ShouldBeTrue();
                    cost.ShouldBe(CostOf(problem, layout));
                    packing.Undo();
                    layout.X.Zip(layout.Y, layout.Rotated).ShouldBe(before.X.Zip(before.Y, before.Rotated));
                    packing.Try(move, Objective.Worst).ShouldBe(cost);
                    packing.Keep();
                }
            });

    [Fact]
    public void No_move_of_the_three_searches_allocates()
    {
        var problem = Samples.OpenGap;
        var rng = new Rng(1);
        var budget = Samples.Work();
        var areaHeight = (long)(problem.Area / problem.Width);

        var packing = new IncrementalMove(problem);
        packing.Construct(new GreedyHeuristic(IsBestFit: false, ItemOrder.Width), budget);
        Allocations.PerCall(2000, TryAndUndo).ShouldBe(0);

        var partial = new PartialPacking(problem, rng, leastTenure: 2, mostTenure: 6);
        partial.Reset(packing.Layout, areaHeight);
        Allocations.PerCall(500, () => partial.Move(budget)).ShouldBe(0);

        var horizontal = new HorizontalSearch(problem, rng, new PvsParameters());
        Allocations.PerCall(5, () => horizontal.Run(areaHeight, 500, budget)).ShouldBe(0);

        void TryAndUndo()
        {
            var move = packing.Draw(rng, GreedyHeuristic.Of(AnyRule, rng));
            packing.Try(move!.Value, Objective.Worst);
            packing.Undo();
        }
    }

    [Fact]
    public void The_horizontal_search_keeps_its_loads_and_stretching_adds_no_overlap() =>
        Samples
            .Medium(rotate: true)
            .ForAll(50, instance =>
            {
                var problem = Problem.From(instance);
                var search = new HorizontalSearch(problem, new Rng(2), new PvsParameters());
                var height = Shelves.Pack(problem).Height(problem) * 3 / 2;
                search.Run(height, 100_000, Samples.Work()).ShouldBeTrue();

                var strips = StripsOf(problem, search);
                var loads = Enumerable.Range(0, problem.Width).Select(column => LoadOn(column, strips));
                search.Peak().ShouldBe(loads.Max());
                search.Peak().ShouldBeLessThanOrEqualTo(height);

                var before = OverlappingPairs(strips);
                Stretching.Stretch(strips, problem.Width);
                OverlappingPairs(strips).ShouldBeSubsetOf(before);
                strips.ShouldAllBe(strip => strip.X >= 0 && strip.X + strip.W <= problem.Width);
            });

    [Fact]
    public void Thickness_and_widthness_count_the_layers_as_the_paper_defines_them()
    {
        // A beam carries a post and a stack of two: 1 + (1 + 2)/2 layers.
        // From the left: 1 for the beam, 1 + 1 for the post.
        var packing = new Packing(
            Samples.Of(4, (4, 1), (2, 2), (2, 1), (2, 1)),
            [new(0, 0, 0, 4, 1, false), new(1, 0, 1, 2, 2, false), new(2, 2, 1, 2, 1, false), new(3, 2, 2, 2, 1, false)]
        );
        (packing.Thickness(), packing.Widthness()).ShouldBe((2.5, 1.5));
        Layers.Above([new(0, 0, 0, 3, 1, false), new(1, 2, 5, 3, 1, false)]).ShouldBe(2);
    }

    private static Objective CostOf(Problem problem, Layout layout)
    {
        var height = layout.Height(problem);
        var onTop = Enumerable.Range(0, problem.Count).Where(copy => layout.Top(problem, copy) == height);
        return new Objective(height, onTop.Sum(copy => problem.WidthOf(copy, layout.Rotated[copy])));
    }

    private static Strip[] StripsOf(Problem problem, HorizontalSearch search)
    {
        var placement = search.Placement();
        var strips =
            from copy in Enumerable.Range(0, problem.Count)
            let rotated = placement.Rotated[copy]
            select new Strip(placement.X[copy], problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));
        return [.. strips];
    }

    private static long LoadOn(int column, Strip[] strips) =>
        strips.Where(strip => strip.X <= column && column < strip.X + strip.W).Sum(strip => strip.H);

    /// <summary>The pairs of strips that share a column.</summary>
    private static HashSet<(int, int)> OverlappingPairs(Strip[] strips)
    {
        var pairs =
            from first in strips.Index()
            from second in strips.Index()
            where first.Item.X < second.Item.X + second.Item.W && second.Item.X < first.Item.X + first.Item.W
            select (first.Index, second.Index);
        return [.. pairs];
    }
}
