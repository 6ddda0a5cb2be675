using System.Globalization;
using System.Text.RegularExpressions;

namespace SppModels.Cli.Campaigns;

/// <summary>Reads from what <c>scontrol</c> shows of a job whether waiting can help it.</summary>
internal sealed class PendingJob
{
    private const string NoReason = "None";

    private const string AskForLessTime =
        "Ask for less with --sbatch=--time=MINUTES, and repeat the command until all "
        + "runs are recorded, or choose another --sbatch=--partition=NAME or --sbatch=--qos=NAME.";

    private const string AskForOther =
        "Change --jobs, --threads, --memory or the --sbatch options, or choose another --sbatch=--partition=NAME.";

    /// <summary>The job waits its turn, or waits as the user asked.</summary>
    private static readonly string[] OrdinaryReasons =
    [
        NoReason,
        "Priority",
        "Resources",
        "BeginTime",
        "Dependency",
        "JobHeldUser",
        "JobArrayTaskLimit",
    ];

    /// <summary>The request itself is at fault, so no other job's end changes anything.</summary>
    private static readonly string[] FinalReasons =
    [
        "PartitionConfig",
        "PartitionTimeLimit",
        "PartitionNodeLimit",
        "MaxMemPerLimit",
        "BadConstraints",
        "InvalidAccount",
        "InvalidQOS",
        "AccountNotAllowed",
        "QOSNotAllowed",
        "DependencyNeverSatisfied",
    ];

    /// <summary>Accounting's limits on one job, as in QOSMaxWallDurationPerJobLimit or AssocMaxCpuPerNode.</summary>
    private static readonly string[] PartsOfFinalReasons = ["PerJob", "PerNode", "QOSMin"];

    private readonly string description;

    private PendingJob(string description) => this.description = description;

    public bool HasReason => Reason != NoReason;

    private string Reason => Field(description, "Reason");

    private bool HasQos => Field(description, "QOS") is not ("" or "(null)");

    private bool HasFinalReason =>
        FinalReasons.Contains(Reason)
        || Array.Exists(PartsOfFinalReasons, part => Reason.Contains(part, StringComparison.Ordinal));

    /// <summary>Null unless all the tasks are pending.</summary>
    /// <param name="description">What <c>scontrol --oneliner show job</c> prints.</param>
    public static PendingJob? Parse(string description)
    {
        var records = description.Split('\n').Where(line => Field(line, "JobState").Length > 0).ToList();
        var isPending = records.Count > 0 && records.TrueForAll(line => Field(line, "JobState") == "PENDING");
        return isPending ? new PendingJob(records[0]) : null;
    }

    /// <summary>What keeps the job from starting, with the way out, or null if it only has to wait.</summary>
    /// <param name="showPartition">Gives what <c>scontrol --oneliner show partition</c> prints for a name.</param>
    public Finding? Obstacle(Func<string, string> showPartition)
    {
        // At first Slurm says only PartitionConfig of a job that is too long, so the times are compared here.
        var partitions = Field(description, "Partition").Split(',');
        var allowed = partitions.Max(name => Time(showPartition(name), "MaxTime") ?? TimeSpan.MaxValue);
        var asked = Time(description, "TimeLimit") ?? TimeSpan.MaxValue;
        var least = Time(description, "TimeMin") ?? asked;
        if (least > allowed && !IsLiftedByQos())
            return TooLong(partitions, allowed);
        if (OrdinaryReasons.Contains(Reason))
            return null;
        if (!HasFinalReason)
            return new Finding($"Slurm's reason is {Reason}.", IsFinal: false);

        // The reason is that of just one of several partitions, and takes no account of --time-min.
        var mayBeShortened = least < asked && (asked > allowed || IsAboutTime());
        var isFinal = partitions.Length == 1 && !mayBeShortened;
        var advice = IsAboutTime() ? AskForLessTime : AskForOther;
        return new Finding($"Slurm's reason is {Reason}. {advice}", isFinal);
    }

    private static string Field(string line, string name) =>
        Regex.Match(line, $@"(?:^| ){name}=([^\s]*)").Groups[1].Value;

    /// <summary>Null for a word, such as UNLIMITED.</summary>
    private static TimeSpan? Time(string line, string name)
    {
        string[] formats = [@"hh\:mm\:ss", @"d\-hh\:mm\:ss"];
        var text = Field(line, name);
        return TimeSpan.TryParseExact(text, formats, CultureInfo.InvariantCulture, out var time) ? time : null;
    }

    private bool IsAboutTime() =>
        Reason == "PartitionTimeLimit"
        || Reason.Contains("WallDuration", StringComparison.Ordinal)
        || Reason.Contains("MinutesPerJob", StringComparison.Ordinal);

    /// <summary>A QOS can lift a partition's limit. It does if the scheduler has put the job in line.</summary>
    private bool IsLiftedByQos() => HasQos && Reason is ("Priority" or "Resources");

    private Finding TooLong(string[] partitions, TimeSpan allowed)
    {
        var minutes = (long)allowed.TotalMinutes;
        var text =
            $"it asks for more than the {minutes} min that partition {string.Join(" or ", partitions)} allows. "
            + $"If one run fits in that, add --sbatch=--time={minutes} and repeat the command until all runs are "
            + "recorded. Or choose another --sbatch=--partition=NAME.";
        var isConfirmed = HasFinalReason && partitions.Length == 1;
        return new Finding(text, IsFinal: !HasQos || isConfirmed);
    }

    /// <param name="Text">The cause and the way out.</param>
    /// <param name="IsFinal">Whether it is certain that the job can never start.</param>
    public sealed record Finding(string Text, bool IsFinal);
}
