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
        var arraySize = Setting(configuration, "MaxArraySize") ?? DefaultMaxArraySize;
        var highestIndex = arraySize - 1;
        var mostTasks = Setting(configuration, "max_array_tasks") ?? highestIndex;
        return new ArrayLimits(highestIndex, Math.Min(highestIndex, mostTasks));
    }

    /// <summary>Whether each of these shards can be the task with its own number.</summary>
    public bool Admit(IReadOnlyCollection<int> shards) => shards.Max() <= HighestIndex && shards.Count <= MostTasks;

    /// <summary>The shards of each task, by its index. If there are too many, they are dealt out in turn.</summary>
    /// <exception cref="InputException">The cluster takes no array.</exception>
    public ILookup<int, int> Deal(IReadOnlyCollection<int> shards)
    {
        if (MostTasks < 1)
            throw new InputException("this cluster has job arrays turned off; submit a job for each --shard K/N");
        if (Admit(shards))
            return shards.Order().ToLookup(shard => shard);
        return shards.Order().Index().ToLookup(entry => 1 + (entry.Index % MostTasks), entry => entry.Item);
    }

    private static int? Setting(string configuration, string name)
    {
        // Nine digits always fit in an int.
        var match = Regex.Match(configuration, $@"\b{name} *= *([0-9]{{1,9}})\b", RegexOptions.IgnoreCase);
        return match.Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }
}
