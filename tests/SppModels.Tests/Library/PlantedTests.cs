using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Portfolio;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using Xunit.Abstractions;

namespace SppModels.Tests.Library;

/// <summary>
/// Instances too large for brute force, in which a packing is known. No bound from any source may pass it.
/// </summary>
public sealed class PlantedTests(ITestOutputHelper output)
{
    public static TheoryData<string> ExactContenders => [.. Contenders.Exact];

    public static TheoryData<string> ListedBounds => [.. BoundMethods.All.Select(entry => entry.Name)];

    public static TheoryData<string> ProvingRules => [.. Rules.Proving.Select(rule => rule.Name)];

    /// <summary>
    /// Each instance is solved, or decided at its planted height. Every other run is on the clock and on two threads,
    /// so that it is stopped at a moment that no one chose. Most get a poor warm start, so that the model has work to
    /// do.
    /// </summary>
    [Theory]
    [MemberData(nameof(ExactContenders))]
    public void No_exact_method_passes_a_planted_packing(string contender)
    {
        const double Limit = 0.25;
        var tally = new Tally();
        var turn = 0;
        Planted
            .Boxes(LongestSide(contender), rotate: contender != "smp")
            .ForAll(24, stream: Array.IndexOf(Contenders.Exact, contender), planted =>
            {
                var options = Contenders.Options(contender, Limit);
                if (contender is not ("auto" or "smp") && turn % 3 > 0)
                    options = options with { WarmStart = "shelf" };
                if (turn % 4 >= 2)
                    options = Contenders.OnTheClock(options) with { Threads = 2 };
                turn++;
                try
                {
                    if (turn % 2 == 0)
                        Solve(planted, options, tally);
                    else
                        Fit(planted, options, tally);
                }
                catch (InputException refusal) when (refusal.Message.Contains("cannot run", StringComparison.Ordinal))
                {
                    tally.Add("refused");
                }
            });
        output.WriteLine($"{contender}: {tally}");
        tally["runs"].ShouldBeGreaterThan(4 * tally["refused"]);
    }

    /// <summary>In a whole run the quickest job hides the others, so each runs alone here.</summary>
    [Theory]
    [MemberData(nameof(ProvingRules))]
    public void Each_source_of_bounds_in_auto_raises_some_and_passes_no_planted_packing(string name)
    {
        var raised = 0;
        var isSlow = name is "contiguous" or "cpsat";
        Planted
            .Boxes(isSlow ? 1000 : Limits.Size, rotate: true, most: isSlow ? 11 : 20)
            .ForAll(isSlow ? 30 : 80, planted =>
            {
                var best = new BestSoFar(Problem.From(planted.Instance));
                best.OfferSimpleBounds();
                var simple = best.Bound;
                var budget = Samples.Work(isSlow ? 0.1 : 0.01).Until(() => best.IsSettled);
                var rule = Array.FindAll(Rules.Proving, rule => rule.Name == name);
                new Scheduler(AutoMethod.JobsOf(rule, new Situation(best, budget))).Run(budget);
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
    public void Smp_finds_a_planted_packing_on_its_second_pass(int threads)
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

    /// <summary>About the largest box that a method takes.</summary>
    private static int LongestSide(string contender) =>
        contender.Split(':')[0] switch
        {
            "milp" => 400_000,
            "contiguous" => 100_000,
            _ => Limits.Size,
        };

    private static void Solve(Planted planted, SolveOptions options, Tally tally)
    {
        var result = StripSolver.Solve(planted.Instance, options);
        result.LowerBound.ShouldBeLessThanOrEqualTo(planted.Height);
        tally.Add(result.Run, result.IsOptimal);
    }

    private static void Fit(Planted planted, SolveOptions options, Tally tally)
    {
        var result = StripSolver.Fit(planted.Instance, planted.Height, options);
        result.Status.ShouldNotBe(FitStatus.Infeasible);
        tally.Add(result.Run, result.Status == FitStatus.Fits);
    }
}
