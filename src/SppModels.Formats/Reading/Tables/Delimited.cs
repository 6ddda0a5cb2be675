using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SppModels.Formats;

/// <summary>
/// The rows of a text whose cells have a separator between them, and may be quoted.
/// </summary>
internal static class Delimited
{
    /// <summary>In characters. The parser holds a whole row, so without a limit it could hold the whole file.</summary>
    public const int LongestRow = 256 * 1024;

    /// <summary>The characters searched for the header: so few that no separator can make a row too long.</summary>
    private const int HeaderReach = LongestRow / 4;

    /// <summary>In the order in which they are tried.</summary>
    private static readonly string[] Separators = ["\t", ";", ",", "|", " "];

    /// <summary>
    /// The header and the rows below it that are not empty, under the first separator that gives a header. Null if none
    /// does.
    /// </summary>
    public static IEnumerable<Row>? Find(Source source, string text, Func<Row, bool> isHeader)
    {
        var top = TopOf(text);
        foreach (var separator in Separators)
        {
            var topRows = Rows(source, top, separator, strictFromLine: int.MaxValue).Take(TableSearch.MostTitleRows);
            if (topRows.FirstOrDefault(isHeader) is not { } header)
                continue;
            var rows = Rows(source, text, separator, strictFromLine: header.Line);
            return rows.SkipWhile(row => row.Line < header.Line);
        }
        return null;
    }

    /// <summary>The part of a text that is searched for a header.</summary>
    public static string TopOf(string text) => text[..Math.Min(text.Length, HeaderReach)];

    /// <summary>The rows that are not empty. From the given line on, an unclosed quote is a fault.</summary>
    public static IEnumerable<Row> Rows(Source source, string text, string separator, int strictFromLine)
    {
        var line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == " " ? [] : [' '],
            BadDataFound = CheckQuotes,
        };
        using var reader = new BoundedReader(text, RowTooLong);
        using var parser = new CsvParser(reader, configuration);
        while (parser.Read())
        {
            reader.StartRow();
            if (CellsOf(parser, separator) is { } cells)
                yield return new Row(line, cells);
            line = parser.RawRow + 1;
        }

        void CheckQuotes(BadDataFoundArgs bad)
        {
            if (line >= strictFromLine && HasUnclosedQuote(bad.Field))
                throw source.Fault(line, $"a quote is opened and not closed");
        }

        InputException RowTooLong() => source.Fault(line, $"a row is too long, or a quote is never closed");
    }

    /// <summary>The cells of the parser's row, or null if all are empty.</summary>
    private static Cell[]? CellsOf(CsvParser parser, string separator)
    {
        if (parser.RawRecord.AsSpan().IndexOfAnyExcept(separator[0], ' ', '\n') < 0)
            return null;
        var cells = Array.ConvertAll(parser.Record ?? [], field => new Cell(field.Trim()));
        if (!Array.Exists(cells, cell => cell.Text.Length > 0))
            return null;

        // Where spaces align the columns, several count as one.
        return separator == " " ? Array.FindAll(cells, cell => cell.Text.Length > 0) : cells;
    }

    /// <summary>
    /// A quote inside a cell is an inch mark. One that opens a cell and is not closed would swallow the rows after it.
    /// </summary>
    private static bool HasUnclosedQuote(ReadOnlySpan<char> field)
    {
        var opensWithQuote = field.TrimStart().StartsWith('"');
        return opensWithQuote && (field.TrimStart().Contains('\n') || int.IsOddInteger(field.Count('"')));
    }

    /// <summary>Fails once it has handed out more than <see cref="LongestRow"/> characters for one row.</summary>
    private sealed class BoundedReader(string text, Func<InputException> fault) : StringReader(text)
    {
        /// <summary>Small reads keep what is handed out close to what the parser has used.</summary>
        private const int LongestRead = 4096;

        private int takenSinceLastRow;

        public void StartRow() => takenSinceLastRow = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            var read = base.Read(buffer, index, Math.Min(count, LongestRead));
            takenSinceLastRow += read;
            if (takenSinceLastRow > LongestRow)
                throw fault();
            return read;
        }
    }
}
