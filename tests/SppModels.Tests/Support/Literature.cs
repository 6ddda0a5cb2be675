using System.Globalization;
using SppModels.Formats;

namespace SppModels.Tests;

/// <summary>The literature's instances and reference tables, in the folder that SPP_BENCHMARKS names.</summary>
internal static class Literature
{
    public static string? Folder =>
        Environment.GetEnvironmentVariable("SPP_BENCHMARKS") is { Length: > 0 } folder ? folder : null;

    public static string PathOf(string name) =>
        Path.Combine(Folder ?? throw new InvalidOperationException("SPP_BENCHMARKS is not set"), name);

    public static Instance Read(string name) => InstanceFile.Read(PathOf(name + ".txt")).Instance;

    public static IEnumerable<InstanceFile> Sets(params string[] sets) =>
        sets.SelectMany(set => Directory.GetFiles(PathOf(set), "*.txt").Order(StringComparer.Ordinal))
            .Select(path => InstanceFile.Read(path));

    /// <summary>A number of a table, by the row's name and the column's.</summary>
    public static Func<string, string, double> Table(string file)
    {
        var lines = File.ReadAllLines(PathOf(file)).Select(line => line.Split(',')).ToList();
        var headings = lines[0];
        var rows = lines.Skip(1).ToDictionary(row => Cell(row, "name"));
        return (name, column) => double.Parse(Cell(rows[name], column), CultureInfo.InvariantCulture);

        string Cell(string[] row, string heading) => row[Array.IndexOf(headings, heading)];
    }
}

/// <summary>A test on the literature's instances, which is skipped, visibly, without them.</summary>
public sealed class LiteratureFactAttribute : FactAttribute
{
    public LiteratureFactAttribute() =>
        Skip = Literature.Folder is null
            ? "SPP_BENCHMARKS does not name the folder of the literature's instances."
            : null;
}

/// <summary>The same for a test with data.</summary>
public sealed class LiteratureTheoryAttribute : TheoryAttribute
{
    public LiteratureTheoryAttribute() => Skip = new LiteratureFactAttribute().Skip;
}
