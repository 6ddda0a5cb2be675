using System.Globalization;
using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>A number as people write it: 1 840 mm, 412,5, 1'250.5, 12 3/8", 2' 6½".</summary>
/// <param name="Value">Its value, with a mark that is in doubt taken as the decimal mark.</param>
/// <param name="Unit">Its unit, if it has one.</param>
/// <param name="Mark">The decimal mark that it shows the file to use, or the one in doubt, or 0.</param>
/// <param name="InDoubt">Whether the mark could also separate thousands, as in 1,250.</param>
internal readonly partial record struct Figure(
    decimal Value,
    string? Unit = null,
    char Mark = '\0',
    bool InDoubt = false
)
{
    private const string Glyphs = "½¼¾⅛⅜⅝⅞⅓⅔";

    /// <summary>The figure in a cell, or null if it holds anything else.</summary>
    public static Figure? Parse(Cell cell)
    {
        if (
            cell.Text.Length < 19
            && long.TryParse(cell.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole)
        )
            return new Figure(whole);
        return cell.IsTyped
            ? Exact(cell.Text) is { } value
                ? new Figure(value)
                : null
            : cell.Text.Length > 60
                ? null
                : Written(cell.Text);
    }

    /// <summary>The short name of a unit, or null if the word is none.</summary>
    public static string? UnitOf(string word) =>
        word.Trim().TrimEnd('.').ToLowerInvariant() switch
        {
            "mm" or "millimeter" or "millimeters" or "millimetre" or "millimetres" => "mm",
            "cm" or "centimeter" or "centimeters" or "centimetre" or "centimetres" => "cm",
            "m" or "meter" or "meters" or "metre" or "metres" => "m",
            "in" or "inch" or "inches" or "\"" or "″" or "”" or "''" => "in",
            "ft" or "foot" or "feet" or "'" or "′" or "’" => "ft",
            _ => null,
        };

    public static decimal? Millimetres(string? unit) =>
        unit switch
        {
            "mm" => 1,
            "cm" => 10,
            "m" => 1000,
            "in" => 25.4m,
            "ft" => 304.8m,
            _ => null,
        };

    /// <summary>Text that reads back as the value, whatever else is in the file.</summary>
    public static string Write(decimal value) =>
        Units.Trimmed(value).ToString(CultureInfo.InvariantCulture)
        + (Units.Trimmed(value).Scale == 3 && value is >= 1 and < 1000 ? "0" : "");

    private static Figure? Written(string text)
    {
        if (
            FeetAndInches().Match(text) is { Success: true } both
            && Amount(both.Groups["feet"].Value) is { } feet
            && Written(both.Groups["inches"].Value) is { Value: < 12, Unit: null or "in" } inches
        )
            return new Figure((12 * feet.Value) + inches.Value, "in");
        var end = text.Length;
        while (
            end > 0 && !char.IsAsciiDigit(text[end - 1]) && !Glyphs.Contains(text[end - 1], StringComparison.Ordinal)
        )
            end--;
        var unit = UnitOf(text[end..]);
        return (unit is not null || text[end..] is "" or ".") && Amount(text[..end]) is { } amount
            ? amount with
            {
                Unit = unit,
            }
            : null;
    }

    private static Figure? Amount(string text)
    {
        if (text is ['-' or '−' or '+', not ('-' or '−' or '+'), ..])
            return Amount(text[1..]) is { } rest
                ? rest with
                {
                    Value = text[0] == '+' ? rest.Value : -rest.Value,
                }
                : null;
        if (Fraction().Match(text) is { Success: true } fraction)
        {
            var glyph = fraction.Groups["glyph"].Success
                ? Glyphs.IndexOf(fraction.Groups["glyph"].Value, StringComparison.Ordinal)
                : -1;
            var (over, under) =
                glyph >= 0 ? ("113135712"[glyph] - '0', "244888833"[glyph] - '0') : (Part("over"), Part("under"));

            // 111/2 is 11 1/2 that has lost its space, far more often than it is 55.5.
            return over < under ? new Figure(Part("whole") + ((decimal)over / under)) : null;
        }
        var grouped = Grouped().Match(text);
        if (grouped.Success)
        {
            var (group, mark) = (grouped.Groups["group"].Value[0], grouped.Groups["mark"].Value.FirstOrDefault());
            if (group is not ('.' or ',') || mark != 0 || grouped.Groups["block"].Captures.Count > 1)
            {
                return
                    group != mark
                    && Exact(text.Replace($"{group}", "", StringComparison.Ordinal).Replace(',', '.')) is { } large
                    ? new Figure(
                        large,
                        null,
                        group switch
                        {
                            '.' => ',',
                            ',' => '.',
                            _ => mark,
                        }
                    )
                    : null;
            }
        }
        return Exact(text.Replace(',', '.')) is { } value
            ? new Figure(value, null, text.FirstOrDefault(c => c is '.' or ','), InDoubt: grouped.Success)
            : null;

        int Part(string name) =>
            fraction.Groups[name].Success
                ? int.Parse(fraction.Groups[name].ValueSpan, CultureInfo.InvariantCulture)
                : 0;
    }

    /// <summary>Values far beyond every limit are cut to one that is still beyond them, so that no product overflows.</summary>
    private static decimal? Exact(string text)
    {
        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var value))
            return Math.Clamp(value, -1e18m, 1e18m);
        return text is [>= '0' and <= '9', ..] && double.TryParse(text, Style, CultureInfo.InvariantCulture, out _)
            ? 1e18m
            : null;
    }

    [GeneratedRegex("^(?<feet>[0-9]{1,6}) *(?:'|′|’|ft\\.?) *-? *(?<inches>(?![0-9]{3})[0-9½¼¾⅛⅜⅝⅞].*)$")]
    private static partial Regex FeetAndInches();

    [GeneratedRegex(
        @"^(?:(?:(?<whole>[0-9]{1,9})[\s-]+)?(?<over>[0-9]{1,4})\s*[/⁄]\s*(?<under>[0-9]{1,4})|(?<whole>[0-9]{1,9})?[\s-]*(?<glyph>[½¼¾⅛⅜⅝⅞⅓⅔]))$"
    )]
    private static partial Regex Fraction();

    [GeneratedRegex(
        @"^[1-9][0-9]{0,2}(?<group>[.,'’\s])(?<block>[0-9]{3})(?:\k<group>(?<block>[0-9]{3}))*(?:(?<mark>[.,])[0-9]+)?$"
    )]
    private static partial Regex Grouped();
}
