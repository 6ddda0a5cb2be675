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

    /// <summary>
    /// The words of the script's directives, once it is written. Variables such as <c>SBATCH_PARTITION</c> overrule a
    /// script, but not a command line, so they are given there too.
    /// </summary>
    public string[] Options { get; private set; } = [];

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
        CheckPath();
        var users = directives.SelectMany(SbatchOptions.Parse).ToList();
        var options = missing.First().First().Options;
        var minutes = tasks.Max(task => TaskTime.Minutes([.. task.Select(shard => missing[shard])], jobs));

        // Slurm takes only one of --mem, --mem-per-cpu and --mem-per-gpu.
        var setsMemory = users.Exists(option => option[0].StartsWith("--mem-per-", StringComparison.Ordinal));
        var ours = OurDirectives(tasks, setsMemory ? options with { MemoryMegabytes = null } : options, jobs, minutes);
        List<string[]> all = [.. ours.Select(option => new[] { option }), .. users];
        Options = [.. all.SelectMany(option => option)];
        var header = string.Join('\n', all.Select(SbatchOptions.Directive));

        string[] words = [.. ChildProcess.Tool, "bench", .. arguments, "--jobs", $"{jobs}"];
        var bench = string.Join(' ', words.Select(Quote));
        var body = AreShards(tasks) ? $"exec {Shard(bench, "$SLURM_ARRAY_TASK_ID")}" : ShardsInTurn(bench, tasks);
        var script = $"""
            #!/bin/sh
            {header}
            cd {Quote(Environment.CurrentDirectory)} || exit 2
            {body}

            """;
        OutputFile.Write(ScriptPath, script);
        return minutes;
    }

    /// <summary>Whether each task does just the shard that has its number.</summary>
    private static bool AreShards(ILookup<int, int> tasks) => tasks.All(task => task.SequenceEqual([task.Key]));

    /// <summary>A word as the shell must be given it.</summary>
    private static string Quote(string word)
    {
        if (word.Length > 0 && word.All(IsPlain))
            return word;
        var escaped = word.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    private static bool IsPlain(char character) =>
        char.IsAsciiLetterOrDigit(character) || "-_./,:=".Contains(character);

    /// <summary>Increasing numbers in short, as in <c>1-3,7</c>.</summary>
    private static string Ranges(IEnumerable<int> numbers)
    {
        // Numbers in a row have the same distance from their places in the list.
        var rows = numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        var ranges = rows.Select(row => row.Count() == 1 ? $"{row.First()}" : $"{row.First()}-{row.Last()}");
        return string.Join(',', ranges);
    }

    private void CheckPath()
    {
        if (stem.AsSpan().ContainsAny("\"\\\n"))
        {
            throw new InputException(
                $"{output}: Slurm cannot name a log with a quote, a backslash or a line break in its path"
            );
        }
    }

    private List<string> OurDirectives(ILookup<int, int> tasks, RecordedOptions options, int jobs, int minutes)
    {
        // In the name of a log, Slurm puts the task's index for %a, and % for %%.
        var logStem = stem.Replace("%", "%%", StringComparison.Ordinal);
        var logPart = AreShards(tasks) ? $"%a-of-{shards}" : "task-%a";
        var indices = tasks.Select(task => task.Key).Order();
        List<string> directives =
        [
            "--job-name=spp-bench",
            $"--array={Ranges(indices)}",
            $"--cpus-per-task={jobs * options.Threads}",
            $"--time={minutes}",
            $"--output={logStem}.{logPart}.log",
            "--open-mode=append",
        ];
        if (options.MemoryMegabytes is { } each)
            directives.Add($"--mem={((long)jobs * each) + CampaignMegabytes}M");
        return directives;
    }

    /// <summary>The command for the shard whose number is in a variable of the shell.</summary>
    private string Shard(string bench, string variable) =>
        $"{bench} \\\n  --shard \"{variable}/{shards}\" --output {Quote(stem)}\".{variable}-of-{shards}.jsonl\"";

    private string ShardsInTurn(string bench, ILookup<int, int> tasks)
    {
        var cases = tasks.Select(task => $"  {task.Key}) shards='{string.Join(' ', task)}' ;;");
        return $"""
            case "$SLURM_ARRAY_TASK_ID" in
            {string.Join('\n', cases)}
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
}
