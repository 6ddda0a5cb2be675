using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Portfolio;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using Xunit.Abstractions;

namespace SppModels.Tests.Library;

/// <summary>Each source of bounds alone, on instances in which a packing is known. None may pass it.</summary>
public sealed class PlantedBoundTests(ITestOutputHelper output)
{
    public static TheoryData<string> ListedBounds => BoundMethodTests.ListedBounds;

    public static TheoryData<string> ProvingRules => [.. ProofRules.All.Select(rule => rule.Name)];

    /// <summary>In a whole run the quickest job hides the others, so each runs alone here.</summary>
    [Theory]
    [MemberData(nameof(ProvingRules))]
    public void Each_source_of_bounds_in_auto_raises_some_and_passes_no_planted_packing(string name)
    {
        var raised = 0;
        var isSlow = name is "contiguous" or "lower contiguous" or "cpsat" or "paper smp";
        var count = isSlow || name == "smp" ? 30 : 80;
        Planted
            .Boxes(isSlow ? 1000 : Limits.Size, rotate: true, most: isSlow ? 11 : 20)
            .ForAll(count, planted =>
            {
                var best = new BestSoFar(Problem.From(planted.Instance));
                best.OfferSimpleBounds();
                var simple = best.Bound;
                var budget = Samples.Work(isSlow ? 0.1 : 0.01).Until(() => best.IsSettled);
                var rule = Array.FindAll(ProofRules.All, rule => rule.Name == name);

                // Some rules apply only with threads to spare, but one thread can take all their turns.
                var run = new Situation(best, name is "lower contiguous" or "cpsat" ? budget.WithThreads(8) : budget);
                new Scheduler(AutoMethod.JobsOf(rule, run)).Run(budget);
                best.Bound.ShouldBeLessThanOrEqualTo(planted.Height);
                if (best.Bound > simple)
                    raised++;
            });
        output.WriteLine($"{name} raised {raised} bounds");
        raised.ShouldBeGreaterThan(1);
    }

    [Theory]
    [MemberData(nameof(ListedBounds))]
    public void No_bound_passes_a_planted_packing(string method)
    {
        var met = 0;
        Planted
            .Boxes(method == BoundNames.Contiguous ? 300 : Limits.Size, rotate: true)
            .ForAll(40, planted =>
            {
                var options = new BoundOptions
                {
                    Method = method,
                    Probe = method == BoundNames.Cuts,
                    Reduce = planted.Height % 2 == 0,
                    Threads = 1,
                    WorkLimit = method is BoundNames.Auto or BoundNames.Contiguous ? 0.02 : 0.3,
                };
                var bound = StripSolver.Bound(planted.Instance, options).LowerBound;
                bound.ShouldBeLessThanOrEqualTo(planted.Height);
                if (bound == planted.Height)
                    met++;
            });
        if (method is BoundNames.Bkcs or BoundNames.Dff or BoundNames.Bar or BoundNames.Cuts)
            met.ShouldBeGreaterThan(5, "A strong bound meets some planted heights, or these are too loose to test it.");
    }

    [Fact]
    public void No_planted_height_is_refuted_from_the_side_though_the_next_lower_often_is()
    {
        var refutedBelow = 0;
        Planted
            .Boxes(Limits.Size, rotate: true)
            .ForAll(150, planted =>
            {
                var problem = Problem.From(planted.Instance);
                var height = (int)planted.Height;
                SidewaysBound.Refutes(problem, height).ShouldBeFalse();
                BarRelaxation.RefutesSideways(problem, height, Samples.Work(1)).ShouldBeFalse();
                var areaAllowsLower = problem.Area <= (decimal)problem.Width * (height - 1);
                if (areaAllowsLower && SidewaysBound.Refutes(problem, height - 1))
                    refutedBelow++;
            });
        refutedBelow.ShouldBeGreaterThan(10);
    }

    /// <summary>
    /// With a limit of one node the vertical search gives up at first, so every answer needs a second pass.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_papers_smp_finds_a_planted_packing_on_its_second_pass(int threads)
    {
        var restarted = 0;
        Planted
            .Boxes(Limits.Size, rotate: false, fewest: 8, most: 10)
            .ForAll(60, planted =>
            {
                var problem = Problem.From(planted.Instance);
                var options = new SmpOptions { FirstInnerLimit = 1 };
                var search = new BoxSearch(problem, (int)planted.Height, options, threads);
                var verdict = search.Run(new Budget(0.3, threads, countsWork: true));
                verdict.ShouldNotBe(Verdict.None);
                var report = new BestSoFar(problem);
                search.Report(report);
                if (verdict == Verdict.Found && report.Counters().ContainsKey("smp.restarts"))
                    restarted++;
            });
        restarted.ShouldBeGreaterThan(20);
    }
}
