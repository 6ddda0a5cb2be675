using SppModels.Portfolio;
using static System.FormattableString;

namespace SppModels.Benchmarks;

/// <summary>
/// Leaves each job of <c>auto</c> out in turn, and prints what that costs. Where a job improves nothing, leaving it out
/// can only give the others its time, so only the instances on which it does improve something are run again.
/// </summary>
internal static class JobWorth
{
    private static readonly SolveOptions Options = new() { TimeLimit = TimeSpan.FromSeconds(3), Threads = 2 };

    /// <param name="folder">The literature's instances.</param>
    /// <param name="jobs">The jobs to leave out, or none for all.</param>
    public static void Print(string folder, string[] jobs)
    {
        var instances = JobSample.Generated().Concat(JobSample.Public(folder)).ToList();
        var whole = instances.ConvertAll(instance => Solve(instance, without: []));
        var allSeconds = AutoMethod.JobNames.Sum(job => whole.Sum(result => Counter(result, job, "seconds")));
        Console.WriteLine("| Job | Runs on | Time % | Improves | Proved | Mean gap % | Seconds |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        Console.WriteLine($"| The same again | {whole.Count} | | | {Compare(whole, without: [])} |");
        foreach (var job in jobs.Length > 0 ? jobs : AutoMethod.JobNames)
        {
            var ran = whole.Count(result => Counter(result, job, "seconds") > 0);
            var share = 100 * whole.Sum(result => Counter(result, job, "seconds")) / allSeconds;
            var improved = whole.FindAll(result =>
                Counter(result, job, "packings") + Counter(result, job, "bounds") > 0
            );
            Console.WriteLine(
                Invariant($"| `{job}` | {ran} | {share:0.0} | {improved.Count} | {Compare(improved, [job])} |")
            );
        }
    }

    private static double Counter(SolveResult result, string job, string what) =>
        result.Run.Statistics.GetValueOrDefault($"{Search.Scheduler.Counters}{job}.{what}");

    private static SolveResult Solve(Instance instance, string[] without)
    {
        GC.Collect();
        var result = StripSolver.Solve(
            instance,
            Options with
            {
                Parameters = new AutoParameters { Without = without },
            }
        );
        var figures = Invariant($"{result.Height},{result.LowerBound},{result.Run.Seconds:0.00}");
        Console.Error.WriteLine($"{instance.Name},{string.Concat(without)},{figures}");
        return result;
    }

    private static string Compare(List<SolveResult> with, string[] without)
    {
        if (with.Count == 0)
            return "| |";
        var others = with.ConvertAll(result => Solve(result.Packing.Instance, without));
        var proved = Invariant($"{Proved(with)} → {Proved(others)}");
        var gap = Invariant($"{Gap(with):0.00} → {Gap(others):0.00}");
        return Invariant($"{proved} | {gap} | {Seconds(with):0.0} → {Seconds(others):0.0}");

        static int Proved(List<SolveResult> results) => results.Count(result => result.LowerBound == result.Height);

        static double Gap(List<SolveResult> results) =>
            results.Average(result => 100.0 * (result.Height - result.LowerBound) / result.Height);

        static double Seconds(List<SolveResult> results) => results.Sum(result => result.Run.Seconds);
    }
}
