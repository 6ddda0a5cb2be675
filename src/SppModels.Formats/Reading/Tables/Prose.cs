using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>The lines of a <see cref="FreeList"/> that have no size, as in the e-mail around it.</summary>
internal static partial class Prose
{
    /// <summary>A line without its dates, times, prices and telephone numbers.</summary>
    public static string WithoutOtherNumbers(string text) => OtherNumber().Replace(text, "").Trim();

    /// <summary>Whether a line may be a part whose size was not understood, as in <c>2 x A0</c>.</summary>
    public static bool MayBePart(string text)
    {
        var rest = WithoutOtherNumbers(text);
        if (Totals.IsLabel(rest))
            return false;
        if (CountOrFormat().IsMatch(rest) || StartsWithCopies(rest))
            return true;
        var isIntroduction = rest.EndsWith(':') || Folding.Words(rest).Exists(IsSupply);
        return !isIntroduction && TwoNumbers().IsMatch(rest);
    }

    public static bool IsSupply(string word) => Vocabulary.Has(word, Term.Supply);

    private static bool StartsWithCopies(string text) =>
        text.Split(' ') is [var number, var word, _, ..] && number.All(char.IsAsciiDigit) && CellText.IsCountWord(word);

    [GeneratedRegex(
        @"^(?:Date|Sent|Subject|From|To|Tel|Phone)\.?:.*"
            + @"|\b[0-9]{1,2}(?<mark>[/.-])[0-9]{1,2}\k<mark>[0-9]{2,4}\b|\b[0-9]{4}-[0-9]{2}-[0-9]{2}\b"
            + @"|\b[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?\b|\b[0-9]{1,2}(?:nd|rd|th)\b"
            + @"|[$€£] ?[0-9][0-9.,]*|(?:(?<![0-9.,])0[1-9]|\+[1-9])[0-9 ]{8,14}[0-9]"
    )]
    private static partial Regex OtherNumber();

    /// <summary>Copies as in <c>2 x</c>, <c>2 @</c> and <c>(2)</c>, or a paper's format.</summary>
    [GeneratedRegex(@"^[0-9]+ ?(?:@|[x×](?!\p{L}))|^\([0-9]+\)|\b[AB][0-6]\b")]
    private static partial Regex CountOrFormat();

    [GeneratedRegex(@"[0-9][^0-9]* [0-9]|[0-9][,;\tx][0-9]")]
    private static partial Regex TwoNumbers();
}
