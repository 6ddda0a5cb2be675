using System.CommandLine;
using System.Text.Json.Nodes;
using SppModels.Cli.Campaigns;

namespace SppModels.Cli.Commands;

internal sealed class BenchCommand(SppCommand command)
    : CommandHandler(
        command,
        "Run files × methods × seeds, and record each run. The same command resumes.",
        "instances/*.txt --method auto,idwalk --seeds 1-3 -t 2 -o runs.jsonl"
    )
{
    private const int MostJobs = 1024;

    /// <summary>For the process that runs a task's campaign.</summary>
    private const int CampaignMegabytes = 500;

    /// <summary>The part of the machine's memory that the runs share, unless the user sets a limit.</summary>
    private const int MemoryPercent = 90;

    /// <summary>Each job blocks a thread of the pool, and reading its child's output and errors needs more.</summary>
    private const int ThreadsPerJob = 3;

    private readonly CampaignFlags plan = new(command);
    private readonly Flag<string?> output = command.Declare<string?>(
        "-o, --output FILE",
        "The file that records are appended to. Default: runs.jsonl."
    );
    private readonly Flag<int?> jobs = command.Declare<int?>(
        "-j, --jobs N",
        "Runs at a time. Default: as many as the cores allow, or 1 for each Slurm task."
    );
    private readonly Flag<bool> retry = command.Declare<bool>(
        "--retry",
        "Also do again the runs that are recorded as failed."
    );
    private readonly SlurmFlags slurm = new(
        command,
        "Do only part K of N, counted from 1.",
        "Write and submit a Slurm array of N shards, or of those with runs left."
    );
    private readonly Flag<bool> json = command.Declare<bool>("--json", "Print the summary as one JSON object.");

    protected override int Execute()
    {
        var path = CampaignFile.Named(output.Value ?? "runs.jsonl");
        if (jobs.Value is < 1 or > MostJobs)
            throw new InputException($"--jobs must be from 1 to {MostJobs}");
        var (part, parts) = slurm.Read() ?? new Shard(1, 1);
        OutputFile.CheckWritable(path, InstancePaths.Expand(plan.Paths()));

        var runs = plan.Plan();
        if (slurm.Shards is { } shards)
            RunOnSlurm(runs, path, shards);
        else
            RunHere(runs.FindAll(run => run.ShardOf(parts) == part), path, runs[0].Options);
        return ExitCodes.Answered;
    }

    private void RunHere(List<PlannedRun> runs, string path, RecordedOptions options)
    {
        var atOnce = jobs.Value ?? Math.Max(1, Environment.ProcessorCount / options.Threads);
        var sharedMegabytes = Hardware.Current.MemoryMegabytes * MemoryPercent / 100;
        var megabytesEach = options.MemoryMegabytes ?? (sharedMegabytes / atOnce);
        using var plugins = new PluginCopies(runs);
        var child = new ChildProcess(Terminal, [.. plan.Input.Words()], plugins, megabytesEach);
        var campaign = new CampaignRunner(
            runs,
            path,
            new()
            {
                Jobs = atOnce,
                Retry = retry.Value,
                Note = Terminal.Remark,
            }
        );
        ThreadPool.SetMinThreads((ThreadsPerJob * atOnce) + Environment.ProcessorCount, completionPortThreads: 1);
        using (CampaignProgress.Show(Terminal, campaign))
            campaign.Run(child.Run, Terminal.Note, Terminal.Interrupted);

        var left = campaign.Runs - campaign.Done;
        var fields = new JsonObject
        {
            ["runs"] = campaign.Runs,
            ["before"] = campaign.Before,
            ["recorded"] = campaign.Recorded,
            ["failed"] = campaign.Failed,
            ["left"] = left,
        };
        var nextStep = left > 0 ? "The same command does the rest." : $"See spp report {path}";
        var text =
            $"{path} holds {campaign.Done} of {campaign.Runs} runs: {campaign.Before} from before, "
            + $"and {campaign.Recorded} new, of which {campaign.Failed} failed. {nextStep}";
        Summarise(fields, text);
    }

    private void RunOnSlurm(List<PlannedRun> runs, string path, int shards)
    {
        var script = new SlurmScript(path, Command.Name, shards) { HasOutputs = true };
        var missing = MissingByShard(runs, script.Stem, shards);
        var left = missing.Sum(runsOfShard => runsOfShard.Count());
        var fields = new JsonObject
        {
            ["runs"] = runs.Count,
            ["left"] = left,
            ["tasks"] = 0,
            ["script"] = null,
            ["job"] = null,
        };
        if (left == 0)
        {
            Summarise(fields, $"All {runs.Count} runs are recorded.");
            return;
        }

        var tasks = slurm.Tasks([.. missing.Select(runsOfShard => runsOfShard.Key)]);
        var atOnce = jobs.Value ?? 1;
        var options = missing.First().First().Options;
        var minutes = tasks.Max(task => TaskTime.Minutes([.. task.Select(shard => missing[shard])], atOnce));
        var needs = new TaskNeeds(
            atOnce * options.Threads,
            minutes,
            ((long)atOnce * options.MemoryMegabytes) + CampaignMegabytes
        );
        var job = slurm.Submit(script, tasks, [.. SharedArguments(), "--jobs", $"{atOnce}"], needs);

        fields["tasks"] = tasks.Count;
        fields["script"] = script.Path;
        fields["job"] = job;
        var count = tasks.Count == 1 ? "1 task" : $"{tasks.Count} tasks";
        var submitted = job is null ? "" : $", and is submitted as job {job}";
        Summarise(fields, $"{script.Path} has {count} for {left} of {runs.Count} runs{submitted}.");
        Terminal.Remark(
            $"A task asks for {minutes} min, unless --sbatch=--time=MINUTES overrules that. One that runs "
                + "out of time loses only the runs under way, and the same command submits the rest."
        );
    }

    /// <summary>The runs that their shard's file does not hold yet.</summary>
    private ILookup<int, PlannedRun> MissingByShard(List<PlannedRun> runs, string stem, int shards)
    {
        var options = new CampaignOptions { Retry = retry.Value, Note = Terminal.Note };
        var missing = runs.GroupBy(run => run.ShardOf(shards))
            .SelectMany(same =>
                new CampaignRunner([.. same], $"{stem}.{same.Key}-of-{shards}.jsonl", options).Missing()
            );
        return missing.ToLookup(run => run.ShardOf(shards));
    }

    /// <summary>The words of this command that every task of the array gets too.</summary>
    private string[] SharedArguments()
    {
        Option[] notPassedOn = [output, jobs, json, .. slurm.Options];
        return [.. plan.Paths(), .. Command.WordsOf(Command.Options.Except(notPassedOn))];
    }

    private void Summarise(JsonObject fields, string text)
    {
        fields.Insert(0, "schema", ResultJson.Schema);
        Terminal.Line(json.Value ? fields.ToJsonString() : text);
    }
}
