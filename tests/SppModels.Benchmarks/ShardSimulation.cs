using System.Diagnostics;
using SppModels.Checkpoints;
using SppModels.Exact;
using SppModels.Formats;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;
using static System.FormattableString;

namespace SppModels.Benchmarks;

/// <summary>
/// Times each part of the plan for a box that the items do not fit, and simulates shards from those times. The
/// simulated shards do not help each other, and take no time to start or to plan.
/// </summary>
internal static class ShardSimulation
{
    private static readonly int[] Workers = [16, 64, 1000];

    /// <summary>The parts are in a scattered order, so those that were timed by then stand for the rest too.</summary>
    private const double MostSeconds = 200;

    public static void Print(string path, long height, string method)
    {
        var instance = InstanceFile.Read(path).Instance;
        var folder = Directory.CreateTempSubdirectory();
        var started = Stopwatch.GetTimestamp();
        var options = new SolveOptions
        {
            Method = method,
            Checkpoint = folder.FullName,
            Shard = new Shard(1, Workers[^1]),
            Threads = 1,
            TimeLimit = TimeSpan.FromHours(1),
        };
        StripSolver.Fit(instance, height, options);
        Console.WriteLine(
            Invariant($"The first shard, with the plan: {Stopwatch.GetElapsedTime(started).TotalSeconds:F1} s")
        );
        var plan = new CheckpointFolder(folder.FullName, instance).Plans(height).Last()!;
        folder.Delete(recursive: true);

        var reduction = Reduction.Of(Problem.From(instance));
        var tree = plan.Rebuild(
            reduction.Problem,
            reduction.Reduce(height),
            new TreeOptions(new SmpOptions(), Intervals: true).TreesOf
        )!;
        var worker = tree.NewWorker();
        var timed = new List<double>();
        while (timed.Count < plan.Parts.Length && timed.Sum() < MostSeconds)
            timed.Add(SecondsOf(worker, plan.Parts[timed.Count]));
        var rng = new Rng(seed: 0);
        double[] seconds = [.. timed, .. plan.Parts.Skip(timed.Count).Select(_ => timed[rng.Next(timed.Count)])];
        Console.WriteLine(Invariant($"{seconds.Length} parts of {tree.Method}, of which {timed.Count} were timed"));
        Console.WriteLine(Invariant($"{seconds.Sum():F1} s in all, the longest {seconds.Max():F3} s"));
        foreach (var count in Workers)
        {
            var slowest = seconds
                .Index()
                .GroupBy(part => part.Index % count)
                .Max(shard => shard.Sum(part => part.Item));
            Console.WriteLine(
                Invariant($"{count} workers: the slowest {slowest:F3} s, a speed-up of {seconds.Sum() / slowest:F1}")
            );
        }
    }

    private static double SecondsOf(TreeWorker worker, PathRange part)
    {
        var started = Stopwatch.GetTimestamp();
        if (worker.Search(new RangeInHand(part), new Budget(double.PositiveInfinity)) is not null)
            throw new InvalidOperationException("the items fit this height");
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
