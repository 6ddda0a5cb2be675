namespace SppModels.Formats;

/// <summary>A table that was found in a text or a sheet, before its columns have a meaning.</summary>
/// <param name="Header">Its headings.</param>
/// <param name="Body">The rows below them that are not empty. They can be gone through more than once.</param>
/// <param name="Kind">How its cells were told apart.</param>
internal sealed record PartsTable(TableHeader Header, IEnumerable<Row> Body, TableKind Kind)
{
    /// <summary>Enough rows to show what kind of thing each column holds.</summary>
    private const int SampleRows = 200;

    /// <summary>The first rows that may be parts.</summary>
    public List<Row> Sample()
    {
        var rows = Body.Take(SampleRows);
        return [.. rows.Where(row => row is { IsHidden: false, HasNumbers: true } && !Totals.IsLabelled(row))];
    }
}

/// <summary>The top of a table.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">The rows that give them: none if the table has no header, or up to three.</param>
/// <param name="Title">The rows of text above.</param>
/// <param name="FirstBodyLine">The first line that belongs to the body.</param>
internal sealed record TableHeader(ColumnHeading[] Headings, Row[] Rows, Row[] Title, int FirstBodyLine)
{
    /// <summary>The line that messages on the columns point to.</summary>
    public int Line => Rows.Length > 0 ? Rows[0].Line : FirstBodyLine;

    /// <summary>Whether a row is one of the header's again, as at the top of a new page.</summary>
    public bool IsRepeatedBy(Row row)
    {
        foreach (var own in Rows)
        {
            if (own.Cells.AsSpan().SequenceEqual(row.Cells))
                return true;
        }
        return false;
    }
}

internal enum TableKind
{
    /// <summary>Cells cannot shift, as in a sheet.</summary>
    Grid,

    /// <summary>Commas separate the cells, and may also stand in numbers.</summary>
    Commas,

    /// <summary>Any other separator, or spaces.</summary>
    Text,
}
