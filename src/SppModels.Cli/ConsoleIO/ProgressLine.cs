using System.Diagnostics;
using SppModels.Formats;

namespace SppModels.Cli.ConsoleIO;

/// <summary>Shows a run's improvements: on a terminal as one line that is kept up to date, and otherwise as a line for each.</summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Terminal terminal;
    private readonly Units units;
    private readonly bool quiet;
    private readonly StatusLine line;
    private Improvement? latest;
    private long reported;

    public ProgressLine(Terminal terminal, Units units, bool quiet)
    {
        (this.terminal, this.units, this.quiet) = (terminal, units, quiet);
        line = new StatusLine(terminal, quiet, () =>
            latest is { } step ? Describe(step, step.Seconds + Stopwatch.GetElapsedTime(reported).TotalSeconds) : ""
        );
    }

    public void Report(Improvement improvement)
    {
        (reported, latest) = (Stopwatch.GetTimestamp(), improvement);
        if (!quiet && !terminal.IsLive && improvement.LowerBound > 0)
            terminal.Note(Describe(improvement, improvement.Seconds));
    }

    public void Dispose() => line.Dispose();

    private string Describe(Improvement step, double seconds)
    {
        decimal height = units.Extent(step.Height),
            bound = units.Extent(step.LowerBound);
        return $"{seconds, 7:F2} s  height {height}  bound {bound}  gap {Plan.Gap(height, bound)}  {step.Method}";
    }
}
