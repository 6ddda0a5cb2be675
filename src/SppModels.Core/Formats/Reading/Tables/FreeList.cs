namespace SppModels.Formats;

/// <summary>
/// A list with no columns, in which each line gives a size: <c>600 x 400 x 2</c>, <c>2 @ 24" x 36"</c> or
/// <c>Shelf: 80x30 cm (4)</c>. It becomes a table of the sizes, and then the quantity, the label and the material.
/// </summary>
internal sealed class FreeList(Source source, string text)
{
    private const int SizeColumns = 3;

    /// <summary>The table, or null if no line near the top has a size, or if some line there is only numbers.</summary>
    public PartsTable? Find()
    {
        var top = Delimited.TopOf(text).Split('\n').Take(TableSearch.MostTitleRows).ToList();
        var first = top.FindIndex(FreeLine.HasSize);
        if (first < 0 || top.Exists(FreeLine.IsOnlyNumbers))
            return null;
        var lines = Lines().Take(TableSearch.MostTitleRows).ToList();
        var parts = lines.Select(line => line.Part).OfType<FreeLine>().ToList();
        if (parts.Count == 0)
            return null;
        var title = lines.TakeWhile(line => line.Part is null).Select(line => TextRow(line.Line, line.Text)).ToArray();
        var named = title.Select(row => ColumnHeading.Of(row.Text).Sides).LastOrDefault(sides => sides is not null);
        var hasQuantity = parts.Exists(part => !part.Quantity.IsEmpty);
        var order = SizeOrder.Of(named, parts.ConvertAll(part => part.Sizes), hasQuantity);
        var start = lines[title.Length].Line;
        var body = Lines()
            .Skip(title.Length)
            .Select(line => line.Part is { } part ? PartRow(line.Line, part, order) : TextRow(line.Line, line.Text));
        return new PartsTable(new TableHeader(Headings(order, hasQuantity), [], title, start), body, TableKind.Grid);
    }

    private static ColumnHeading[] Headings(SizeOrder order, bool hasQuantity)
    {
        var names = new string[SizeColumns];
        names[order.Across] = "width";
        names[order.Along] = "length";
        names[order.Third] = order.ThirdIs switch
        {
            Term.Quantity => "quantity",
            Term.Depth => "depth",
            _ => "the other number",
        };
        string[] all = [.. names, hasQuantity ? "quantity" : "", "label", "material"];
        return Array.ConvertAll(all, ColumnHeading.Of);
    }

    private static Row TextRow(int line, string content) => new(line, [new Cell(content)]);

    private static Row PartRow(int line, FreeLine part, SizeOrder order)
    {
        var sizes = new Cell[SizeColumns];
        (sizes[order.Across], sizes[order.Along], sizes[order.Third]) = order.Apply(part.Sizes);
        return new Row(line, [.. sizes, part.Quantity, new Cell(part.Label), new Cell(part.Material)]);
    }

    private IEnumerable<(int Line, string Text, FreeLine? Part)> Lines()
    {
        using var reader = new StringReader(text);
        for (var line = 1; reader.ReadLine() is { } content; line++)
        {
            content = content.Trim();
            if (content.Any(char.IsLetterOrDigit))
                yield return (line, content, FreeLine.Parse(source, line, content));
        }
    }
}
