using System.Diagnostics;

namespace SppModels.Cli.Campaigns;

/// <summary>
/// Tells the time in which a run could work from the time in which it was suspended. It must be shown the run many
/// times a second. Ctrl-Z, <c>scontrol suspend</c> and sleep stop the campaign too, so they show as a gap between two
/// looks. A run that is stopped alone shows in its state, which only Linux gives.
/// </summary>
internal sealed class SuspensionWatch(TimeProvider time)
{
    /// <summary>A shorter gap between two looks may be just a busy machine.</summary>
    private static readonly TimeSpan ShortestSuspension = TimeSpan.FromSeconds(0.5);

    private long lastTimestamp = time.GetTimestamp();
    private DateTimeOffset lastDate = time.GetUtcNow();

    public TimeSpan Awake { get; private set; }

    public TimeSpan Suspended { get; private set; }

    /// <summary>Whether a signal or a debugger has stopped the process.</summary>
    public static bool IsStopped(Process process)
    {
        if (!OperatingSystem.IsLinux())
            return false;
        try
        {
            // The line is "id (name) state ...", and the name may hold anything.
            var line = File.ReadAllText($"/proc/{process.Id}/stat");
            var afterName = line[(line.LastIndexOf(')') + 1)..];
            return afterName is [' ', 'T' or 't', ..];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has just ended.
            return false;
        }
    }

    /// <summary>Accounts for the time since the last look.</summary>
    public void Look(bool isStopped)
    {
        var timestamp = time.GetTimestamp();
        var date = time.GetUtcNow();
        var steady = time.GetElapsedTime(lastTimestamp, timestamp);

        // In sleep the steady clock may stand still. The date, which a native solver may read, does not.
        var dated = date - lastDate;
        var gap = dated > steady ? dated : steady;
        if (isStopped || gap >= ShortestSuspension)
            Suspended += gap;
        else
            Awake += steady;
        lastTimestamp = timestamp;
        lastDate = date;
    }
}
