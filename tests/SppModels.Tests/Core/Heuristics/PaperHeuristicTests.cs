using SppModels.Decoders;
using SppModels.Exact;
using SppModels.Geometry;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Heuristics;

public sealed class PaperHeuristicTests
{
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
        var (all, optimal) = (0, 0);
        Samples
            .Small(rotate)
            .ForAll(100, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = BruteForce.Optimum(problem);
                all++;
                optimal +=
                    Methods.Create(Samples.With(name)).RunAlone(problem, optimum, Samples.Work(0.05)).Height == optimum
                        ? 1
                        : 0;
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
        var best = Methods
            .Create(Samples.With("bf", 1, $"policy={policy}"))
            .RunAlone(new Problem(10, [6, 3, 5], [2, 6, 4]));
        (best.HeightMethod, best.Layout.X[1], best.Layout.Y[1]).ShouldBe(("bf", x, 0));
    }

    [Fact]
    public void An_incremental_move_gives_a_valid_packing_at_its_stated_cost_and_is_undone_exactly() =>
        Samples
            .Medium(rotate: true)
            .ForAll(30, instance =>
            {
                var (problem, rng) = (Problem.From(instance), new Rng(1));
                var packing = new IncrementalMove(problem);
                packing.Construct(GreedyRule.Of(IdWalkGreedy.Random, rng), Samples.Work());
                for (var k = 0; k < 200; k++)
                {
                    if (packing.Draw(rng, GreedyRule.Of(IdWalkGreedy.Random, rng)) is not { } move)
                        continue;
                    var before = packing.Layout.Copy();
                    var cost = packing.Try(move, IncrementalMove.Objective.Worst);
                    var (layout, height) = (packing.Layout, packing.Layout.Height(problem));
                    PackingCheck.IsValid(problem, layout).ShouldBeTrue();
                    cost.ShouldBe(
                        new(
                            height,
                            Enumerable
                                .Range(0, problem.Count)
                                .Where(i => layout.Top(problem, i) == height)
                                .Sum(i => problem.WidthOf(i, layout.Turned[i]))
                        )
                    );
                    packing.Undo();
                    layout.X.Zip(layout.Y, layout.Turned).ShouldBe(before.X.Zip(before.Y, before.Turned));
                    packing.Try(move, IncrementalMove.Objective.Worst).ShouldBe(cost);
                    packing.Keep();
                }
            });

    [Fact]
    public void No_move_of_the_three_searches_allocates()
    {
        var (problem, rng, budget) = (Samples.OpenGap, new Rng(1), Samples.Work());
        var packing = new IncrementalMove(problem);
        packing.Construct(new GreedyRule(IsBestFit: false, ItemOrder.Width), budget);
        Allocations
            .PerCall(2000, () =>
            {
                packing.Try(
                    packing.Draw(rng, GreedyRule.Of(IdWalkGreedy.Random, rng))!.Value,
                    IncrementalMove.Objective.Worst
                );
                packing.Undo();
            })
            .ShouldBe(0);
        var partial = new PartialPacking(problem, rng, 2, 6);
        partial.Reset(packing.Layout, (long)(problem.Area / problem.Width));
        Allocations.PerCall(500, () => partial.Move(budget)).ShouldBe(0);
        var horizontal = new HorizontalSearch(problem, rng, 10, 0.2);
        Allocations.PerCall(5, () => horizontal.Run((long)(problem.Area / problem.Width), 500, budget)).ShouldBe(0);
    }

    [Fact]
    public void The_horizontal_search_keeps_its_loads_and_stretching_adds_no_overlap() =>
        Samples
            .Medium(rotate: true)
            .ForAll(50, instance =>
            {
                var problem = Problem.From(instance);
                var (search, height) = (
                    new HorizontalSearch(problem, new Rng(2), 10, 0.2),
                    Shelves.Pack(problem).Height(problem) * 3 / 2
                );
                search.Run(height, 100_000, Samples.Work()).ShouldBeTrue();
                var placement = search.Placement();
                var strips = Enumerable
                    .Range(0, problem.Count)
                    .Select(i => new Strip(
                        placement.X[i],
                        problem.WidthOf(i, placement.Turned[i]),
                        problem.HeightOf(i, placement.Turned[i])
                    ))
                    .ToArray();
                search
                    .Peak()
                    .ShouldBe(
                        Enumerable
                            .Range(0, problem.Width)
                            .Max(x => strips.Where(s => s.X <= x && x < s.X + s.W).Sum(s => s.H))
                    );
                search.Peak().ShouldBeLessThanOrEqualTo(height);
                var before = Overlaps();
                Stretching.Stretch(strips, problem.Width);
                Overlaps().ShouldBeSubsetOf(before);
                strips.ShouldAllBe(s => s.X >= 0 && s.X + s.W <= problem.Width);

                HashSet<(int, int)> Overlaps() =>
                    [
                        .. from a in strips.Index()
                        from b in strips.Index()
                        where a.Item.X < b.Item.X + b.Item.W && b.Item.X < a.Item.X + a.Item.W
                        select (a.Index, b.Index),
                    ];
            });

    [Fact]
    public void Thickness_and_widthness_count_the_layers_as_the_paper_defines_them()
    {
        // A beam carries a post and a stack of two: 1 + (1 + 2)/2 layers. From the left: 1 for the beam, 1 + 1 for the post.
        var packing = new Packing(
            Samples.Of(4, (4, 1), (2, 2), (2, 1), (2, 1)),
            [new(0, 0, 0, 4, 1, false), new(1, 0, 1, 2, 2, false), new(2, 2, 1, 2, 1, false), new(3, 2, 2, 2, 1, false)]
        );
        (packing.Thickness(), packing.Widthness()).ShouldBe((2.5, 1.5));
        Layers.Above([new(0, 0, 0, 3, 1, false), new(1, 2, 5, 3, 1, false)]).ShouldBe(2);
    }
}
