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
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(Special),
        };
        using var csv = new CsvWriter(text, configuration, leaveOpen: true);
        foreach (var row in rows)
        {
            foreach (var cell in row)
                csv.WriteField(Inert(WithoutControls(cell)));
            csv.NextRecord();
        }
    }

    /// <summary>
    /// Readers take a text with control characters, such as NUL, for a binary file. Each becomes a space.
    /// </summary>
    private static string WithoutControls(string cell) =>
        cell.Any(IsForeign) ? string.Concat(cell.Select(character => IsForeign(character) ? ' ' : character)) : cell;

    private static bool IsForeign(char character) => character is < ' ' and not ('\t' or '\r' or '\n');

    /// <summary>An apostrophe in front marks a cell as text. A plain negative number needs none.</summary>
    private static string Inert(string cell) => StartsLikeFormula(cell) && !IsNumber(cell) ? "'" + cell : cell;

    private static bool StartsLikeFormula(string cell) => cell.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static bool IsNumber(string cell) =>
        decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
