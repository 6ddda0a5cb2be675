using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using SppModels.Cli.ConsoleIO;
using SppModels.Lab;

namespace SppModels.Cli.Campaigns;

/// <summary>Does the runs that a file does not hold yet, several at a time.</summary>
/// <param name="runs">All the runs.</param>
/// <param name="path">The file of their records.</param>
/// <param name="retry">Whether a run that failed counts as still to do.</param>
internal sealed class Campaign(List<PlannedRun> runs, string path, bool retry)
{
    private const int BarWidth = 24;

    /// <summary>Each job blocks a thread of the pool, and reading its child's output and errors needs more.</summary>
    private const int ThreadsPerJob = 3;

    private readonly Lock gate = new();
    private int before;
    private int recorded;
    private int failed;

    private int Done => before + recorded;

    public List<PlannedRun> Missing(Action<string> note)
    {
        var records = File.Exists(path) ? CampaignFile.Read(path, note) : [];
        var doneKeys = records.Where(CountsAsDone).Select(record => record.Key).ToHashSet();
        return runs.FindAll(run => !doneKeys.Contains(run.Key));
    }

    public Tally Run(Terminal terminal, int jobs, long mostMegabytes, bool quiet)
    {
        using var file = new CampaignWriter(path, Note);
        var missing = Missing(NoteUnlessQuiet);
        file.Gather();
        before = runs.Count - missing.Count;

        var clock = Stopwatch.StartNew();
        using var bar = new StatusLine(terminal, () => Bar(clock.Elapsed));
        InParallel(missing, jobs, RunAndRecord);
        file.Gather();
        return new Tally(runs.Count, before, recorded, failed);

        void RunAndRecord(PlannedRun run)
        {
            if (terminal.Interrupted.IsCancellationRequested)
                return;
            var record = ChildProcess.Run(run, mostMegabytes, NoteUnlessQuiet, terminal.Interrupted);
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
                        $"{Done}/{runs.Count}  {run.Title}  {record.ProcessSeconds:F2} s  {Describe(record)}"
                    );
            }
        }

        void Note(string text)
        {
            lock (gate)
                terminal.Note(text);
        }

        void NoteUnlessQuiet(string text)
        {
            if (!quiet)
                Note(text);
        }
    }

    /// <summary>Hands out the runs one at a time, in their order. The first fault is thrown as it is.</summary>
    private static void InParallel(List<PlannedRun> missing, int jobs, Action<PlannedRun> action)
    {
        ThreadPool.SetMinThreads((ThreadsPerJob * jobs) + Environment.ProcessorCount, completionPortThreads: 1);
        var oneAtATime = Partitioner.Create(missing, EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(oneAtATime, new ParallelOptions { MaxDegreeOfParallelism = jobs }, action);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    private static string Describe(CampaignRecord record)
    {
        var run = RunFigures.Of(record);
        if (!run.IsFinished)
            return $"{record.Outcome}: {record.Detail}";
        var height = run.Height is null ? "" : $"  height {run.Height}";
        var bound = run.Bound is null ? "" : $"  bound {run.Bound}";
        return $"{run.Status}{height}{bound}".Trim();
    }

    private bool CountsAsDone(CampaignRecord record) => !retry || record.Outcome == CampaignRecord.Finished;

    private string Bar(TimeSpan elapsed)
    {
        var done = Done;
        var filled = (int)((long)BarWidth * done / Math.Max(1, runs.Count));
        var bar = new string('#', filled).PadRight(BarWidth, '.');
        var failures = failed > 0 ? $"  {failed} failed" : "";
        return $"[{bar}] {done}/{runs.Count}{failures}{TimeLeft(elapsed, runs.Count - done)}";
    }

    private string TimeLeft(TimeSpan elapsed, int runsLeft)
    {
        if (recorded == 0)
            return "";
        var minutesEach = elapsed.TotalMinutes / recorded;
        return $"  about {Math.Ceiling(minutesEach * runsLeft)} min left";
    }

    /// <summary>
    /// Of all runs: those that were recorded before, those recorded now, and the failures among the latter.
    /// </summary>
    public sealed record Tally(int Runs, int Before, int Recorded, int Failed)
    {
        public int Left => Runs - Before - Recorded;
    }
}
