using System.Buffers;
using System.Globalization;

namespace SppModels.Formats;

/// <summary>Tells a file's format from its content, and chooses among the instances in it.</summary>
internal sealed class InstanceReader(Source source, ReadOptions options)
{
    /// <summary>The formats that can be written too.</summary>
    public static readonly string[] Formats =
    [
        "bologna",
        "w-n-wh",
        "ins2d",
        "orlib",
        "class-2bp",
        "or-datasets-json",
        "packingsolver",
        "cutlist",
        "json",
    ];

    public static readonly string[] AllFormats =
    [
        .. Formats,
        UncountedLayouts.Esicup,
        UncountedLayouts.WidthRows,
        UncountedLayouts.CopiesRows,
        "dzn",
    ];

    private const int MostListed = 60;

    private const string TableNeeds =
        "a cut list needs a header row that names its width and its length, or ReadOptions.Columns";

    /// <summary>A longer title is a sentence, and no name for its table.</summary>
    private const int LongestName = 40;

    /// <summary>A text with no other characters has no headings, so no header is looked for in it.</summary>
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789 \t\n.,;-");

    /// <summary>The format that the user named, or null to tell it from the content.</summary>
    private readonly string? format = FormatNamed(options.Format);

    private readonly ColumnChoice choice = new(options.Columns);

    /// <summary>The file's only instance, or the one selected.</summary>
    public InstanceFile One()
    {
        const string Advice = "choose one with ReadOptions.Select and its number or name";
        var entries = Selected();
        if (entries.Count == 1)
            return Build(entries[0]);
        var plural = entries[0].Header is null ? "instances" : "tables";
        throw source.Fault($"there are {entries.Count} {plural}: {Advice}: {List(entries)}{AdviceToJoin(entries)}");
    }

    /// <summary>Every instance, or the one selected.</summary>
    public List<InstanceFile> All()
    {
        var entries = Selected();
        var sharedNotes = source.Notes.Count;
        var files = new List<InstanceFile>(entries.Count);
        foreach (var entry in entries)
        {
            // Each instance gets the notes on the whole file, but none on the instance before it.
            source.Notes.RemoveRange(sharedNotes, source.Notes.Count - sharedNotes);
            files.Add(Build(entry));
            files[^1].Number = entries.Count > 1 ? files.Count : null;
        }
        return files;
    }

    private static string? FormatNamed(string? given) =>
        given?.ToLowerInvariant() switch
        {
            null or "auto" => null,
            "bologna-txt" => "bologna",
            "csv" or "xlsx" or "xls" => "cutlist",
            var name when Array.IndexOf(AllFormats, name) >= 0 => name,
            var name => throw new InputException(
                $"there is no format {Source.Quote(name)}; choose from {string.Join(", ", AllFormats)}"
            ),
        };

    private static string List(List<Entry> entries)
    {
        var choices = entries.Select((entry, index) => Invariant($"{index + 1} = {entry.Name}{entry.Summary}"));
        return Source.FirstFew([.. choices], MostListed);
    }

    private static Entry OneOfSeveral(Draft draft)
    {
        var summary = Invariant($" ({draft.Items.Count} rows, W {draft.Width.Text})");
        return new Entry(draft.Name ?? "", () => draft, summary);
    }

    private static List<Entry> Only(Func<Draft> read) => [new Entry("", read)];

    private string AdviceToJoin(List<Entry> entries)
    {
        if (entries[0].Header is not { } first)
            return "";
        return entries.TrueForAll(entry => entry.Header!.Rows.All(first.IsRepeatedBy)) && !choice.Denies(Term.Material)
            ? $". If all come from one roll, {choice.With("material=none")} joins them"
            : ". Their headings differ, so they cannot be joined";
    }

    private InstanceFile Build(Entry entry)
    {
        const string ForCutLists = "ReadOptions.Columns, ReadOptions.Material and ReadOptions.Thickness";
        var draft = entry.Read();
        var choosesStock = options.Material is not null || options.Thickness is not null || options.Columns is not null;
        if (choosesStock && draft.Format is not ("cutlist" or "packingsolver"))
            throw source.Fault($"{ForCutLists} are for cut lists, and this is {draft.Format}");
        return new InstanceBuilder(source, draft, options).Build();
    }

    private List<Entry> Selected()
    {
        if (options.DecimalMark is not (null or '.' or ','))
            throw new InputException("the decimal mark must be a point or a comma");
        var entries = Entries();
        return options.Select is { } wanted ? [Find(entries, wanted)] : entries;
    }

