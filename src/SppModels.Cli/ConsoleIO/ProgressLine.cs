using System.Diagnostics;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// Shows a run's improvements: on a terminal as one line that is kept up to date, and otherwise as a line for each.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, Units units)
{
    private Improvement? latest;
    private long latestTimestamp;

    /// <summary>Runs a search, which is given the handler of its improvements.</summary>
    public T Watch<T>(Func<Action<Improvement>, T> search)
    {
        using var line = new StatusLine(terminal, DescribeLatest);
        return terminal.ResultOf(() => search(Report));
    }

    private void Report(Improvement improvement)
    {
        latestTimestamp = Stopwatch.GetTimestamp();
        latest = improvement;
        if (!terminal.IsQuiet && !terminal.IsLive && improvement.LowerBound > 0)
            terminal.Note(Describe(improvement, improvement.Seconds));
    }

    /// <summary>The clock runs on between improvements.</summary>
    private string DescribeLatest()
    {
        if (latest is not { } step)
            return "";
        var sinceThen = Stopwatch.GetElapsedTime(latestTimestamp);
        return Describe(step, step.Seconds + sinceThen.TotalSeconds);
    }

    private string Describe(Improvement step, double seconds)
    {
        var height = units.Extent(step.Height);
        var bound = units.Extent(step.LowerBound);
        return $"{seconds, 7:F2} s  height {height}  bound {bound}  gap {Plan.Gap(height, bound)}  {step.Method}";
    }
}
