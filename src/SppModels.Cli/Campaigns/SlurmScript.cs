namespace SppModels.Cli.Campaigns;

/// <summary>What each task of a job array asks for.</summary>
internal sealed record TaskNeeds(int Cores, int Minutes, long? Megabytes = null);

/// <summary>The script of a Slurm job array, whose tasks each run one shard of a command, or several in turn.</summary>
/// <param name="output">The file beside which the script and the logs lie, and after which they are named.</param>
/// <param name="command">The command of <c>spp</c>.</param>
/// <param name="shards">The number of shards.</param>
internal sealed class SlurmScript(string output, string command, int shards)
{
    public string Stem { get; } = System.IO.Path.GetFullPath(System.IO.Path.ChangeExtension(output, null));

    public string Path => $"{Stem}.sbatch";

    /// <summary>
    /// The words of its directives, once it is written. Variables such as <c>SBATCH_PARTITION</c> overrule a script,
    /// but not a command line, so they are given there too.
    /// </summary>
    public string[] Options { get; private set; } = [];

    /// <summary>Whether each shard writes to a file of its own, named as the logs are.</summary>
    public bool HasOutputs { get; init; }

    /// <param name="tasks">The shards, by the index of their task.</param>
    /// <param name="arguments">The arguments that all shards share.</param>
    /// <param name="needs">What a task asks for.</param>
    /// <param name="directives">The user's options for sbatch, which come last and so overrule ours.</param>
    public void Write(ILookup<int, int> tasks, IEnumerable<string> arguments, TaskNeeds needs, string[] directives)
    {
        CheckPath();
        var users = directives.SelectMany(SbatchOptions.Parse).ToList();

        // Slurm takes only one of --mem, --mem-per-cpu and --mem-per-gpu.
        var setsMemory = users.Exists(option => option[0].StartsWith("--mem-per-", StringComparison.Ordinal));
        var ours = OurDirectives(tasks, setsMemory ? needs with { Megabytes = null } : needs);
        List<string[]> all = [.. ours.Select(option => new[] { option }), .. users];
        Options = [.. all.SelectMany(option => option)];
        var header = string.Join('\n', all.Select(SbatchOptions.Directive));

        string[] words = [.. ChildProcess.Tool, command, .. arguments];
        var shared = string.Join(' ', words.Select(Quote));
        var body = AreShards(tasks) ? $"exec {Shard(shared, "$SLURM_ARRAY_TASK_ID")}" : ShardsInTurn(shared, tasks);
        var script = $"""
            #!/bin/sh
            {header}
            cd {Quote(Environment.CurrentDirectory)} || exit 2
            {body}

            """;
        OutputFile.Write(Path, script);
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
        if (Stem.AsSpan().ContainsAny("\"\\\n"))
        {
            throw new InputException(
                $"{output}: Slurm cannot name a log with a quote, a backslash or a line break in its path"
            );
        }
    }

    private List<string> OurDirectives(ILookup<int, int> tasks, TaskNeeds needs)
    {
        // In the name of a log, Slurm puts the task's index for %a, and % for %%.
        var logStem = Stem.Replace("%", "%%", StringComparison.Ordinal);
        var logPart = AreShards(tasks) ? $"%a-of-{shards}" : "task-%a";
        var indices = tasks.Select(task => task.Key).Order();
        List<string> directives =
        [
            $"--job-name=spp-{command}",
            $"--array={Ranges(indices)}",
            $"--cpus-per-task={needs.Cores}",
            $"--time={needs.Minutes}",
            $"--output={logStem}.{logPart}.log",
            "--open-mode=append",
        ];
        if (needs.Megabytes is { } megabytes)
            directives.Add($"--mem={megabytes}M");
        return directives;
    }

    /// <summary>The command for the shard whose number is in a variable of the shell.</summary>
    private string Shard(string shared, string variable)
    {
        var ownOutput = HasOutputs ? $" --output {Quote(Stem)}\".{variable}-of-{shards}.jsonl\"" : "";
        return $"{shared} \\\n  --shard \"{variable}/{shards}\"{ownOutput}";
    }

    private string ShardsInTurn(string shared, ILookup<int, int> tasks)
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
              {Shard(shared, "$shard")} || status=$?
            done
            exit "$status"
            """;
    }
}
