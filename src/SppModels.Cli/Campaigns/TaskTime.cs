namespace SppModels.Cli.Campaigns;

/// <summary>
/// The time to ask Slurm for. It is what the runs are likely to take, not the most that they could: a long request
/// waits long or for ever, while a task that runs out loses only the runs under way.
/// </summary>
internal static class TaskTime
{
    /// <summary>A unit of work is very roughly a second, and a cluster's cores may be slow.</summary>
    private const double SecondsPerWork = 2;

    /// <summary>A run may overstay its time limit a little.</summary>
    private const double SecondsPerSecond = 1.1;

    /// <summary>For starting a run's process and checking its answer.</summary>
    private const double SecondsPerRun = 2;

    /// <summary>For starting a shard, which reads all the instances.</summary>
    private const double SecondsPerShard = 120;

    /// <summary>The most time kept for a run that hangs, unless one run takes longer than this anyway.</summary>
    private const double SpareSeconds = 3600;

    /// <summary>A year. Slurm counts in 32 bits, and a limit on a run can be any number.</summary>
    private const double MostMinutes = 365 * 24 * 60;

    /// <summary>For a task that does so many shards of one search in turn, each up to the limit.</summary>
    public static int Minutes(int shards, RunOptions options)
    {
        var each = options.WorkLimit is { } work
            ? SecondsPerWork * work
            : SecondsPerSecond * options.TimeLimit.TotalSeconds;
        return WholeMinutes(shards * (each + SecondsPerShard));
    }

    /// <param name="shards">The runs of each shard of the task. All have the same limit.</param>
    /// <param name="jobs">The runs that it does at a time.</param>
    public static int Minutes(IReadOnlyList<IEnumerable<PlannedRun>> shards, int jobs)
    {
        var run = shards[0].First();
        var pace = run.Options.CountsWork ? SecondsPerWork : SecondsPerSecond;
        var each = (pace * run.Options.Limit) + SecondsPerRun;
        var rounds = shards.Sum(shard => Math.Ceiling((double)shard.Count() / jobs));

        // A hang is recorded only if the task outlasts it.
        var spare = Math.Min(run.SecondsUntilHung - each, Math.Max(SpareSeconds, each));
        var seconds = (shards.Count * SecondsPerShard) + (rounds * each) + spare;
        return WholeMinutes(seconds);
    }

    private static int WholeMinutes(double seconds) => (int)Math.Min(Math.Ceiling(seconds / 60), MostMinutes);
}
