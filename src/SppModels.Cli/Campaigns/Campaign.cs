using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using SppModels.Cli.ConsoleIO;

namespace SppModels.Cli.Campaigns;

/// <summary>Does the runs that a file does not hold yet, several at a time.</summary>
/// <param name="runs">All the runs.</param>
/// <param name="path">The file of their records.</param>
/// <param name="retry">Whether a run that failed counts as still to do.</param>
internal sealed class Campaign(List<PlannedRun> runs, string path, bool retry)
{
    private const int BarWidth = 24;

    private readonly Lock gate = new();
    private int recorded;
    private int failed;

    public List<PlannedRun> Missing(Action<string> note)
    {
        var done = (File.Exists(path) ? CampaignFile.Read(path, note) : [])
            .Where(record => !retry || record.Outcome == CampaignRecord.Finished)
            .Select(record => record.Key)
            .ToHashSet();
        return runs.FindAll(run => !done.Contains(run.Key));
    }

    public Tally Run(Terminal terminal, int jobs, long mostMegabytes, bool quiet)
    {
        using var file = new CampaignWriter(path, Note);
        Action<string> note = quiet ? _ => { } : Note;
        var missing = Missing(note);
        file.Gather();
        var (before, clock) = (runs.Count - missing.Count, Stopwatch.StartNew());
        using var bar = new StatusLine(terminal, quiet, () => Bar(before, clock.Elapsed));
        var options = new ParallelOptions { MaxDegreeOfParallelism = jobs };

        // Each job blocks a thread of the pool, and reading a child's output needs more.
        ThreadPool.SetMinThreads((3 * jobs) + Environment.ProcessorCount, 1);
        try
        {
            Parallel.ForEach(Partitioner.Create(missing, EnumerablePartitionerOptions.NoBuffering), options, run =>
            {
                if (terminal.Interrupted.IsCancellationRequested)
                    return;
                var record = ChildProcess.Run(run, mostMegabytes, note, terminal.Interrupted);
                if (record is null)
                    return;
                file.Append(record);
                lock (gate)
                {
                    recorded++;
                    if (record.Outcome != CampaignRecord.Finished)
                        failed++;
                    if (!quiet && !terminal.IsLive)
                        terminal.Note(
                            $"{before + recorded}/{runs.Count}  {run.Instance.Name}  {run.Method}  seed {run.Seed}  {record.ProcessSeconds:F2} s  {Describe(record)}"
                        );
                }
            });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
        file.Gather();
        return new Tally(runs.Count, before, recorded, failed);

        void Note(string text)
        {
            lock (gate)
                terminal.Note(text);
        }
    }

    private static string Describe(CampaignRecord record)
    {
        var run = RunFigures.Of(record);
        return !run.IsFinished
            ? $"{record.Outcome}: {record.Detail}"
            : $"{run.Status}{(run.Height is null ? "" : $"  height {run.Height}")}{(run.Bound is null ? "" : $"  bound {run.Bound}")}".Trim();
    }

    private string Bar(int before, TimeSpan elapsed)
    {
        var (done, full) = (before + recorded, (int)((long)BarWidth * (before + recorded) / Math.Max(1, runs.Count)));
        var left =
            recorded == 0
                ? ""
                : $"  about {Math.Ceiling(elapsed.TotalMinutes / recorded * (runs.Count - done))} min left";
        return $"[{new string('#', full)}{new string('.', BarWidth - full)}] {done}/{runs.Count}{(failed > 0 ? $"  {failed} failed" : "")}{left}";
    }

    /// <summary>Of all runs: those that were recorded before, those recorded now, and the failures among the latter.</summary>
    public sealed record Tally(int Runs, int Before, int Recorded, int Failed)
    {
        public int Left => Runs - Before - Recorded;
    }
}
