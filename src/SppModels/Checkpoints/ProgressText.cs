using static System.FormattableString;

namespace SppModels.Checkpoints;

/// <summary>The progress of a search, for a person to plan by.</summary>
internal static class ProgressText
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;

    /// <summary>The share is rounded down, so that only a search that is over shows 100.</summary>
    public static string Of(SearchProgress progress)
    {
        var percent = Math.Floor(1000 * progress.ShareDone) / 10;
        var threads = progress.Threads == 1 ? "1 thread" : Invariant($"{progress.Threads} threads");
        return Invariant($"{percent:F1} % done, about {Duration(progress.SecondsLeft)} left on {threads}");
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 2 * Minute => Invariant($"{Math.Ceiling(seconds):F0} s"),
            < 2 * Hour => Invariant($"{seconds / Minute:F0} min"),
            < 2 * Day => Invariant($"{seconds / Hour:F0} h"),
            _ => Invariant($"{seconds / Day:F0} days"),
        };
}
