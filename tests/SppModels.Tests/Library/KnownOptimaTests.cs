using SppModels.Exact;
using Xunit.Abstractions;

namespace SppModels.Tests.Library;

/// <summary>Every exact method and back end on the public sets whose optima are known.</summary>
public sealed class KnownOptimaTests(ITestOutputHelper output)
{
    public static TheoryData<string> ExactContenders => [.. Contenders.Exact];

    /// <summary>At the usual scale it is a glance at the small files. From scale 25 on, every file gets 10 s.</summary>
    [LiteratureTheory("hifi", "classic")]
    [MemberData(nameof(ExactContenders))]
    public void No_bound_is_above_a_known_packing(string contender)
    {
        var isLong = Samples.Scale > 1;
        var options = Contenders.Options(contender, isLong ? Math.Min(10, 0.4 * Samples.Scale) : 0.1);
        var tally = new Tally();
        var mostCopies = contender == MethodNames.Intervals ? IntervalTree.MostCopies : int.MaxValue;
        foreach (
            var file in Literature
                .Sets("hifi", "classic")
                .Where(file => file.Instance.CopyCount <= (isLong ? mostCopies : 13))
        )
        {
            var result = StripSolver.Solve(file.Instance, isLong ? Contenders.OnTheClock(options) : options);
            var knownHeight = (long)Literature.Known(file.Instance.Name, "best_height");
            result.LowerBound.ShouldBeLessThanOrEqualTo(knownHeight, file.Instance.Name);
            tally.Add(result.Run, result.IsOptimal);
        }
        output.WriteLine($"{contender}: {tally}");
        tally["settled"].ShouldBeGreaterThan(0);
    }

    [LiteratureTheory("classic")]
    [InlineData("gcut04", 2995)]
    [InlineData("cgcut03", 656)]
    public void The_job_counts_alone_proves_the_optimum_of_large_copies(string name, long optimum)
    {
        var instance = Literature.Sets("classic").Single(file => file.Instance.Name == name).Instance;
        var result = StripSolver.Solve(instance, Samples.With("auto", 20, "only=counts"));
        result.IsOptimal.ShouldBeTrue();
        result.Height.ShouldBe(optimum);
    }
}
