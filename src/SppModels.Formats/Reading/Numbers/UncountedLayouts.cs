namespace SppModels.Formats;

/// <summary>
/// Lists of numbers whose header does not show their layout: ESICUP's, and a width followed by rows. They look like
/// other layouts transposed or cut short, so most are read only when the user names them.
/// </summary>
internal sealed class UncountedLayouts(Source source, List<NumberLine> lines)
{
    public const string Esicup = "esicup";
    public const string WidthRows = "w-rows";
    public const string CopiesRows = "copies-rows";

    private static readonly Shape WidthAndPairs = new("W", new(WidthRows, "w h", Width: 0, Height: 1));

    private static readonly Shape[] Shapes =
    [
        new("H W / m", new(Esicup, "l w copies", Width: 1, Height: 0, Copies: 2)),
        new("m H W", new(Esicup, "value l w copies", Width: 2, Height: 1, Copies: 3)),
        new("W / H / m", new(Esicup, "w h value copies", Width: 0, Height: 1, Copies: 3)),
        WidthAndPairs,
        new("W H", WidthAndPairs.Row),
        new("W", new(WidthRows, "w h copies", Width: 0, Height: 1, Copies: 2)),
        new("W H", new(WidthRows, "w h copies", Width: 0, Height: 1, Copies: 2)),
        new("W", new(CopiesRows, "copies w h", Width: 1, Height: 2, Copies: 0)),
        new("W n", new(CopiesRows, "copies w h", Width: 1, Height: 2, Copies: 0)),
    ];

    public Draft Read(string format)
    {
        if (lines.FindIndex(line => line.Rest is not null) is var wordy and >= 0)
            throw source.Fault(lines[wordy].Line, $"{Source.Quote(lines[wordy].Rest!)} is not a number");
        var named = Array.FindAll(Shapes, shape => shape.Row.Format == format);
        if (Array.Find(named, Fits) is { } fitting)
            return Build(fitting);
        var expected = string.Join("; or ", named.Select(shape => shape.Text));
        throw source.Fault(lines is [var first, ..] ? first.Line : 1, $"this is not {format}, which has {expected}");
    }

    /// <summary>
    /// A width followed by rows of w h, if the file cannot be a count, a strip and rows. Otherwise null.
    /// </summary>
    public Draft? Detect()
    {
        if (!Fits(WidthAndPairs) || lines.Exists(line => line.Rest is not null))
            return null;
        var rows = lines[1..];
        var isTooNarrowForStrip = rows.Skip(1)
            .Any(row => Math.Min(row.Value(0) ?? 0, row.Value(1) ?? 0) > rows[0].Value(0));
        var isWideEnough = rows.TrueForAll(row => row.Value(0) <= lines[0].Value(0));
        return isTooNarrowForStrip && isWideEnough && !lines[0].Says(0, rows.Count - 1) ? Build(WidthAndPairs) : null;
    }

    /// <summary>The formats here that would read the file, as advice to end a message with.</summary>
    public string Advice() =>
        string.Concat(
            Shapes.Where(Fits).Select(shape => $"; for {shape.Text}, give {Source.AsFormat(shape.Row.Format)}")
        );

    private bool Fits(Shape shape)
    {
        var header = shape.HeaderLines;
        var rowLength = shape.Row.Row.Split(' ').Length;
        return lines.Count > header.Length
            && lines
                .Index()
                .All(line => line.Item.Count == (header.ElementAtOrDefault(line.Index)?.Length ?? rowLength))
            && (
                Named(shape, "m") is { IsEmpty: true }
                || CellText.Count(Named(shape, "m")) == lines.Count - header.Length
            );
    }

    private Cell Named(Shape shape, string letter)
    {
        var line = Array.FindIndex(shape.HeaderLines, letters => letters.Contains(letter));
        return line < 0 ? Cell.Empty : lines[line][Array.IndexOf(shape.HeaderLines[line], letter)];
    }

    private Draft Build(Shape shape)
    {
        var draft = new Draft(shape.Row.Format, lines[0].Line) { Width = Named(shape, "W") };
        draft.BoxHeight = Named(shape, "H");
        foreach (var row in lines.Skip(shape.HeaderLines.Length))
            draft.Items.Add(shape.Row.ItemIn(row, draft.Items.Count));
        return draft;
    }

    /// <param name="Header">
    /// Its lines, between slashes: W and H are the box, m counts the rows, and n is not read.
    /// </param>
    /// <param name="Row">Its rows.</param>
    private sealed record Shape(string Header, RowLayout Row)
    {
        public string[][] HeaderLines => Array.ConvertAll(Header.Split(" / "), line => line.Split(' '));

        public string Text => $"{Header} / rows of {Row.Row}";
    }
}
