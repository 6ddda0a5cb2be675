namespace SppModels.Tests;

/// <summary>
/// Counts what a property test came across, so that it can show that it reached what it is meant to test.
/// </summary>
internal sealed class Tally
{
    private readonly SortedDictionary<string, double> counts = new(StringComparer.Ordinal);

    public double this[string name] => counts.GetValueOrDefault(name);

    public void Add(string name, double amount = 1) => counts[name] = this[name] + amount;

    /// <summary>Counts a run, and what became of its back end's claims.</summary>
    public void Add(RunRecord run, bool isSettled)
    {
        Add("runs");
        Add("settled", isSettled ? 1 : 0);
        var claims = run.Statistics.Where(counter => counter.Key.StartsWith("claims.", StringComparison.Ordinal));
        foreach (var (name, count) in claims)
            Add(name, count);
    }

    public override string ToString() => string.Join(", ", counts.Select(count => $"{count.Key} {count.Value}"));
}
