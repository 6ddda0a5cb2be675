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

    private static readonly SearchValues<char> OfNumbers = SearchValues.Create("0123456789 \t\n.,;-");

    private readonly string? format = options.Format?.ToLowerInvariant() switch
    {
        null or "auto" => null,
        "bologna-txt" => "bologna",
        "csv" or "xlsx" => "cutlist",
        var name => Array.IndexOf(Formats, name) >= 0
            ? name
            : throw new InputException(
                $"there is no format {Source.Quote(name)}; choose from {string.Join(", ", Formats)}"
            ),
    };

    /// <summary>The file's only instance, or the one selected.</summary>
    public InstanceFile One()
    {
        var entries = Selected();
        return entries.Count == 1
            ? Build(entries[0])
            : throw source.Fault(
                $"there are {entries.Count} instances: choose one with --select and its number or name: {List(entries)}"
            );
    }

    /// <summary>Every instance, or the one selected.</summary>
    public List<InstanceFile> All()
    {
        var entries = Selected();
        var shared = source.Notes.Count;
        return entries.ConvertAll(entry =>
        {
            source.Notes.RemoveRange(shared, source.Notes.Count - shared);
            return Build(entry);
        });
    }

    private static string List(List<Entry> entries) =>
        Source.Some([.. entries.Select((entry, k) => Invariant($"{k + 1} = {entry.Name}{entry.Summary}"))], 60);

    private static Entry Of(Draft draft) =>
        new(draft.Name ?? "", () => draft, Invariant($" ({draft.Items.Count} rows, W {draft.Width.Text})"));

    private InstanceFile Build(Entry entry)
    {
        var draft = entry.Read();
        if (draft.Format is not ("cutlist" or "packingsolver") && (options.Material ?? options.Thickness) is not null)
            throw source.Fault($"--material and --thickness are for cut lists, and this is {draft.Format}");
        return new InstanceBuilder(source, draft, options).Build();
    }

    private List<Entry> Selected()
    {
        if (options.DecimalMark is not (null or '.' or ','))
            throw new InputException("the decimal mark must be a point or a comma");
        var entries = Entries();
        if (options.Select is not { } wanted)
            return entries;
        return entries.Find(entry => entry.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } named
                ? [named]
            : int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= 1
            && number <= entries.Count
                ? [entries[number - 1]]
            : throw source.Fault(
                $"there is no instance {Source.Quote(wanted)}; {(entries.Count == 1 ? "the file holds only one" : $"--select takes a number or a name: {List(entries)}")}"
            );
    }

    private List<Entry> Entries()
    {
        if (source.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw source.Fault($"this is an .xls workbook, or one with a password: save it as plain .xlsx or as CSV");
        if (source.Bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return Sheets();
        var text = source.Decode(options.Encoding);
        if (
            format is "json" or "or-datasets-json"
            || (format is null && text.AsSpan().TrimStart() is ['{', ..] or ['[', '{' or '\n', ..])
        )
            return [new Entry("", () => new JsonInstances(source, text).Read(format))];
        if (format is "cutlist" or "packingsolver" || (format is null && text.AsSpan().ContainsAnyExcept(OfNumbers)))
        {
            if (Delimited.Find(source, text, Columns.IsHeader) is { } rows)
                return
                [
                    new Entry("", () =>
                        PackingSolverFiles.Complete(source, new CutList(source, options).Read(rows), options, format)
                    ),
                ];
            if (format is not null)
                throw source.Fault(1, $"{Columns.Expected}");
        }
        var drafts = new NumberLayouts(source, NumberLine.Split(source, text), format).Read();
        return drafts.Count == 1 ? [new Entry("", () => drafts[0])] : drafts.ConvertAll(Of);
    }

    private List<Entry> Sheets()
    {
        if (format is not (null or "cutlist"))
            throw source.Fault($"this is a workbook, which is read as a cut list and not as {format}");
        var workbook = new Workbook(source);
        var names = workbook.SheetsWith(Columns.IsHeader);
        return names.Count == 0
            ? throw source.Fault($"in no sheet is there a cut list: {Columns.Expected}")
            : names.ConvertAll(name => new Entry(name, () =>
            {
                var draft = new CutList(source, options).Read(
                    workbook.Rows(name).SkipWhile(row => !Columns.IsHeader(row))
                );
                draft.Name = names.Count > 1 ? $"{Path.GetFileNameWithoutExtension(source.Name)}-{name}" : null;
                return draft;
            }));
    }

    /// <summary>An instance in a file. Only the one chosen has to be free of faults.</summary>
    private sealed record Entry(string Name, Func<Draft> Read, string Summary = "");
}