    /// <summary>The entry with this name, or else with this number from 1.</summary>
    private Entry Find(List<Entry> entries, string wanted)
    {
        if (entries.Find(entry => entry.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } named)
            return named;
        var isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= 1 && number <= entries.Count)
            return entries[number - 1];
        var advice =
            entries.Count == 1
                ? "the file holds only one"
                : $"ReadOptions.Select takes a number or a name: {List(entries)}";
        throw source.Fault($"there is no instance {Source.Quote(wanted)}; {advice}");
    }

    private List<Entry> Entries()
    {
        if (Workbook.IsOne(source.Bytes))
            return Sheets();
        var text = JsonText.Unwrapped(source.Decode(options.Encoding));
        if (format is "json" or "or-datasets-json" || (format is null && JsonText.IsOne(text)))
            return Only(() => new JsonInstances(source, new JsonText(source, text), options).Read(format));
        var hasWords = text.AsSpan().ContainsAnyExcept(NumberCharacters);
        if (format == "dzn" || (format is null && hasWords && MiniZincData.IsOne(text)))
            return Only(new MiniZincData(source, text).Read);
        var mustBeTable = format is "cutlist" or "packingsolver" || (format is null && options.Columns is not null);
        var tables = new TextTables(source, text, choice);
        if (mustBeTable || (format is null && hasWords))
        {
            if (tables.Find() is [_, ..] found)
                return [.. EntriesOf(found, sheet: null)];
            if (new FreeList(source, text).Find() is { } list)
                return [.. EntriesOf([list], sheet: null)];
            if (mustBeTable)
                throw NoTable(tables.Tops());
        }
        if (format is null && text.IndexOf("\n{", StringComparison.Ordinal) is var brace and >= 0)
            throw source.Fault(2 + text.AsSpan(0, brace).Count('\n'), $"remove the text around this JSON, and any ```");
        var layouts = new NumberLayouts(source, NumberLine.Split(source, text), format);
        if (format is null && !layouts.HasHeader && ColumnAdvice.NoTable(source, tables.Tops(), choice) is { } fault)
            throw new InputException(fault.Message + layouts.Advice);
        var drafts = layouts.Read();
        return drafts.Count == 1 ? Only(() => drafts[0]) : drafts.ConvertAll(OneOfSeveral);
    }

    private InputException NoTable(IEnumerable<List<Row>> tops) =>
        ColumnAdvice.NoTable(source, tops, choice) ?? source.Fault($"there is no table: {TableNeeds}");

    private List<Entry> Sheets()
    {
        if (format is not (null or "cutlist"))
            throw source.Fault($"this is a workbook, which is read as a cut list and not as {format}");
        var sheets = new List<(string Name, List<PartsTable> Tables)>();
        var others = new List<(string Name, List<Row> Top)>();
        foreach (var (name, rows) in Workbook.Sheets(source))
        {
            var top = rows.Take(TableSearch.MostTitleRows).ToList();
            var found = HeaderSearch.ByHeadings(top, choice) ?? choice.HeaderByPlace(top) ?? HeaderSearch.BySizes(top);
            if (found is { } header)
                sheets.Add((name, TableSearch.From(header, rows, TableKind.Grid, choice)));
            else if (top.Exists(row => row.HasNumbers))
                others.Add((name, top));
        }
        if (sheets.Count == 0)
            throw NoTable(others.Select(sheet => sheet.Top));
        var otherNames = others.ConvertAll(sheet => Source.Quote(sheet.Name));
        if (others.Count > 0)
            source.Notes.Add($"No cut list was found in the sheet {Source.FirstFew(otherNames)}.");
        var entries = sheets.SelectMany(sheet => EntriesOf(sheet.Tables, sheet.Name)).ToList();
        return sheets.Count == 1 ? entries : entries.ConvertAll(entry => Named(entry with { Header = null }));
    }

    /// <summary>One of several tables is named by its title, or else by its line.</summary>
    private IEnumerable<Entry> EntriesOf(List<PartsTable> tables, string? sheet)
    {
        if (tables is [var only])
            return [new Entry(sheet ?? "", () => ReadCutList(only, sheet))];
        return tables.Select(table =>
        {
            var title =
                table.Header.Title is [.., var last] && last.Text.Length <= LongestName
                    ? last.Text
                    : Invariant($"line {table.Header.Line}");
            var name = sheet is null ? title : $"{sheet} {title}";
            return Named(new Entry(name, () => ReadCutList(table, sheet), Header: table.Header));
        });
    }

    /// <summary>The same entry, whose instance is named after it and the file.</summary>
    private Entry Named(Entry entry)
    {
        return entry with { Read = Read };

        Draft Read()
        {
            var draft = entry.Read();
            draft.Name = $"{Path.GetFileNameWithoutExtension(source.Name)}-{entry.Name}";
            return draft;
        }
    }

    private Draft ReadCutList(PartsTable table, string? sheet)
    {
        if (sheet is null && format is null)
            PackingSolverFiles.RefuseIfNoItems(source, table.Header, options.Encoding);
        var draft = new CutList(source, options, table).Read();
        return sheet is null ? PackingSolverFiles.Complete(source, draft, options, format) : draft;
    }

    /// <summary>An instance in a file. Only the one chosen has to be free of faults.</summary>
    private sealed record Entry(string Name, Func<Draft> Read, string Summary = "", TableHeader? Header = null);
}
