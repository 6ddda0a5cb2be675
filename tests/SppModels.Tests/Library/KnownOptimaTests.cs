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
        foreach (var file in Literature.Sets("hifi", "classic").Where(file => isLong || file.Instance.CopyCount <= 13))
        {
            var result = StripSolver.Solve(file.Instance, isLong ? Contenders.OnTheClock(options) : options);
            var knownHeight = (long)Literature.Known(file.Instance.Name, "best_height");
            result.LowerBound.ShouldBeLessThanOrEqualTo(knownHeight, file.Instance.Name);
            tally.Add(result.Run, result.IsOptimal);
        }
        output.WriteLine($"{contender}: {tally}");
        tally["settled"].ShouldBeGreaterThan(0);
    }
}
