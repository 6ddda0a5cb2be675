using System.Buffers;
using System.Globalization;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Tells a file's format from its content, and chooses among the instances in it.</summary>
internal sealed class InstanceReader(Source source, ReadOptions options)
{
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

    private const int MostListed = 60;

    /// <summary>A text with no other characters has no headings, so no header is looked for in it.</summary>
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789 \t\n.,;-");

    /// <summary>The format that the user named, or null to tell it from the content.</summary>
    private readonly string? format = FormatNamed(options.Format);

    /// <summary>The first bytes of a compound file, such as an .xls workbook or an encrypted .xlsx.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The first bytes of a zip archive, such as an .xlsx workbook.</summary>
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>The file's only instance, or the one selected.</summary>
    public InstanceFile One()
    {
        const string Advice = "choose one with --select and its number or name";
        var entries = Selected();
        if (entries.Count != 1)
            throw source.Fault($"there are {entries.Count} instances: {Advice}: {List(entries)}");
        return Build(entries[0]);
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
        }
        return files;
    }

    private static string? FormatNamed(string? given) =>
        given?.ToLowerInvariant() switch
        {
            null or "auto" => null,
            "bologna-txt" => "bologna",
            "csv" or "xlsx" => "cutlist",
            var name when Array.IndexOf(Formats, name) >= 0 => name,
            var name => throw new InputException(
                $"there is no format {Source.Quote(name)}; choose from {string.Join(", ", Formats)}"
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

    private InstanceFile Build(Entry entry)
    {
        var draft = entry.Read();
        var choosesStock = options.Material is not null || options.Thickness is not null;
        if (choosesStock && draft.Format is not ("cutlist" or "packingsolver"))
            throw source.Fault($"--material and --thickness are for cut lists, and this is {draft.Format}");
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
            entries.Count == 1 ? "the file holds only one" : $"--select takes a number or a name: {List(entries)}";
        throw source.Fault($"there is no instance {Source.Quote(wanted)}; {advice}");
    }

    private List<Entry> Entries()
    {
        if (source.Bytes.AsSpan().StartsWith(CompoundFileSignature))
            throw source.Fault($"this is an .xls workbook, or one with a password: save it as plain .xlsx or as CSV");
        if (source.Bytes.AsSpan().StartsWith(ZipSignature))
            return Sheets();
        var text = source.Decode(options.Encoding);
        if (IsJson(text))
            return Only(() => new JsonInstances(source, text).Read(format));
        if (MayBeCutList(text))
        {
            if (Delimited.Find(source, text, Columns.IsHeader) is { } rows)
                return Only(() => ReadCutList(rows));
            if (format is not null)
                throw source.Fault(1, $"{Columns.Expected}");
        }
        var drafts = new NumberLayouts(source, NumberLine.Split(source, text), format).Read();
        return drafts.Count == 1 ? Only(() => drafts[0]) : drafts.ConvertAll(OneOfSeveral);
    }

    private bool IsJson(string text)
    {
        if (format is not null)
            return format is "json" or "or-datasets-json";
        return text.AsSpan().TrimStart() is ['{', ..] or ['[', '{' or '\n', ..];
    }

    private bool MayBeCutList(string text)
    {
        if (format is not null)
            return format is "cutlist" or "packingsolver";
        return text.AsSpan().ContainsAnyExcept(NumberCharacters);
    }

    private Draft ReadCutList(IEnumerable<Row> rows)
    {
        var draft = new CutList(source, options).Read(rows);
        return PackingSolverFiles.Complete(source, draft, options, format);
    }

    private List<Entry> Sheets()
    {
        if (format is not (null or "cutlist"))
            throw source.Fault($"this is a workbook, which is read as a cut list and not as {format}");
        var workbook = new Workbook(source);
        var sheets = workbook.SheetsWith(Columns.IsHeader);
        if (sheets.Count == 0)
            throw source.Fault($"in no sheet is there a cut list: {Columns.Expected}");
        return sheets.ConvertAll(sheet => new Entry(sheet, () => ReadSheet(sheet)));

        Draft ReadSheet(string sheet)
        {
            var rows = workbook.Rows(sheet).SkipWhile(row => !Columns.IsHeader(row));
            var draft = new CutList(source, options).Read(rows);
            if (sheets.Count > 1)
                draft.Name = $"{Path.GetFileNameWithoutExtension(source.Name)}-{sheet}";
            return draft;
        }
    }

    /// <summary>An instance in a file. Only the one chosen has to be free of faults.</summary>
    private sealed record Entry(string Name, Func<Draft> Read, string Summary = "");
}
