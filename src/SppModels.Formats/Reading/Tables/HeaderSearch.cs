namespace SppModels.Formats;

/// <summary>Finds a table's header among some rows: one row or two, and perhaps a row of units.</summary>
internal static class HeaderSearch
{
    /// <summary>A wider row is no header, and is not searched.</summary>
    public const int MostColumns = 1000;

    /// <summary>The first header whose headings name both sides, or null.</summary>
    /// <param name="rows">The rows to search, and at least one below them.</param>
    /// <param name="choice">What the user says of the columns.</param>
    /// <param name="areWords">Whether the rows were split at every space, so that any sentence has columns.</param>
    public static TableHeader? ByHeadings(List<Row> rows, ColumnChoice choice, bool areWords = false)
    {
        for (var at = 0; at < rows.Count; at++)
        {
            if (rows[at].Cells.Length > MostColumns)
                continue;
            var headings = HeadingsOf(rows[at]);
            if (at + 1 < rows.Count && AreOneHeader(rows[at], rows[at + 1], choice))
            {
                var joined = Joined(headings, rows[at + 1]);
                if (choice.FindsSidesIn(joined) && IsBorneOut(joined, at + 2))
                    return Completed(rows, at, at + 2, joined);
            }
            var isSizeAlone = headings.Length == 1 && at + 1 < rows.Count && rows[at + 1].HasNumbers;
            if ((headings.Length > 1 || isSizeAlone) && choice.FindsSidesIn(headings) && IsBorneOut(headings, at + 1))
                return Completed(rows, at, at + 1, headings);
        }
        return null;

        bool IsBorneOut(ColumnHeading[] headings, int below) =>
            choice.NamesSides || HasSizesBelow(headings, rows.Skip(below), areWords);
    }

    /// <summary>
    /// The header of a table that starts with the first row to have numbers in these columns, or null.
    /// </summary>
    public static TableHeader? ByNumbers(List<Row> rows, int[] columns)
    {
        var first = rows.FindIndex(row => Array.TrueForAll(columns, column => CellText.IsNumberOrSize(row[column])));
        if (first < 0 || rows[first].Cells.Length > MostColumns)
            return null;

        // A first part with a mistyped size must not pass for a header.
        while (first > 0 && Reaches(rows[first - 1]) && HasAnyNumber(rows[first - 1]))
            first--;
        var top = first - 1;
        if (top > 0 && IsUnitRow(rows[top]))
            top--;
        if (top >= 0 && Reaches(rows[top]) && rows[top].Cells.Length <= MostColumns)
            return Completed(rows, top, top + 1, HeadingsOf(rows[top]));
        var unnamed = Array.ConvertAll(rows[first].Cells, _ => ColumnHeading.Of(""));
        return new TableHeader(unnamed, [], [.. rows[..first]], rows[first].Line);

        bool Reaches(Row row) => row.Cells.Length > columns.Max() && row.Filled > 1;

        bool HasAnyNumber(Row row) => Array.Exists(columns, column => CellText.IsNumberOrSize(row[column]));
    }

    /// <summary>
    /// The header above the first numbers, if it spans them, and some column holds mostly sizes such
    /// as 600 x 400. That column is the size, whatever its heading. Otherwise null.
    /// </summary>
    public static TableHeader? BySizes(List<Row> rows)
    {
        var first = rows.FindIndex(row => row.HasNumbers);
        var top = rows.ElementAtOrDefault(first - 1);
        if (top is not { Filled: > 1, Cells.Length: <= MostColumns } || top.Text.EndsWith(':'))
            return null;
        var parts = rows.FindAll(row => row.HasNumbers && !Totals.IsLabelled(row));
        var headings = HeadingsOf(top);
        var columns = Enumerable.Range(0, headings.Length);
        var sizes = columns
            .Where(column => 2 * parts.Count(row => FreeLine.HasSize(row[column].Text)) > parts.Count)
            .ToList();
        foreach (var column in sizes)
            headings[column] = headings[column].AsSize();
        var isTable = sizes.Exists(column => SizeText.IsSize(rows[first][column])) && rows[first].Filled > 1;
        return isTable && rows[first].Cells.Length <= top.Cells.Length
            ? Completed(rows, first - 1, first, headings)
            : null;
    }

