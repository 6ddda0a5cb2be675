using System.CommandLine;
using System.Globalization;
using SppModels.Cli.Campaigns;

namespace SppModels.Cli.Commands;

/// <summary>The options that share a command's work out, by hand or as a Slurm job array.</summary>
internal sealed class SlurmFlags(SppCommand command, string shardHelp, string slurmHelp)
{
    private const int MostShards = 100_000;

    private readonly Flag<string?> shard = command.Declare<string?>("--shard K/N", shardHelp);
    private readonly Flag<int?> slurm = command.Declare<int?>("--slurm N", slurmHelp);
    private readonly Flag<string[]?> sbatch = command.Declare<string[]?>(
        "--sbatch OPTION",
        "With --slurm: an option for sbatch, as in --sbatch=--partition=long. May be repeated."
    );
    private readonly Flag<bool> noSubmit = command.Declare<bool>("--no-submit", "With --slurm: only write the script.");

    /// <summary>The shards to submit, if any.</summary>
    public int? Shards => slurm.Value;

    /// <summary>Those that a task is not given.</summary>
    public Option[] Options => [slurm, sbatch, noSubmit];

    /// <summary>Checks the options, and gives the shard to do here, if one is named.</summary>
    public Shard? Read()
    {
        if (slurm.Value is < 1 or > MostShards)
            throw new InputException($"--slurm must be from 1 to {MostShards}");
        var usesSlurm = slurm.Value is not null;
        var hasSlurmOptions = sbatch.Value is { Length: > 0 } || noSubmit.Value;
        if ((hasSlurmOptions && !usesSlurm) || (shard.Value is not null && usesSlurm))
            throw new InputException("--sbatch and --no-submit go with --slurm, and --shard without it");
        if (shard.Value is not { } text)
            return null;
        var numbers = Array.ConvertAll(text.Split('/'), NumberOrZero);
        if (numbers is not [var part, var parts] || part < 1 || part > parts)
            throw new InputException($"--shard takes K/N with K from 1 to N, not '{text}'");
        return new Shard(part, parts);
    }

    /// <summary>A script that is only written needs no Slurm, so long as it is within Slurm's defaults.</summary>
    public ILookup<int, int> Tasks(int[] shards)
    {
        var defaultsWillDo = noSubmit.Value && ArrayLimits.Default.Admit(shards);
        var limits = defaultsWillDo ? ArrayLimits.Default : ArrayLimits.OfCluster();
        return limits.Deal(shards);
    }

    /// <summary>Writes the script, and gives the job's number if it is also submitted.</summary>
    public string? Submit(SlurmScript script, ILookup<int, int> tasks, IEnumerable<string> arguments, TaskNeeds needs)
    {
        script.Write(tasks, arguments, needs, sbatch.Value ?? []);
        if (!noSubmit.Value)
            return SlurmJob.Submit(script.Path, script.Options, command.Terminal.Note);
        var variables = Environment.GetEnvironmentVariables().Keys.Cast<string>();
        var defaults = string.Join(" and ", variables.Where(IsDefaultOfSbatch).Order());
        if (defaults.Length > 0)
            command.Terminal.Note($"When you submit it, {defaults} will overrule the script's own lines.");
        return null;
    }

    private static bool IsDefaultOfSbatch(string name) => name.StartsWith("SBATCH_", StringComparison.Ordinal);

    private static int NumberOrZero(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
