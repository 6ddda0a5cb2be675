using System.Diagnostics;

namespace SppModels.Cli.Campaigns;

/// <summary>
/// A submitted job array. By default Slurm queues a job that is over a limit and leaves it pending for ever, and
/// <c>sbatch --test-only</c> passes such a job too. So it is submitted, looked at, and cancelled if it cannot start.
/// </summary>
internal sealed class SlurmJob
{
    private const int PollMilliseconds = 200;

    /// <summary>How long to wait for the scheduler to give a pending job its reason.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly string id;

    /// <summary>The option that leads a command to the job's cluster, if it is on another.</summary>
    private readonly string[] cluster;

    /// <param name="receipt">What <c>sbatch --parsable</c> printed: <c>id</c> or <c>id;cluster</c>.</param>
    private SlurmJob(string receipt)
    {
        var parts = receipt.Split(';', StringSplitOptions.TrimEntries);
        id = parts[0];
        cluster = parts is [_, var name] ? [$"--clusters={name}"] : [];
    }

    /// <summary>Submits a script, and gives the job's number.</summary>
    /// <exception cref="InputException">It was refused, or could never start and is cancelled.</exception>
    public static string Submit(string script, string[] options, Action<string> note)
    {
        var answer = SlurmClient.Run("sbatch", ["--parsable", .. options, script]);
        if (answer is null)
            throw new InputException($"{script} is written, but there is no sbatch here to submit it");
        if (!answer.Succeeded)
            throw new InputException($"{script} is written, but sbatch refused it: {answer.Error}");
        var job = new SlurmJob(answer.Output);

        // With --test-only there is no job.
        if (job.id.Length > 0)
            job.CheckThatItCanStart(note);
        return job.id;
    }

    private void CheckThatItCanStart(Action<string> note)
    {
        var obstacle = AwaitReason(note)?.Obstacle(ShowPartition);
        if (obstacle is null)
            return;
        if (!obstacle.IsFinal)
        {
            note($"job {id} may wait long or for ever: {obstacle.Text}");
            return;
        }
        var isCancelled = SlurmClient.Run("scancel", [.. cluster, id]) is { Succeeded: true };
        var fate = isCancelled ? "so it is cancelled" : $"and is still queued (run scancel {id})";
        throw new InputException($"job {id} could never start, {fate}: {obstacle.Text}");
    }

    /// <summary>Looks at the job until it starts or has a reason to be pending, or patience ends.</summary>
    private PendingJob? AwaitReason(Action<string> note)
    {
        var pending = Look(note);
        var clock = Stopwatch.StartNew();
        while (pending is { HasReason: false } && clock.Elapsed < Patience)
        {
            Thread.Sleep(PollMilliseconds);
            pending = Look(note);
        }
        return pending;
    }

    /// <summary>Null if a task has started, or Slurm does not say.</summary>
    private PendingJob? Look(Action<string> note)
    {
        var description = SlurmClient.Control([.. cluster, "--oneliner", "show", "job", id]);
        if (description.Length == 0)
            note($"scontrol does not show job {id}, so check with squeue that it can start");
        return PendingJob.Parse(description);
    }

    private string ShowPartition(string name) =>
        SlurmClient.Control([.. cluster, "--all", "--oneliner", "show", "partition", name]);
}
