using System.Globalization;
using SppModels.Cli.Campaigns;
using SppModels.Formats;

namespace SppModels.Cli.Reports;

/// <summary>A row of <c>instances/catalog.csv</c>, whose columns <c>instances/README.md</c> explains.</summary>
internal sealed record CatalogEntry(
    string Name,
    string Set,
    long Width,
    long? Bkcs,
    long? CuttingPlanes,
    long? PaperHeight,
    long? BestHeight,
    double? ClassMean
);

/// <summary>
/// The published figures, found by an instance's items and so under any file name. It lives in the tool's
/// reports, where no solver can reach it.
/// </summary>
internal static class Catalog
{
    /// <summary>The instances behind each class mean.</summary>
    public const int ClassSize = 10;

    private static readonly string Text = Load();

    /// <summary>The entry whose figures apply: the same items and width, with no rotation, kerf or margin.</summary>
    public static CatalogEntry? Find(InstanceFile file) =>
        file.Units is { Kerf: 0, Margin: 0 } && !file.Instance.Items.Any(item => item.CanRotate)
            ? Find(ItemFingerprint.Of(file), file.Units.Extent(file.Instance.Width), file.Instance.Name)
            : null;

    /// <summary>Some instances are known under two names, and the one asked for is preferred.</summary>
    public static CatalogEntry? Find(string fingerprint, decimal width, string name)
    {
        var entries = WithItems(fingerprint).FindAll(entry => entry.Width == width);
        return entries.Find(entry => entry.Name == name) ?? entries.FirstOrDefault();
    }

    public static List<CatalogEntry> WithItems(string fingerprint)
    {
        var entries = new List<CatalogEntry>();
        for (var at = 0; (at = Text.IndexOf($"\n{fingerprint},", at, StringComparison.Ordinal) + 1) > 0; )
        {
            var cells = Text[at..Text.IndexOf('\n', at)].Split(',');
            entries.Add(
                new CatalogEntry(
                    cells[1],
                    cells[2],
                    (long)Number(cells[4]).GetValueOrDefault(),
                    (long?)Number(cells[5]),
                    (long?)Number(cells[6]),
                    (long?)Number(cells[7]),
                    (long?)Number(cells[8]),
                    Number(cells[9])
                )
            );
        }
        return entries;
    }

    private static double? Number(string cell) =>
        cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);

    private static string Load()
    {
        using var reader = new StreamReader(
            typeof(Catalog).Assembly.GetManifestResourceStream("catalog.csv")
                ?? throw new InvalidOperationException("the catalog is missing")
        );
        return reader.ReadToEnd();
    }
}
