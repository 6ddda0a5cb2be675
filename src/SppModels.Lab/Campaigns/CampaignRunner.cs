using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SppModels.Lab;

/// <summary>Does the runs that a file does not hold yet, several at a time.</summary>
/// <param name="runs">All the runs.</param>
/// <param name="path">The file of their records.</param>
/// <param name="options">How to go about them.</param>
internal sealed class CampaignRunner(List<PlannedRun> runs, string path, CampaignOptions options)
{
    private readonly Lock gate = new();

    // Of all runs: those that were recorded before, those recorded now, and the failures among the latter.
    public int Before { get; private set; }

    public int Recorded { get; private set; }

    public int Failed { get; private set; }

    public Action<CampaignRun>? Progress { get; set; } = options.Progress;

    public int Runs => runs.Count;

    public int Done => Before + Recorded;

    public List<PlannedRun> Missing()
    {
        var records = File.Exists(path) ? CampaignFile.Read(path, options.Note) : [];
        var doneKeys = records.Where(CountsAsDone).Select(record => record.Key).ToHashSet();
        return runs.FindAll(run => !doneKeys.Contains(run.Key));
    }

    /// <param name="perform">Does a run, and gives its record, or null if it is still to do.</param>
    /// <param name="warn">Is told where the records go, if that is not the file.</param>
    /// <param name="token">Keeps further runs from starting.</param>
    public void Run(Func<PlannedRun, CampaignRecord?> perform, Action<string>? warn, CancellationToken token)
    {
        using var file = new CampaignWriter(path, warn);
        var missing = Missing();
        file.Gather();
        Before = runs.Count - missing.Count;
        InParallel(missing, RunAndRecord);
        file.Gather();

        void RunAndRecord(PlannedRun run)
        {
            if (token.IsCancellationRequested || perform(run) is not { } record)
                return;
            file.Append(record);
            lock (gate)
            {
                Recorded++;
                if (record.Outcome != CampaignRecord.Finished)
                    Failed++;
                Progress?.Invoke(new CampaignRun(record));
            }
        }
    }

    /// <summary>Hands out the runs one at a time, in their order. The first fault is thrown as it is.</summary>
    private void InParallel(List<PlannedRun> missing, Action<PlannedRun> action)
    {
        var oneAtATime = Partitioner.Create(missing, EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(oneAtATime, new ParallelOptions { MaxDegreeOfParallelism = options.Jobs }, action);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    private bool CountsAsDone(CampaignRecord record) => !options.Retry || record.Outcome == CampaignRecord.Finished;
}
