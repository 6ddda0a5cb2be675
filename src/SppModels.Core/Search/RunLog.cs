namespace SppModels.Search;

/// <summary>The counters and notes that a result reports. Any thread may add to them.</summary>
internal sealed class RunLog
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, double> counters = [];
    private readonly List<string> notes = [];

    /// <summary>The relaxation behind a bound from cuts.</summary>
    public RelaxationResult? Relaxation { get; set; }

    /// <summary>Whether a part of a bound ran out of its share of the time, though the run did not.</summary>
    public bool WasCutShort { get; set; }

    /// <summary>
    /// Whether searches note an <see cref="Argument"/> for each height that they refute, for a proof file.
    /// </summary>
    public bool KeepsArguments { get; init; }

    /// <summary>Under a checkpoint: opens the journal of the search that these numbers name.</summary>
    public Func<IEnumerable<long>, IJournal>? Journals { get; set; }

    public void Count(string name, double amount)
    {
        lock (gate)
            counters[name] = counters.GetValueOrDefault(name) + amount;
    }

    public Dictionary<string, double> Counters()
    {
        lock (gate)
            return new Dictionary<string, double>(counters);
    }

    public void Note(string text)
    {
        lock (gate)
        {
            if (!notes.Contains(text))
                notes.Add(text);
        }
    }

    public string[] Notes()
    {
        lock (gate)
            return [.. notes];
    }
}
