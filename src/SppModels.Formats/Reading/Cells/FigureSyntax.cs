using System.Globalization;
using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>The ways to write a <see cref="Figure"/>: with a unit, a sign, a fraction, or digits in groups.</summary>
internal static partial class FigureSyntax
{
    private const string FractionGlyphs = "½¼¾⅛⅜⅝⅞⅓⅔";
    private const int InchesPerFoot = 12;

    /// <summary>The figure in a text, or null if it holds anything else.</summary>
    public static Figure? Parse(string text)
    {
        // OpenCutList marks a size that it has rounded for display.
        var exact = text is ['~' or '≈', ..] ? text[1..].TrimStart() : text;
        return FeetAndInches(exact) ?? AmountAndUnit(exact);
    }

    /// <summary>A number as programs write it, cut to <see cref="Figure.Largest"/>. Null for anything else.</summary>
    public static decimal? Plain(string text)
    {
        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var value))
            return Math.Clamp(value, -Figure.Largest, Figure.Largest);
        var startsWithDigit = text is [>= '0' and <= '9', ..];
        var isBeyondDecimal = startsWithDigit && double.TryParse(text, Style, CultureInfo.InvariantCulture, out _);
        return isBeyondDecimal ? Figure.Largest : null;
    }

    /// <summary>As in <c>2' 6½"</c>.</summary>
    private static Figure? FeetAndInches(string text)
    {
        var match = FeetAndInchesPattern().Match(text);
        if (!match.Success || Amount(match.Groups["feet"].Value) is not { } feet)
            return null;
        if (Parse(match.Groups["inches"].Value) is not { Value: < InchesPerFoot, Unit: null or "in" } inches)
            return null;
        return new Figure((InchesPerFoot * feet.Value) + inches.Value, "in");
    }

    /// <summary>As in <c>412,5 mm</c>. The unit may be missing.</summary>
    private static Figure? AmountAndUnit(string text)
    {
        var end = text.Length;
        while (end > 0 && !CanEndAmount(text[end - 1]))
            end--;
        var suffix = text[end..];
        var unit = UnitNames.Of(suffix);
        if (unit is null && suffix is not ("" or "."))
            return null;
        if (Amount(text[..end]) is not { } amount)
            return null;
        return amount with { Unit = unit };
    }

    private static bool CanEndAmount(char character) =>
        char.IsAsciiDigit(character) || FractionGlyphs.Contains(character, StringComparison.Ordinal);

    /// <summary>A figure without a unit.</summary>
    private static Figure? Amount(string text)
    {
        if (text.Length > 1 && IsSign(text[0]) && !IsSign(text[1]))
            return Signed(text);
        var fraction = FractionPattern().Match(text);
        if (fraction.Success)
            return Fraction(fraction);
        var grouped = GroupedPattern().Match(text);
        if (grouped.Success && !IsInDoubt(grouped))
            return Grouped(text, grouped);
        if (Plain(text.Replace(',', '.')) is not { } value)
            return null;
        var mark = text.FirstOrDefault(character => character is '.' or ',', Figure.NoMark);
        return new Figure(value, Unit: null, mark, InDoubt: grouped.Success);
    }

    private static bool IsSign(char character) => character is '-' or '−' or '+';

    private static Figure? Signed(string text)
    {
        if (Amount(text[1..]) is not { } unsigned)
            return null;
        return text[0] == '+' ? unsigned : unsigned with { Value = -unsigned.Value };
    }

    /// <summary>As in <c>3/4</c>, <c>12 3/8</c>, <c>12-3/8</c> and <c>12⅜</c>.</summary>
    private static Figure? Fraction(Match match)
    {
        var glyph = match.Groups["glyph"];
        var (over, under) = glyph.Success ? FractionOf(glyph.ValueSpan[0]) : (Part("over"), Part("under"));

        // 111/2 is 11 1/2 that has lost its space, far more often than it is 55.5.
        if (over >= under)
            return null;
        return new Figure(Part("whole") + ((decimal)over / under));

        int Part(string name)
        {
            var digits = match.Groups[name];
            return digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
        }
    }

    private static (int Over, int Under) FractionOf(char glyph) =>
        glyph switch
        {
            '½' => (1, 2),
            '¼' => (1, 4),
            '¾' => (3, 4),
            '⅛' => (1, 8),
            '⅜' => (3, 8),
            '⅝' => (5, 8),
            '⅞' => (7, 8),
            '⅓' => (1, 3),
            '⅔' => (2, 3),
            _ => throw new ArgumentOutOfRangeException(nameof(glyph)),
        };

    /// <summary>A lone point or comma before three digits, as in <c>1,250</c>, could be a decimal mark.</summary>
    private static bool IsInDoubt(Match grouped) =>
        grouped.Groups["separator"].ValueSpan is "." or ","
        && !grouped.Groups["mark"].Success
        && grouped.Groups["block"].Captures.Count == 1;

    /// <summary>As in <c>1 840</c>, <c>1.840,5</c> and <c>1,000,000</c>.</summary>
    private static Figure? Grouped(string text, Match match)
    {
        var separator = match.Groups["separator"].Value;
        var writtenMark = match.Groups["mark"].Value;
        if (separator == writtenMark)
            return null;
        var ungrouped = text.Replace(separator, "", StringComparison.Ordinal);
        if (Plain(ungrouped.Replace(',', '.')) is not { } value)
            return null;

        // A point or a comma between thousands shows that the other is the file's decimal mark.
        var mark = separator switch
        {
            "." => ',',
            "," => '.',
            _ => writtenMark.FirstOrDefault(Figure.NoMark),
        };
        return new Figure(value, Unit: null, mark);
    }

    /// <summary>Three digits after the apostrophe are no inches, but thousands, as in <c>1'250</c>.</summary>
    [GeneratedRegex("^(?<feet>[0-9]{1,6}) *(?:'|′|’|ft\\.?) *-? *(?<inches>(?![0-9]{3})[0-9½¼¾⅛⅜⅝⅞].*)$")]
    private static partial Regex FeetAndInchesPattern();

    [GeneratedRegex(
        @"^(?:(?:(?<whole>[0-9]{1,9})[\s-]+)?(?<over>[0-9]{1,4})\s*[/⁄]\s*(?<under>[0-9]{1,4})"
            + @"|(?<whole>[0-9]{1,9})?[\s-]*(?<glyph>[½¼¾⅛⅜⅝⅞⅓⅔]))$"
    )]
    private static partial Regex FractionPattern();

    [GeneratedRegex(
        @"^[1-9][0-9]{0,2}(?<separator>[.,'’\s])(?<block>[0-9]{3})(?:\k<separator>(?<block>[0-9]{3}))*"
            + @"(?:(?<mark>[.,])[0-9]+)?$"
    )]
    private static partial Regex GroupedPattern();
}
