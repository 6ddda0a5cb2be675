using SppModels.Formats;

namespace SppModels.Cli.Campaigns;

/// <summary>
/// The script of a campaign as a Slurm job array. Each shard is <c>spp bench --shard K/N</c> with a file of its own,
/// so it resumes like any campaign.
/// </summary>
/// <param name="output">The campaign's file, beside which the script, the shards' files and their logs lie.</param>
/// <param name="shards">The number of shards.</param>
internal sealed class SlurmArray(string output, int shards)
{
    /// <summary>For the process that runs a task's campaign.</summary>
    private const int CampaignMegabytes = 500;

    private readonly string stem = Path.GetFullPath(Path.ChangeExtension(output, null));

    public string ScriptPath => $"{stem}.sbatch";

    public string FileOf(int shard) => $"{stem}.{shard}-of-{shards}.jsonl";

    /// <summary>Writes the script for the shards that have runs left, and gives the minutes that it asks for.</summary>
    /// <param name="missing">Those runs, by shard.</param>
    /// <param name="tasks">Those shards, by the index of their task.</param>
    /// <param name="arguments">The arguments of <c>spp bench</c> that all tasks share.</param>
    /// <param name="jobs">The runs that a task does at a time.</param>
    /// <param name="directives">The user's options for sbatch, which come last and so overrule ours.</param>
    public int Write(
        ILookup<int, PlannedRun> missing,
        ILookup<int, int> tasks,
        IEnumerable<string> arguments,
        int jobs,
        string[] directives
    )
    {
        Check(directives);
        var options = missing.First().First().Options;
        var minutes = tasks.Max(task => TaskTime.Minutes([.. task.Select(shard => missing[shard])], jobs));
        var tasksAreShards = tasks.All(task => task.SequenceEqual([task.Key]));
        var log = tasksAreShards ? $"%a-of-{shards}" : "task-%a";
        List<string> ours =
        [
            "--job-name=spp-bench",
            $"--array={Ranges(tasks.Select(task => task.Key).Order())}",
            $"--cpus-per-task={jobs * options.Threads}",
            $"--time={minutes}",
            $"--output=\"{stem.Replace("%", "%%", StringComparison.Ordinal)}.{log}.log\"",
            "--open-mode=append",
        ];
        if (options.MemoryMegabytes is { } each)
            ours.Add($"--mem={((long)jobs * each) + CampaignMegabytes}M");
        string[] words = [.. ChildProcess.Tool, "bench", .. arguments, "--jobs", $"{jobs}"];
        var bench = string.Join(' ', words.Select(Quote));
        OutputFile.Write(
            ScriptPath,
            $"""
            #!/bin/sh
            {string.Join('\n', ours.Concat(directives).Select(option => $"#SBATCH {option}"))}
            cd {Quote(Environment.CurrentDirectory)} || exit 2
            {(tasksAreShards ? $"exec {Shard(bench, "$SLURM_ARRAY_TASK_ID")}" : ShardsInTurn(bench, tasks))}

            """
        );
        return minutes;
    }

    private static string Quote(string word)
    {
        var isPlain = word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,:=".Contains(c));
        return isPlain ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }

    /// <summary>Numbers in a row have the same distance from their places in the list.</summary>
    private static string Ranges(IEnumerable<int> numbers)
    {
        var rows = numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        var ranges = rows.Select(row => row.Count() == 1 ? $"{row.First()}" : $"{row.First()}-{row.Last()}");
        return string.Join(',', ranges);
    }

    private void Check(string[] directives)
    {
        if (stem.AsSpan().ContainsAny("\"\\\n"))
        {
            throw new InputException(
                $"{output}: Slurm cannot name a log with a quote, a backslash or a line break in its path"
            );
        }
        if (Array.Find(directives, option => !option.StartsWith('-') || option.Contains('\n')) is { } wrong)
        {
            throw new InputException(
                $"--sbatch takes an option of sbatch, as in --sbatch=--partition=long, not '{wrong}'"
            );
        }
    }

    /// <summary>The command for the shard whose number is in a variable of the shell.</summary>
    private string Shard(string bench, string variable) =>
        $"{bench} \\\n  --shard \"{variable}/{shards}\" --output {Quote(stem)}\".{variable}-of-{shards}.jsonl\"";

    private string ShardsInTurn(string bench, ILookup<int, int> tasks) =>
        $"""
            case "$SLURM_ARRAY_TASK_ID" in
            {string.Join('\n', tasks.Select(task => $"  {task.Key}) shards='{string.Join(' ', task)}' ;;"))}
              *) shards= ;;
            esac
            # With a trap, the shell lets the shard under way end by itself, and starts no other.
            trap 'exit 1' INT TERM
            status=0
            for shard in $shards; do
              {Shard(bench, "$shard")} || status=$?
            done
            exit "$status"
            """;
}
