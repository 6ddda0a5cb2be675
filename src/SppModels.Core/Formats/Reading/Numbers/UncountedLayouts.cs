namespace SppModels.Formats;

/// <summary>
/// Lists of numbers whose header does not show their layout: ESICUP's, and a width followed by rows. They look like
/// other layouts transposed or cut short, so most are read only when <c>--format</c> names them.
/// </summary>
internal sealed class UncountedLayouts(Source source, List<NumberLine> lines)
{
    public const string Esicup = "esicup";
    public const string WidthRows = "w-rows";

    public Draft Read(string format)
    {
        if (lines.FindIndex(line => line.Rest is not null) is var wordy and >= 0)
            throw source.Fault(lines[wordy].Line, $"{Source.Quote(lines[wordy].Rest!)} is not a number");
        var layout = format == Esicup ? EsicupLayout() : WidthRowsLayout();
        var expected =
            format == Esicup
                ? "L W / m / rows l w copies; m L W / rows value l w copies; or W / H / m / rows w h value copies"
                : "W or W H, and then rows of w h or w h copies";
        return Build(
            layout
                ?? throw source.Fault(
                    lines.Count > 0 ? lines[0].Line : 1,
                    $"this is not {format}, which has {expected}"
                )
        );
    }

    /// <summary>
    /// A width followed by rows of w h, if the file cannot be a count, a strip and rows. Otherwise null.
    /// </summary>
    public Draft? Detect()
    {
        if (
            WidthRowsLayout() is not { Row.Copies: null } layout
            || lines[0].Count != 1
            || lines.Exists(line => line.Rest is not null)
        )
            return null;
        var rows = lines[1..];
        var isTooNarrowForStrip = rows.Skip(1)
            .Any(row => Math.Min(row.Value(0) ?? 0, row.Value(1) ?? 0) > rows[0].Value(0));
        var isWideEnough = rows.TrueForAll(row => row.Value(0) <= lines[0].Value(0));
        return isTooNarrowForStrip && isWideEnough && !lines[0].Says(0, rows.Count - 1) ? Build(layout) : null;
    }

    /// <summary>The formats here that would read the file, as advice to end a message with.</summary>
    public string Advice()
    {
        var advice = "";
        if (EsicupLayout() is { } esicup)
            advice += $"; for ESICUP's layout with rows of {esicup.Row.Row}, give --format {Esicup}";
        if (WidthRowsLayout() is { } widthRows)
            advice += $"; for the strip's width and then rows of {widthRows.Row.Row}, give --format {WidthRows}";
        return advice;
    }

    private bool AreRows(int from, int numbers) =>
        lines.Count > from && lines.Skip(from).All(line => line.Count == numbers);

    private Shape? EsicupLayout() =>
        lines switch
        {
            [{ Count: 2 } box, { Count: 1 } count, ..] when AreRows(2, 3) && count.Says(0, lines.Count - 2) =>
                new Shape(new(Esicup, "l w copies", Width: 1, Height: 0, Copies: 2), 2, box[1], box[0]),
            [{ Count: 3 } top, ..] when AreRows(1, 4) && top.Says(0, lines.Count - 1) => new Shape(
                new(Esicup, "value l w copies", Width: 2, Height: 1, Copies: 3),
                1,
                top[2],
                top[1]
            ),
            [{ Count: 1 } width, { Count: 1 } height, { Count: 1 } count, ..]
                when AreRows(3, 4) && count.Says(0, lines.Count - 3) => new Shape(
                new(Esicup, "w h value copies", Width: 0, Height: 1, Copies: 3),
                3,
                width[0],
                height[0]
            ),
            _ => null,
        };

    private Shape? WidthRowsLayout() =>
        lines switch
        {
            [{ Count: 1 or 2 } strip, ..] when AreRows(1, 2) => new Shape(
                new(WidthRows, "w h", Width: 0, Height: 1),
                1,
                strip[0],
                strip[1]
            ),
            [{ Count: 1 or 2 } strip, ..] when AreRows(1, 3) => new Shape(
                new(WidthRows, "w h copies", Width: 0, Height: 1, Copies: 2),
                1,
                strip[0],
                strip[1]
            ),
            _ => null,
        };

    private Draft Build(Shape layout)
    {
        var draft = new Draft(layout.Row.Format, lines[0].Line) { Width = layout.Width, BoxHeight = layout.Height };
        foreach (var row in lines.Skip(layout.HeaderLines))
            draft.Items.Add(layout.Row.ItemIn(row, draft.Items.Count));
        return draft;
    }

    private sealed record Shape(RowLayout Row, int HeaderLines, Cell Width, Cell Height);
}
