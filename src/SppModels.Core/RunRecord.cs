namespace SppModels;

/// <summary>How a run went.</summary>
public sealed class RunRecord
{
    internal RunRecord(
        string method,
        double seconds,
        bool countsWork,
        IReadOnlyList<Improvement> trace,
        IReadOnlyDictionary<string, double> statistics
    )
    {
        Method = method;
        Seconds = seconds;
        CountsWork = countsWork;
        Trace = trace;
        Statistics = statistics;
    }

    /// <summary>The method that was asked for.</summary>
    public string Method { get; }

    /// <summary>The time taken or, under a work limit, the work done.</summary>
    public double Seconds { get; }

    /// <summary>Each improvement of the height or the bound, in order.</summary>
    public IReadOnlyList<Improvement> Trace { get; }

    /// <summary>The methods' own counters, such as nodes and moves. Their names may change between versions.</summary>
    public IReadOnlyDictionary<string, double> Statistics { get; }

    /// <summary>
    /// What the user should know, such as a back end's claim that was refuted, or methods that could not run.
    /// </summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal bool CountsWork { get; }
}
