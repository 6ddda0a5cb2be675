namespace SppModels.Formats;

/// <summary>An axis of a chart: round ticks that cover some values, and the pixel at which a value is drawn.</summary>
/// <param name="values">What it must cover.</param>
/// <param name="wholeTicks">Whether ticks must be whole numbers.</param>
/// <param name="from">The pixel of the first tick.</param>
/// <param name="to">The pixel of the last tick.</param>
internal sealed class ChartAxis(IEnumerable<double> values, bool wholeTicks, double from, double to)
{
    /// <summary>About how many steps the values span.</summary>
    private const int UsualSteps = 5;

    /// <summary>At least two, in increasing order.</summary>
    public double[] Ticks { get; } = TicksOver([.. values.DefaultIfEmpty()], leastStep: wholeTicks ? 1 : 0);

    public double Pixel(double value)
    {
        var share = (value - Ticks[0]) / (Ticks[^1] - Ticks[0]);
        return from + (share * (to - from));
    }

    private static double[] TicksOver(double[] values, double leastStep)
    {
        var least = values.Min();
        var most = values.Max();

        // A single value has no range to divide, so the step comes from its own size.
        var roughStep = most > least ? (most - least) / UsualSteps : Math.Max(1, Math.Abs(most)) / 10;
        var step = RoundedUp(Math.Max(leastStep, roughStep));
        var first = Math.Floor(least / step);
        var last = Math.Ceiling(most / step);
        var steps = Math.Max(1, (int)(last - first));
        return [.. Enumerable.Range(0, steps + 1).Select(tick => (first + tick) * step)];
    }

    /// <summary>The next number that is 1, 2 or 5 times a power of ten.</summary>
    private static double RoundedUp(double step)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(step)));
        var multiple = (step / power) switch
        {
            > 5 => 10,
            > 2 => 5,
            > 1 => 2,
            _ => 1,
        };
        return power * multiple;
    }
}
