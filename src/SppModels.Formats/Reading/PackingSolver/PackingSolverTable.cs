namespace SppModels.Formats;

/// <summary>One of packingsolver's CSV files, whose cells it finds by their exact headings.</summary>
internal sealed class PackingSolverTable
{
    private readonly Row header;

    private PackingSolverTable(Source source, IEnumerable<Row> rows)
    {
        Source = source;
        header = rows.First();
        Rows = rows.Skip(1);
    }

    public Source Source { get; }

    public IEnumerable<Row> Rows { get; }

    /// <summary>The table in a file, or null if there is no file, or no table with this heading in it.</summary>
    public static PackingSolverTable? Read(string? path, string heading, string? encoding) =>
        path is null ? null : In(new Source(path, InputFile.Read(path)), heading, encoding);

    public static PackingSolverTable? In(Source source, string heading, string? encoding)
    {
        if (source.Bytes.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
            return null;
        var rows = Delimited.Find(source, source.Decode(encoding), row => row.Cells.Contains(new Cell(heading)));
        return rows is null ? null : new PackingSolverTable(source, rows);
    }

    /// <summary>A row's cell under a heading, which is empty if there is no such column.</summary>
    public Cell At(Row row, string heading) => row[Array.IndexOf(header.Cells, new Cell(heading))];

    public decimal? Number(Row row, string heading) => Figure.Parse(At(row, heading))?.Value;
}
