using System.ComponentModel;
using System.Diagnostics;
using SppModels.Formats;

namespace SppModels.Cli.Campaigns;

/// <summary>A campaign as a Slurm job array. Each task is <c>spp bench --shard K/N</c> with a file of its own, so it resumes like any campaign.</summary>
/// <param name="output">The campaign's file, beside which the script, the shards' files and their logs lie.</param>
/// <param name="shards">The number of tasks.</param>
internal sealed class SlurmArray(string output, int shards)
{
    private readonly string stem = Path.GetFullPath(Path.ChangeExtension(output, null));

    public string ScriptPath => $"{stem}.sbatch";

    public string FileOf(int shard) => $"{stem}.{shard}-of-{shards}.jsonl";

    /// <summary>Writes the script for the shards that have runs left, and gives the minutes that it asks for.</summary>
    /// <param name="missing">Those runs, by shard.</param>
    /// <param name="arguments">The arguments of <c>spp bench</c> that all tasks share.</param>
    /// <param name="jobs">The runs that a task does at a time.</param>
    /// <param name="directives">The user's options for sbatch, which come last and so overrule ours.</param>
    public int Write(ILookup<int, PlannedRun> missing, IEnumerable<string> arguments, int jobs, IEnumerable<string> directives)
    {
        if (stem.AsSpan().ContainsAny("\"\\\n"))
            throw new InputException($"{output}: Slurm cannot name a log with a quote, a backslash or a line break in its path");
        if (directives.FirstOrDefault(option => !option.StartsWith('-') || option.Contains('\n', StringComparison.Ordinal)) is { } wrong)
            throw new InputException($"--sbatch takes an option of sbatch, as in --sbatch=--partition=long, not '{wrong}'");
        var options = missing.First().First().Options;
        var minutes = missing.Max(shard => TaskTime.Minutes([shard], jobs));
        string[] ours =
        [
            "--job-name=spp-bench",
            $"--array={Ranges(missing.Select(shard => shard.Key).Order())}",
            $"--cpus-per-task={jobs * options.Threads}",
            $"--time={minutes}",
            .. options.MemoryMegabytes is { } each ? new[] { $"--mem={((long)jobs * each) + 500}M" } : [],
            $"--output=\"{stem.Replace("%", "%%", StringComparison.Ordinal)}.%a-of-{shards}.log\"",
            "--open-mode=append",
        ];
        OutputFile.Write(ScriptPath, $"""
            #!/bin/sh
            {string.Join('\n', ours.Concat(directives).Select(option => $"#SBATCH {option}"))}
            cd {Quote(Environment.CurrentDirectory)} || exit 2
            exec {string.Join(' ', ChildProcess.Tool.Append("bench").Concat(arguments).Select(Quote))} --jobs {jobs} \
              --shard "$SLURM_ARRAY_TASK_ID/{shards}" --output {Quote(stem)}".$SLURM_ARRAY_TASK_ID-of-{shards}.jsonl"

            """);
        return minutes;
    }

    /// <summary>Submits the script, and gives the job's number.</summary>
    public string Submit()
    {
        try
        {
            using var sbatch = Process.Start(new ProcessStartInfo("sbatch", ["--parsable", ScriptPath]) { RedirectStandardOutput = true, RedirectStandardError = true }) ?? throw new Win32Exception();
            var (error, job) = (sbatch.StandardError.ReadToEndAsync(), sbatch.StandardOutput.ReadToEnd());
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0 ? job.Split(';')[0].Trim() : throw new InputException($"{ScriptPath} is written, but sbatch refused it: {error.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new InputException($"{ScriptPath} is written, but there is no sbatch here to submit it");
        }
    }

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,:=".Contains(c)) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>Numbers in a row have the same distance from their places in the list.</summary>
    private static string Ranges(IEnumerable<int> numbers) =>
        string.Join(',', numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item).Select(row => row.Count() == 1 ? $"{row.First()}" : $"{row.First()}-{row.Last()}"));
}
