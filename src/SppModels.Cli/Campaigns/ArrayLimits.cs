using System.Globalization;
using System.Text.RegularExpressions;

namespace SppModels.Cli.Campaigns;

/// <summary>How large a job array a cluster takes.</summary>
/// <param name="HighestIndex">One less than its <c>MaxArraySize</c>.</param>
/// <param name="MostTasks">The most tasks with indices from 1, which <c>max_array_tasks</c> can lower.</param>
internal sealed record ArrayLimits(int HighestIndex, int MostTasks)
{
    private const int DefaultMaxArraySize = 1001;

    public static ArrayLimits Default { get; } = Parse("");

    /// <summary>Slurm's defaults stand in if it does not answer.</summary>
    public static ArrayLimits OfCluster() => Parse(SlurmClient.Control("show", "config"));

    /// <param name="configuration">What <c>scontrol show config</c> prints.</param>
    public static ArrayLimits Parse(string configuration)
    {
        var highestIndex = (Setting("MaxArraySize") ?? DefaultMaxArraySize) - 1;
        return new ArrayLimits(highestIndex, Math.Min(highestIndex, Setting("max_array_tasks") ?? highestIndex));

        int? Setting(string name)
        {
            var match = Regex.Match(configuration, $@"\b{name} *= *([0-9]{{1,9}})\b", RegexOptions.IgnoreCase);
            return match.Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        }
    }

    /// <summary>Whether each of these shards can be the task with its own number.</summary>
    public bool Admit(IReadOnlyCollection<int> shards) => shards.Max() <= HighestIndex && shards.Count <= MostTasks;

    /// <summary>The shards of each task, by its index. If there are too many, they are dealt out in turn.</summary>
    /// <exception cref="InputException">The cluster takes no array.</exception>
    public ILookup<int, int> Deal(IReadOnlyCollection<int> shards)
    {
        if (MostTasks < 1)
            throw new InputException("this cluster has job arrays turned off; submit a job for each --shard K/N");
        return Admit(shards)
            ? shards.Order().ToLookup(shard => shard)
            : shards.Order().Index().ToLookup(entry => 1 + (entry.Index % MostTasks), entry => entry.Item);
    }
}
