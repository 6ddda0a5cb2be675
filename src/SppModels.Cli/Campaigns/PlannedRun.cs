using System.Globalization;
using SppModels.Formats;

namespace SppModels.Cli.Campaigns;

/// <summary>One instance, method and seed of a campaign.</summary>
/// <param name="File">The instance as read, against which the result is checked.</param>
/// <param name="Reading">The path and the options by which another process reads the same.</param>
/// <param name="Instance">What the record will say of it.</param>
/// <param name="Method">The contender's name.</param>
/// <param name="Options">Its options.</param>
/// <param name="Seed">The seed.</param>
internal sealed record PlannedRun(
    InstanceFile File,
    IReadOnlyList<string> Reading,
    RecordedInstance Instance,
    string Method,
    RecordedOptions Options,
    long Seed
)
{
    /// <summary>The share of its time limit that a run may lose, which is less than machines differ anyway.</summary>
    private const double HarmlessLoss = 0.01;

    /// <summary>Stored campaigns resume by this key, so the text that is hashed must never change.</summary>
    public string Key { get; } =
        RecordedInstance.Hash(
            string.Join(
                '\n',
                Instance.Name,
                Instance.Digest,
                Options.Command,
                string.Join(' ', Options.Arguments),
                Options.Limit,
                Options.CountsWork,
                Options.Threads,
                Options.MemoryMegabytes,
                Seed
            )
        );

    /// <summary>Well past what a run may overstay. Work is only roughly time, so a limit on it gets more room.</summary>
    public double SecondsUntilHung => ((Options.CountsWork ? 30 : 1.5) * Options.Limit) + 10;

    public IEnumerable<string> CommandLine =>
        [
            Options.Command,
            .. Reading,
            .. Options.Arguments,
            Options.CountsWork ? "--work-limit" : "--time-limit",
            $"{Options.Limit:0.#########}",
            "--threads",
            $"{Options.Threads}",
            "--seed",
            $"{Seed}",
            "--json",
            "--quiet",
        ];

    /// <summary>Its shard, from 1. It depends on the key alone, so a run stays in its shard when the campaign grows.</summary>
    public int ShardOf(int shards) =>
        1 + (int)(ulong.Parse(Key.AsSpan(0, 16), NumberStyles.HexNumber, CultureInfo.InvariantCulture) % (ulong)shards);

    /// <summary>Whether a suspension so long changes the result. The clock runs on, and work does not.</summary>
    public bool IsSpoiltBy(TimeSpan suspension) =>
        !Options.CountsWork && suspension.TotalSeconds > HarmlessLoss * Options.Limit;

    public CampaignRecord Record(string outcome, string? detail) =>
        new()
        {
            Key = Key,
            Instance = Instance,
            Method = Method,
            Options = Options,
            Seed = Seed,
            Outcome = outcome,
            Detail = detail,
            Versions = Versions.Current,
            Hardware = Hardware.Current,
        };
}
