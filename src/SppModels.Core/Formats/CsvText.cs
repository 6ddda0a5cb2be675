using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SppModels.Formats;

/// <summary>Writes CSV that a spreadsheet cannot take for formulas.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\r\n\t");

    public static string Of(IEnumerable<IEnumerable<string>> rows)
    {
        using var text = new StringWriter();
        Write(text, rows);
        return text.ToString();
    }

    public static void Write(TextWriter text, IEnumerable<IEnumerable<string>> rows)
    {
        using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",
                ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(Special),
            },
            leaveOpen: true
        );
        foreach (var row in rows)
        {
            foreach (var cell in row)
                csv.WriteField(Inert(cell));
            csv.NextRecord();
        }
    }

    /// <summary>An apostrophe in front marks a cell as text. A plain negative number needs none.</summary>
    private static string Inert(string cell) =>
        cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + cell
            : cell;
}
