namespace SppModels.Formats;

/// <summary>
/// packingsolver's instances: a cut list named <c>*items.csv</c>, whose strip is in the <c>*bins.csv</c> beside it.
/// <c>*defects.csv</c> and <c>*parameters.csv</c> may stand there too.
/// </summary>
internal static class PackingSolverFiles
{
    private const string Items = "items.csv";
    private const string Bins = "bins.csv";
    private const string Defects = "defects.csv";
    private const string Parameters = "parameters.csv";
    private const string Solution = "solution.csv";

    private static readonly string[] Headings =
    [
        "ID",
        "WIDTH",
        "HEIGHT",
        "COPIES",
        "COPIES_MIN",
        "ORIENTED",
        "PROFIT",
        "WEIGHT",
        "COST",
        "GROUP_ID",
        "STACK_ID",
    ];

    public static bool HasItsHeadings(Row header) =>
        Array.TrueForAll(header.Cells, cell => Headings.Contains(cell.Text));

    /// <summary>The path of the bins that belong to a path of items, or null if it is not named as one.</summary>
    public static string? BinsOf(string path) => Beside(path, Bins);

    /// <summary>The files that are there to be read with a path of items.</summary>
    public static IEnumerable<string> ReadBeside(string path) =>
        new[] { Bins, Defects, Parameters }.Select(ending => Existing(path, ending)).OfType<string>();

    /// <summary>The paths of all other files that may belong to a path of items.</summary>
    public static IEnumerable<string> CompanionsOf(string path) =>
        new[] { Bins, Defects, Parameters, Solution }.Select(ending => Beside(path, ending)).OfType<string>();

    /// <summary>Bins and defects have a width and a height too, and so would pass for parts.</summary>
    public static void RefuseIfNoItems(Source source, TableHeader header, string? encoding)
    {
        const string WayOut = "give the items file beside it, or ReadOptions.Format = \"cutlist\"";
        if (EndsIn(source.Name, Bins) && header.Rows is [var row] && HasItsHeadings(row))
            throw source.Fault(header.Line, $"these are packingsolver's bins: {WayOut}");
        if (EndsIn(source.Name, Defects) && PackingSolverTable.In(source, "BIN", encoding) is not null)
            throw source.Fault(header.Line, $"these are packingsolver's defects: {WayOut}");
    }

    /// <summary>Adds to a cut list what the files beside it say, if it is named as packingsolver's items.</summary>
    public static Draft Complete(Source source, Draft draft, ReadOptions options, string? format)
    {
        draft.Format = format ?? draft.Format;
        if (format == "cutlist" || !source.IsFile || BinsOf(source.Name) is not { } bins)
            return draft;
        if (InputFile.Exists(bins))
            TakeStripFromBins(draft, source.Name, bins, options.Encoding);
        else
            draft.WhyNoWidth = $"there is no {Path.GetFileName(bins)} beside it to give the strip's width";
        if (draft.Format == "packingsolver")
        {
            var items = source.Name;
            var problem = new PackingSolverProblem(source, draft, options);
            problem.Check(Existing(items, Bins), Existing(items, Defects), Existing(items, Parameters));
            if (!options.Rotate && draft.Items.Exists(item => item.Turns is null && item.Width != item.Height))
                source.NoteCaveat(
                    "packingsolver turns items unless ORIENTED is 1. Here they turn only with ReadOptions.Rotate."
                );
        }
        return draft;
    }

    private static void TakeStripFromBins(Draft draft, string items, string bins, string? encoding)
    {
        var stem = Path.GetFileName(items)[..^Items.Length].TrimEnd('_', '-', '.');
        draft.Format = "packingsolver";
        draft.Name = stem.Length > 0 ? stem : null;
        draft.WhyNoWidth = $"{Path.GetFileName(bins)} lists no bin";
        draft.SetStock(ReadBins(new Source(bins, InputFile.Read(bins)), encoding));
    }

    /// <summary>The bin of a strip packing instance may have no height.</summary>
    private static List<(Cell Width, Cell Height)> ReadBins(Source bins, string? encoding)
    {
        if (new TextTables(bins, bins.Decode(encoding), new ColumnChoice(null)).Find() is [var table, ..])
        {
            var asCutList = new CutList(bins, new ReadOptions(), table).Read();
            return asCutList.Items.ConvertAll(bin => (bin.Width, bin.Height));
        }
        var widths = PackingSolverTable.In(bins, "WIDTH", encoding) ?? throw bins.Fault(1, $"expected a column WIDTH");
        return [.. widths.Rows.Select(row => (widths.At(row, "WIDTH"), Cell.Empty))];
    }

    private static bool EndsIn(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    private static string? Beside(string items, string ending)
    {
        if (!EndsIn(items, Items))
            return null;
        var inCapitals = items.EndsWith("ITEMS.CSV", StringComparison.Ordinal);
        return items[..^Items.Length] + (inCapitals ? ending.ToUpperInvariant() : ending);
    }

    private static string? Existing(string items, string ending) =>
        Beside(items, ending) is { } path && InputFile.Exists(path) ? path : null;
}
