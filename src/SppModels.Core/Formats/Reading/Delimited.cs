using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SppModels.Formats;

/// <summary>The rows of a text table. Its separator is the one under which a row near the top reads as the header.</summary>
internal static class Delimited
{
    /// <summary>How many rows of title may stand above a header.</summary>
    public const int MostTitleRows = 100;

    private const int LongestRow = 1 << 18;

    /// <summary>The header and the rows below it that are not empty, or null if there is no header.</summary>
    public static IEnumerable<Row>? Find(Source source, string text, Func<Row, bool> isHeader)
    {
        var top = text[..Math.Min(text.Length, LongestRow / 4)];
        foreach (var separator in (string[])["\t", ";", ",", "|", " "])
        {
            if (Rows(source, top, separator, int.MaxValue).Take(MostTitleRows).FirstOrDefault(isHeader) is { } header)
                return Rows(source, text, separator, header.Line).SkipWhile(row => row.Line < header.Line);
        }
        return null;
    }

    /// <summary>A quote inside a cell is an inch mark. One that opens a cell and is not closed would swallow the rows after it.</summary>
    private static IEnumerable<Row> Rows(Source source, string text, string separator, int strictFromLine)
    {
        var line = 1;
        using var reader = new BoundedReader(text, () =>
            source.Fault(line, $"a row is too long, or a quote is never closed")
        );
        using var parser = new CsvParser(
            reader,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = separator == " " ? [] : [' '],
                BadDataFound = bad =>
                {
                    if (
                        line >= strictFromLine
                        && bad.Field.AsSpan().TrimStart() is ['"', ..] field
                        && (field.Contains('\n') || field.Count('"') % 2 == 1)
                    )
                        throw source.Fault(line, $"a quote is opened and not closed");
                },
            }
        );
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            reader.Taken = 0;
            if (parser.RawRecord.AsSpan().IndexOfAnyExcept(separator[0], ' ', '\n') < 0)
                continue;
            var cells = Array.ConvertAll(parser.Record ?? [], field => new Cell(field.Trim()));

            // Where spaces align the columns, several count as one.
            if (Array.Exists(cells, cell => cell.Text.Length > 0))
                yield return new Row(
                    line,
                    separator == " " ? Array.FindAll(cells, cell => cell.Text.Length > 0) : cells
                );
        }
    }

    private sealed class BoundedReader(string text, Func<InputException> fault) : StringReader(text)
    {
        /// <summary>The characters handed out since the last whole row.</summary>
        public int Taken { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            var read = base.Read(buffer, index, Math.Min(count, 4096));
            return (Taken += read) > LongestRow ? throw fault() : read;
        }
    }
}
