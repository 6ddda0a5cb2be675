using System.Buffers;

namespace SppModels.Formats;

/// <summary>
/// Finds the tables in a text. Its separator is the one under which some row near the top is a header.
/// </summary>
internal sealed class TextTables(Source source, string text, ColumnChoice choice)
{
    /// <summary>No separator: gaps of two or more spaces align the columns.</summary>
    private const string Gaps = "  ";

    /// <summary>In the order in which they are tried.</summary>
    private static readonly string[] Separators = ["\t", ";", ",", "|", "│", "，", Gaps, " "];

    private static readonly SearchValues<char> RuleCharacters = SearchValues.Create("-=+:_ ─━═┼┌┐└┘├┤┬┴|");

    private delegate TableHeader? HeaderFinder(List<Row> rows, bool areWords);

    /// <summary>The tables, of which there may be none.</summary>
    public List<PartsTable> Find()
    {
        // Under the wrong separator, a whole line is one cell, which may happen to read as the heading of a size.
        return Find((rows, areWords) => WithSeveralColumns(HeaderSearch.ByHeadings(rows, choice, areWords)))
            ?? Find((rows, _) => choice.HeaderByPlace(rows))
            ?? Find((rows, areWords) => HeaderSearch.ByHeadings(rows, choice, areWords))
            ?? Find((rows, areWords) => areWords ? null : HeaderSearch.BySizes(rows))
            ?? [];
    }

    /// <summary>The first rows under each separator.</summary>
    public IEnumerable<List<Row>> Tops() => Separators.Select(Top);

    private static TableHeader? WithSeveralColumns(TableHeader? header) => header?.Headings.Length > 1 ? header : null;

    /// <summary>Whether a row only draws a line, as <c>-----</c> and <c>|:--|--:|</c> do.</summary>
    private static bool IsRule(Row row) =>
        Array.TrueForAll(row.Cells, cell => !cell.Text.AsSpan().ContainsAnyExcept(RuleCharacters));

    /// <summary>A row of Markdown without the bars at its ends, and without the stars that make a cell bold.</summary>
    private static Row WithoutMarkup(Row row)
    {
        var cells = row.Cells.Length > 2 && row.Cells[0].IsEmpty ? row.Cells[1..] : row.Cells;
        if (cells.Length < row.Cells.Length && cells[^1].IsEmpty)
            cells = cells[..^1];
        return row with { Cells = Array.ConvertAll(cells, cell => new Cell(cell.Text.Trim('*'))) };
    }

    private List<PartsTable>? Find(HeaderFinder findHeader)
    {
        foreach (var separator in Separators)
        {
            if (findHeader(Top(separator), areWords: separator == " ") is not { } header)
                continue;
            var rows = Tidied(Whole(separator, header.Line), separator);

            // Only now that the header gives their places do aligned cells know their columns.
            if (separator == Gaps)
                header = findHeader([.. rows.Take(TableSearch.MostTitleRows)], areWords: false) ?? header;
            return TableSearch.From(header, rows, separator == "," ? TableKind.Commas : TableKind.Text, choice);
        }
        return null;
    }

    private List<Row> Top(string separator)
    {
        var top = Delimited.TopOf(text);
        if (!top.Contains(separator, StringComparison.Ordinal) && separator != Separators[0])
            return [];
        var rows =
            separator == Gaps
                ? AlignedText.Rows(source, top, headerLine: null)
                : Delimited.Rows(source, top, separator, int.MaxValue);
        return [.. Tidied(rows, separator).Take(TableSearch.MostTitleRows)];
    }

    private IEnumerable<Row> Whole(string separator, int headerLine) =>
        separator == Gaps
            ? AlignedText.Rows(source, text, headerLine)
            : Delimited.Rows(source, text, separator, headerLine);

    private IEnumerable<Row> Tidied(IEnumerable<Row> rows, string separator)
    {
        rows = rows.Where(row => !IsRule(row));
        if (separator == " ")
            return rows.Select(AlignedText.WithWordsJoined);
        return separator is "|" or "│" && IsFramedBy(separator) ? rows.Select(WithoutMarkup) : rows;
    }

    private bool IsFramedBy(string bar) =>
        text.StartsWith(bar, StringComparison.Ordinal) || text.Contains($"{bar}\n{bar}", StringComparison.Ordinal);
}
