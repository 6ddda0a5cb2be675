using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>What the format of a workbook's cell says of its number: that it is a date, or what its unit is.</summary>
internal sealed partial record CellFormat(bool IsDate = false, string? Unit = null, bool IsStruckThrough = false)
{
    /// <summary>Excel allows 255 characters.</summary>
    private const int MostCharacters = 255;

    private static readonly SearchValues<char> DateLetters = SearchValues.Create("dmyhDMYH");

    public static CellFormat Plain { get; } = new();

    /// <summary>
    /// The number is shown divided by this. It is NaN if the format changes it in another way, as by counting pairs.
    /// </summary>
    private double Divisor { get; init; } = 1;

    /// <param name="id">Its number, which stands for a built-in format if there is no code.</param>
    /// <param name="code">As in <c>0.0" cm"</c>.</param>
    public static CellFormat Of(long id, string? code)
    {
        if (code is null || code.Length > MostCharacters)
            return new CellFormat(
                IsDate: id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58)
            );
        var forPositives = code.Split(';')[0];
        var shown = string.Concat(Literal().Matches(forPositives).Select(literal => literal.Groups["shown"].Value));
        var placeholders = Literal().Replace(forPositives, "");
        var format = new CellFormat(placeholders.AsSpan().ContainsAny(DateLetters), UnitNames.Of(shown));
        if (Vocabulary.Means(shown, Term.Multiple) || (shown.Any(char.IsLetter) && WrittenMark().IsMatch(forPositives)))
            return format with { Divisor = double.NaN };

        // Each comma after the last digit divides by 1000. A text that is no unit, such as k, stands for that factor.
        var commas = placeholders.AsSpan(placeholders.LastIndexOfAny(['0', '#', '?']) + 1).Count(',');
        var showsFactor = format.Unit is null && shown.Any(char.IsLetter);
        return format with { Divisor = showsFactor ? 1 : Math.Pow(1000, commas) };
    }

    /// <summary>A spreadsheet shows 15 digits, and what its arithmetic leaves beyond them was never meant.</summary>
    public Cell CellOf(double number)
    {
        const double LastDay = 2_958_465;
        if (IsDate && number is >= 0 and <= LastDay)
            return CellOf(DateTime.FromOADate(number));
        if (double.IsNaN(Divisor))
            return new Cell(Invariant($"{number} in a format that changes it"));
        return new Cell((number / Divisor).ToString("G15", CultureInfo.InvariantCulture), IsTyped: true).WithUnit(Unit);
    }

    /// <summary>A spreadsheet makes a date of 3/4 or 1.5, which must not pass for its serial number.</summary>
    public static Cell CellOf(DateTime date) =>
        new(date.ToString("'the date' yyyy-MM-dd", CultureInfo.InvariantCulture));

    /// <summary>Quoted and escaped text, and what only colours or pads a number.</summary>
    [GeneratedRegex(@"""(?<shown>[^""]*)""|\\(?<shown>.)|\[[^\]]*\]|[_*].")]
    private static partial Regex Literal();

    /// <summary>A point or a comma that is only text between the digits, as in <c>0\.000</c>.</summary>
    [GeneratedRegex(@"[0#?](?:\\[.,]|""[.,]"")[0#?]")]
    private static partial Regex WrittenMark();
}
