using System.Diagnostics;
using SppModels.Formats;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// Shows a run's improvements: on a terminal as one line that is kept up to date, and otherwise as a line for each.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Terminal terminal;
    private readonly Units units;
    private readonly bool quiet;
    private readonly StatusLine line;
    private Improvement? latest;
    private long latestTimestamp;

    public ProgressLine(Terminal terminal, Units units, bool quiet)
    {
        this.terminal = terminal;
        this.units = units;
        this.quiet = quiet;
        line = new StatusLine(terminal, quiet, DescribeLatest);
    }

    public void Report(Improvement improvement)
    {
        latestTimestamp = Stopwatch.GetTimestamp();
        latest = improvement;
        if (!quiet && !terminal.IsLive && improvement.LowerBound > 0)
            terminal.Note(Describe(improvement, improvement.Seconds));
    }

    public void Dispose() => line.Dispose();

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
