using System.Text.Json.Nodes;
using SppModels.Cli.Campaigns;

namespace SppModels.Cli.Commands;

/// <summary>The options of a run that is saved as it goes, and that many processes can share.</summary>
internal sealed class CheckpointFlags(SppCommand command)
{
    /// <summary>What only the command that gives the answer is to write.</summary>
    private static readonly string[] Outputs = ["--output", "--json"];

    private readonly Flag<string?> folder = command.Declare<string?>(
        "--checkpoint FOLDER",
        "Save the run there as it goes. The same command goes on from it."
    );
    private readonly SlurmFlags slurm = new(
        command,
        "With --checkpoint: work only on share K of N of the search, counted from 1.",
        "With --checkpoint: write and submit a Slurm array of N shards, each with the time limit."
    );

    private bool Submits => slurm.Shards is not null;

    /// <summary>The options for this process. If the work goes to Slurm, it only reads the checkpoint.</summary>
    public SolveOptions Apply(SolveOptions options)
    {
        var shard = slurm.Read();
        if (folder.Value is null && (shard is not null || Submits))
            throw new InputException("--shard and --slurm go with --checkpoint");
        options = options with { Checkpoint = folder.Value, Shard = shard };
        return Submits ? options with { TimeLimit = TimeSpan.Zero, WorkLimit = null } : options;
    }

    /// <summary>
    /// Whether work goes to Slurm: the folder does not have the answer yet, or lacks a proof that is wanted.
    /// </summary>
    /// <param name="isAnswered">Whether it has the answer.</param>
    /// <param name="proof">The proof that it gave, if one is wanted.</param>
    /// <param name="bound">The bound that the answer rests on.</param>
    public bool MustSubmit(bool isAnswered, ProofFile? proof, long bound) =>
        Submits && (!isAnswered || proof?.LowerBound < bound);

    /// <summary>Submits the shards.</summary>
    /// <param name="path">The instance.</param>
    /// <param name="limits">What each shard may use.</param>
    public void Submit(string path, RunOptions limits)
    {
        if (path == InputFlags.StandardInput)
            throw new InputException("--slurm cannot read standard input, since each task reads the instance again");
        var shards = slurm.Shards!.Value;
        var tasks = slurm.Tasks([.. Enumerable.Range(1, shards)]);
        var script = new SlurmScript(Path.Combine(folder.Value!, "shards"), command.Name, shards);
        var passedOn = command.Options.Except(slurm.Options).Where(option => !Outputs.Contains(option.Name));
        var hasThreads = command.IsGiven("--threads");
        string[] arguments = [path, .. command.WordsOf(passedOn), .. hasThreads ? [] : new[] { "--threads", "1" }];
        var minutes = TaskTime.Minutes(tasks.Max(task => task.Count()), limits);
        var job = slurm.Submit(script, tasks, arguments, new TaskNeeds(hasThreads ? limits.Threads : 1, minutes));

        var fields = new JsonObject
        {
            ["schema"] = ResultJson.Schema,
            ["tasks"] = tasks.Count,
            ["script"] = script.Path,
            ["job"] = job,
        };
        var count = tasks.Count == 1 ? "1 task" : $"{tasks.Count} tasks";
        var submitted = job is null ? "" : $", and is submitted as job {job}";
        command.Terminal.Line(
            command.IsOn("--json") ? fields.ToJsonString() : $"{script.Path} has {count}{submitted}."
        );
        command.Terminal.Remark(
            "Without --slurm, the same command finishes what is left and gives the answer. With -t 0 it only looks."
        );
    }
}
