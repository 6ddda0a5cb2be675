using System.Diagnostics;
using SppModels.Checkpoints;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// Shows a run's improvements: on a terminal as one line that is kept up to date, and otherwise as a line for each.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, Units units)
{
    /// <summary>
    /// A log gets the search's progress after so many seconds, and then after a share of the time gone, up to the most.
    /// </summary>
    private const double LeastLogSeconds = 10;
    private const double LogShare = 0.1;
    private const double MostLogSeconds = 600;

    private Improvement? latest;
    private SearchProgress? search;
    private double nextLog = LeastLogSeconds;
    private long latestTimestamp;

    /// <summary>Runs a search, which is given the handler of its improvements.</summary>
    public T Watch<T>(Func<Action<Improvement>, T> run)
    {
        using var line = new StatusLine(terminal, DescribeLatest);
        return terminal.ResultOf(() => run(Report));
    }

    /// <summary>
    /// The same for a search that may also say how far it is. It is given the options with both handlers.
    /// </summary>
    public T Watch<T>(SolveOptions options, Func<SolveOptions, T> run) =>
        Watch(progress => run(options with { Progress = progress, SearchProgress = Report }));

    private void Report(SearchProgress progress)
    {
        search = progress;
        var seconds = SecondsNow();
        if (terminal.IsQuiet || terminal.IsLive || seconds < nextLog)
            return;
        nextLog = seconds + Math.Clamp(LogShare * seconds, LeastLogSeconds, MostLogSeconds);
        terminal.Note(DescribeLatest());
    }

    private void Report(Improvement improvement)
    {
        latestTimestamp = Stopwatch.GetTimestamp();
        latest = improvement;
        if (!terminal.IsQuiet && !terminal.IsLive && improvement.LowerBound > 0)
            terminal.Note(Describe(improvement, improvement.Seconds));
    }

    /// <summary>The clock runs on between improvements.</summary>
    private double SecondsNow() => (latest?.Seconds ?? 0) + Stopwatch.GetElapsedTime(latestTimestamp).TotalSeconds;

    private string DescribeLatest()
    {
        if (latest is not { } step)
            return "";
        var isCurrent = search?.Height < step.Height;
        return Describe(isCurrent ? step with { Method = ProgressText.Of(search!) } : step, SecondsNow());
    }

    private string Describe(Improvement step, double seconds)
    {
        var height = units.Extent(step.Height);
        var bound = units.Extent(step.LowerBound);
        return $"{seconds, 7:F2} s  height {height}  bound {bound}  gap {Plan.Gap(height, bound)}  {step.Method}";
    }
}
