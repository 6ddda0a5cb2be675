namespace SppModels.Formats;

/// <summary>Finds the tables in the rows of a text or a sheet.</summary>
internal static class TableSearch
{
    /// <summary>How many rows of title may stand above a header.</summary>
    public const int MostTitleRows = 100;

    /// <summary>The last table takes the rest of the rows. A list of more would help nobody to choose.</summary>
    private const int MostTables = 1000;

    /// <summary>The table that starts with a header, and every other table below it.</summary>
    public static List<PartsTable> From(TableHeader first, IEnumerable<Row> rows, TableKind kind, ColumnChoice choice)
    {
        var headers = Headers(first, rows, choice);
        var tables = new List<PartsTable>();
        for (var i = 0; i < headers.Count; i++)
        {
            var start = headers[i].FirstBodyLine;
            var end = i + 1 < headers.Count ? FirstLineOf(headers[i + 1]) : int.MaxValue;
            var body = rows.SkipWhile(row => row.Line < start).TakeWhile(row => row.Line < end);
            tables.Add(new PartsTable(headers[i], body, kind));
        }
        return tables;
    }

    private static int FirstLineOf(TableHeader header) => header.Title.Length > 0 ? header.Title[0].Line : header.Line;

    private static List<TableHeader> Headers(TableHeader first, IEnumerable<Row> rows, ColumnChoice choice)
    {
        List<TableHeader> headers = [first];
        var textRows = new List<Row>();
        var lastNumberLine = 0;
        foreach (var row in rows.SkipWhile(row => row.Line < first.FirstBodyLine))
        {
            if (!row.HasNumbers)
            {
                if (textRows.Count < MostTitleRows)
                    textRows.Add(row);
                continue;
            }
            var mayFollowHeader = textRows.Count > 0 && headers.Count < MostTables;
            if (mayFollowHeader && HeaderSearch.ByHeadings([.. textRows, row], choice) is { } next)
            {
                if (lastNumberLine > 0 && !GoesOn(headers[^1], next, lastNumberLine, choice))
                    headers.Add(next);
                else if (lastNumberLine == 0)
                    headers[^1] = next;
            }
            textRows.Clear();
            lastNumberLine = row.Line;
        }
        return headers;
    }

    /// <summary>
    /// Whether a header only repeats the last: straight after a row, at the top of a page, or anywhere if the user says
    /// that all is one material.
    /// </summary>
    private static bool GoesOn(TableHeader last, TableHeader next, int lastNumberLine, ColumnChoice choice)
    {
        if (!Array.TrueForAll(next.Rows, last.IsRepeatedBy))
            return false;
        if (choice.Denies(Term.Material))
            return true;
        if (next.Title.Length == 0)
            return next.Line == lastNumberLine + 1;
        return Array.TrueForAll(next.Title, row => Sections.IsPlace(row.Text));
    }
}
