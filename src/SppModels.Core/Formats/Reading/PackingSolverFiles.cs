namespace SppModels.Formats;

/// <summary>packingsolver's instances: a cut list named <c>*items.csv</c>, whose strip is in the <c>*bins.csv</c> beside it.</summary>
internal static class PackingSolverFiles
{
    private const string Items = "items.csv";
    private const string Bins = "bins.csv";
    private const string Defects = "defects.csv";
    private const string Parameters = "parameters.csv";

    public static bool HasItsHeadings(Row header) =>
        Array.TrueForAll(header.Cells, cell => cell.Text is "ID" or "WIDTH" or "HEIGHT" or "COPIES" or "ORIENTED" or "PROFIT" or "WEIGHT" or "COST" or "GROUP_ID" or "STACK_ID");

    /// <summary>The path of the bins that belong to a path of items, or null if it is not named as one.</summary>
    public static string? BinsOf(string path) => Beside(path, Bins);

    /// <summary>The files that are there to be read with a path of items.</summary>
    public static IEnumerable<string> ReadBeside(string path) =>
        new[] { Bins, Defects, Parameters }.Select(ending => Existing(path, ending)).OfType<string>();

    public static Draft Complete(Source source, Draft draft, ReadOptions options, string? format)
    {
        draft.Format = format ?? draft.Format;
        if (format is null && draft.Format == "packingsolver" && source.Name.EndsWith("bins.csv", StringComparison.OrdinalIgnoreCase))
            throw source.Fault(draft.Line, $"these are packingsolver's bins: give the items file beside it, or --format cutlist");
        if (format == "cutlist" || !source.IsFile || BinsOf(source.Name) is not { } path)
            return draft;
        if (!InputFile.Exists(path))
        {
            draft.WhyNoWidth = $"there is no {Path.GetFileName(path)} beside it to give the strip's width";
            return draft;
        }
        var stem = Path.GetFileName(source.Name)[..^Items.Length].TrimEnd('_', '-', '.');
        (draft.Format, draft.Name) = ("packingsolver", stem.Length > 0 ? stem : null);
        var bins = new Source(path, InputFile.Read(path));
        var rows = Delimited.Find(bins, bins.Decode(options.Encoding), Columns.IsHeader) ?? throw bins.Fault(1, $"expected the columns WIDTH and HEIGHT");
        draft.WhyNoWidth = $"{Path.GetFileName(path)} lists no bin";
        draft.SetStock(new CutList(bins, new ReadOptions()).Read(rows).Items.ConvertAll(bin => (bin.Width, bin.Height)));
        return draft;
    }

    private static string? Beside(string items, string ending)
    {
        if (!items.EndsWith(Items, StringComparison.OrdinalIgnoreCase))
            return null;
        var inCapitals = items.EndsWith("ITEMS.CSV", StringComparison.Ordinal);
        return items[..^Items.Length] + (inCapitals ? ending.ToUpperInvariant() : ending);
    }

    private static string? Existing(string items, string ending) =>
        Beside(items, ending) is { } path && InputFile.Exists(path) ? path : null;
}
