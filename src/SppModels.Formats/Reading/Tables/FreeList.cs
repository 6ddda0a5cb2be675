namespace SppModels.Formats;

/// <summary>
/// A list with no columns, in which each line gives a size: <c>600 x 400 x 2</c>, <c>2 @ 24" x 36"</c> or
/// <c>Shelf: 80x30 cm (4)</c>. It becomes a table of the sizes, and then the quantity, the label and the material.
/// </summary>
internal sealed class FreeList(Source source, string text)
{
    private const int SizeColumns = 3;

    /// <summary>With this many words around it, a size may stand in a sentence or a title.</summary>
    private const int SentenceWords = 4;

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
        CheckNumbering(lines);
        CheckOutsiders(lines);
        var title = lines.TakeWhile(line => line.Part is null).Select(line => TextRow(line.Line, line.Text)).ToArray();
        var named = title.Select(row => ColumnHeading.Of(row.Text).Sides).LastOrDefault(sides => sides is not null);
        var hasQuantity = parts.Exists(part => !part.Quantity.IsEmpty);
        var order = SizeOrder.Of(named, parts.ConvertAll(part => part.Sizes), hasQuantity);
        var start = lines[title.Length].Line;
        if (title is [.., var above] && hasQuantity && MayHeadOtherNumbers(above.Text))
            throw source.Fault(
                above.Line,
                $"{Source.Quote(above.Text)} may be a header, under which the last numbers are no copies",
                "if so, give each size a cell with nothing else in it, between semicolons; if not, delete the line"
            );
        var body = Lines()
            .Skip(title.Length)
            .Select(line => line.Part is { } part ? PartRow(line.Line, part, order) : TextRow(line.Line, line.Text));
        return new PartsTable(new TableHeader(Headings(order, parts), [], title, start), body, TableKind.Grid);
    }

    private static ColumnHeading[] Headings(SizeOrder order, List<FreeLine> parts)
    {
        var names = new string[SizeColumns];
        names[order.Across] = "width";
        names[order.Along] = "length";
        names[order.Third] = order.ThirdIs switch
        {
            _ when parts.TrueForAll(part => part.Sizes.Cells.Length < SizeColumns) => "",
            Term.Quantity => "quantity",
            Term.Depth => "depth",
            _ => "the other number",
        };
        var quantity = parts.Exists(part => !part.Quantity.IsEmpty) ? "quantity" : "";
        var material = parts.Exists(part => part.Material.Length > 0) ? "material" : "";
        var oriented = parts.Exists(part => part.MayNotTurn) ? "oriented" : "";
        return Array.ConvertAll([.. names, quantity, "label", material, oriented], ColumnHeading.Of);
    }

    private static bool MayHeadOtherNumbers(string text) =>
        Folding.Words(text) is [_, .., var last]
        && !text.EndsWith(':')
        && !text.Any(char.IsAsciiDigit)
        && ColumnHeading.Of(UnitNames.Of(last) is null ? last : Folding.Words(text)[^2]).Hint
            is Term.Thickness
                or Term.Money
                or Term.Feature;

    private static Row TextRow(int line, string content) => new(line, [new Cell(content)]);

    private static Row PartRow(int line, FreeLine part, SizeOrder order)
    {
        var sizes = new Cell[SizeColumns];
        (sizes[order.Across], sizes[order.Along], sizes[order.Third]) = order.Apply(part.Sizes);
        Cell[] words = [new(part.Label), new(part.Material), new(part.MayNotTurn ? "yes" : "")];
        return new Row(line, [.. sizes, part.Quantity, .. words]);
    }

    /// <summary>Numbers that run 1, 2, 3 before the names may number the lines.</summary>
    private void CheckNumbering(List<ListLine> lines)
    {
        const string Advice = "write '2.' for a line's number, and '2 x' for copies";
        var parts = lines.FindAll(line => line.Part is not null);
        var countsUp = parts
            .Index()
            .All(line => line.Item.Part!.HasBareCount && CellText.Count(line.Item.Part.Quantity) == line.Index + 1);
        if (countsUp && parts.Count > 1)
            throw source.Fault(parts[0].Line, $"the first numbers may count the lines or the copies", Advice);
    }

    /// <summary>
    /// A size in a title or a sentence is no part. Such a line has no copies, and is unlike the list.
    /// </summary>
    private void CheckOutsiders(List<ListLine> lines)
    {
        const string Advice = "if so, start it with '# '; if not, give its copies, as in '1 @ 600 x 400'";
        var parts = lines.FindAll(line => line.Part is not null);
        var uncounted = parts.Count(line => line.Part!.Quantity.IsEmpty);
        var hasBlock = parts.Exists(HasNeighbour);
        foreach (var line in parts)
        {
            if (line.Part is not { Quantity.IsEmpty: true, HasBullet: false } part)
                continue;
            var isSentence = Folding.Words(part.Label).Count >= SentenceWords;
            var isOnlyUncounted = uncounted == 1 && parts.Count > 1;
            var standsApart = hasBlock && !HasNeighbour(line);
            var mayBeTitle = line == lines[0] && part.Label.Length > 0 && (isOnlyUncounted || standsApart);
            if (mayBeTitle || (isSentence && standsApart) || (isOnlyUncounted && (isSentence || standsApart)))
                throw source.Fault(line.Line, $"{Source.Quote(line.Text)} may be a remark and no part", Advice);
        }

        bool HasNeighbour(ListLine line) => parts.Exists(other => Math.Abs(other.Line - line.Line) == 1);
    }

    private IEnumerable<ListLine> Lines()
    {
        using var reader = new StringReader(text);
        for (var line = 1; reader.ReadLine() is { } content; line++)
        {
            content = content.Trim();
            if (!content.Any(char.IsLetterOrDigit))
                continue;
            var part = FreeLine.Parse(source, line, content);
            var kept = part is null ? Prose.WithoutOtherNumbers(content) : content;
            if (kept.Length > 0)
                yield return new ListLine(line, kept, part);
        }
    }

    /// <summary>A line that is not empty, and its part if it gives one.</summary>
    private sealed record ListLine(int Line, string Text, FreeLine? Part);
}
