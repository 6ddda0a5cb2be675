using CsCheck;

namespace SppModels.Tests.Library;

public sealed class StripSolverTests
{
    public static TheoryData<string> AllMethods => [.. Methods.All.Select(entry => entry.Name)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Auto_proves_the_optimum_that_brute_force_finds(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(300, instance =>
            {
                var result = StripSolver.Solve(instance, new SolveOptions { Threads = 1 + (instance.CopyCount % 3) });
                (result.IsOptimal, result.Height).ShouldBe((true, BruteForce.Optimum(instance)));
            });

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void With_no_time_or_once_cancelled_there_is_still_a_packing(string method) =>
        Samples
            .Medium(rotate: false)
            .Select(instance => instance.For(method))
            .ForAll(3, instance =>
            {
                var options = new SolveOptions { Method = method };
                var withNoTime = StripSolver.Solve(instance, options with { TimeLimit = TimeSpan.Zero });
                withNoTime.Packing.Placements.Count.ShouldBe(instance.CopyCount);
                var cancelled = StripSolver.Solve(instance, options, new CancellationToken(canceled: true));
                cancelled.Packing.Placements.Count.ShouldBe(instance.CopyCount);
            });

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void A_result_is_no_higher_than_its_start(string method) =>
        Samples
            .Medium(rotate: false)
            .Select(instance => instance.For(method))
            .ForAll(2, instance =>
            {
                var heuristic = instance.Guillotine ? MethodNames.CutTree : MethodNames.Skyline;
                var start = StripSolver.Solve(instance, Samples.With(heuristic, 0.02)).Packing;
                var result = StripSolver.Solve(instance, Samples.With(method, 0.002) with { Start = start });
                result.Height.ShouldBeLessThanOrEqualTo(start.Height);
            });

    [Fact]
    public void The_trace_ends_at_the_result_and_is_what_progress_was_told() =>
        Samples
            .Medium(rotate: true)
            .ForAll(5, instance =>
            {
                var told = new List<Improvement>();
                var result = StripSolver.Solve(instance, Samples.With("skyline", 0.02) with { Progress = told.Add });
                result.Run.Trace.ShouldBe(told);
                (told[^1].Height, told[^1].LowerBound).ShouldBe((result.Height, result.LowerBound));
            });

    [Fact]
    public void An_option_that_the_method_would_ignore_is_refused()
    {
        var instance = Samples.Of(5, (2, 2));
        Refusal(Samples.With("blf", 1, "tenure=3")).ShouldContain("it has order");
        Refusal(Samples.With("cpsat") with { Backend = "cbc" });
        Refusal(Samples.With("shelf") with { WarmStart = "blf" });

        string Refusal(SolveOptions options) =>
            Should.Throw<InputException>(() => StripSolver.Solve(instance, options)).Message;
    }
}