    /// <summary>A title may speak of sizes too, as in <c>sizes in cm</c>. But no sizes stand below its words.</summary>
    private static bool HasSizesBelow(ColumnHeading[] headings, IEnumerable<Row> below, bool areWords)
    {
        var times = Array.FindIndex(headings, heading => heading.Text is "x" or "×");
        var namesSides =
            times > 0 && headings.ElementAtOrDefault(times + 1)?.Meaning is >= Term.Width and <= Term.Height;
        if (areWords && namesSides && (times == 1 || headings[..times].Any(word => word.Hint == Term.Unknown)))
            return false;
        var width = Array.FindIndex(headings, heading => heading.Meaning == Term.Width);
        var size = Array.FindIndex(headings, heading => heading.Meaning == Term.Size);
        var rows = below.Where(row => row.HasNumbers && row.Cells.Length <= 2 * headings.Length).ToList();
        if (width >= 0)
            return !areWords || !below.Any() || rows.Exists(row => CellText.IsNumber(row[width]));
        return size < 0 || rows.Exists(row => SizeText.IsSize(row[size]) || SizeText.IsTimes(row[size + 1]));
    }

    /// <summary>B and C abbreviate sides in some languages, but not after an A.</summary>
    private static ColumnHeading[] HeadingsOf(Row row) =>
        row.Cells is [{ Text: "a" or "A" }, { Text: "b" or "B" }, { Text: "c" or "C" }, ..]
            ? Array.ConvertAll(row.Cells, cell => new ColumnHeading(cell.Text, [], Unit: null))
            : Array.ConvertAll(row.Cells, cell => ColumnHeading.Of(cell.Text));

    /// <summary>
    /// The header that takes up the rows from top to end, and a row of units below them if there is one.
    /// </summary>
    private static TableHeader Completed(List<Row> rows, int top, int end, ColumnHeading[] headings)
    {
        if (end < rows.Count && IsUnitRow(rows[end]))
        {
            for (var column = 0; column < headings.Length; column++)
                headings[column] = headings[column].WithUnit(ColumnHeading.Of(rows[end][column].Text).Unit);
            end++;
        }
        return new TableHeader(headings, [.. rows[top..end]], [.. rows[..top]], rows[end - 1].Line + 1);
    }

    private static bool IsUnitRow(Row row) =>
        !row.HasNumbers && row.Cells.Length <= MostColumns && HeadingsOf(row).Count(heading => heading.IsOnlyUnit) >= 2;

    /// <summary>Whether a row is the upper half of a header, and neither a title nor the whole header.</summary>
    private static bool AreOneHeader(Row upper, Row lower, ColumnChoice choice)
    {
        var isTitle = upper.Filled == 1 && !upper[0].IsEmpty;
        if (isTitle || lower.Filled < 2 || lower.Cells.Length > MostColumns || upper.HasNumbers || lower.HasNumbers)
            return false;
        if (IsUnitRow(lower))
            return false;
        var below = HeadingsOf(lower);
        var isWholeAbove = choice.FindsSidesIn(HeadingsOf(upper));
        if (!choice.FindsSidesIn(below))
            return !isWholeAbove || below.Count(heading => heading.IsOnlyQualifier) >= 2;

        // The lower row would do alone, so the upper one must add something to it.
        var fillsGap = Enumerable
            .Range(0, upper.Cells.Length)
            .Any(column => lower[column].IsEmpty && !upper[column].IsEmpty);
        var hasTwins = below.Count(heading => heading.Meaning == Term.Width) > 1;
        var sharesCell = upper.Cells.Zip(lower.Cells).Any(pair => !pair.First.IsEmpty && pair.First == pair.Second);
        return isWholeAbove || fillsGap || hasTwins || sharesCell;
    }

    /// <summary>An upper heading spans the empty cells to its right.</summary>
    private static ColumnHeading[] Joined(ColumnHeading[] upper, Row lower)
    {
        var joined = new ColumnHeading[Math.Max(upper.Length, lower.Cells.Length)];
        var group = ColumnHeading.Of("");
        for (var column = 0; column < joined.Length; column++)
        {
            var hasOwn = column < upper.Length && upper[column].Text.Length > 0;
            if (hasOwn)
                group = upper[column];
            var below = ColumnHeading.Of(lower[column].Text);
            joined[column] = hasOwn || below.Text.Length > 0 ? below.Under(group) : below;
        }
        return joined;
    }
}
