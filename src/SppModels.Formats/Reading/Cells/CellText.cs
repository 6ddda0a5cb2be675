using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>What a cell can hold besides a length: a count, a yes or a no, an error, a material.</summary>
internal static partial class CellText
{
    /// <summary>Yes, no, or null for an empty cell.</summary>
    public static bool? YesOrNo(Source source, int line, string text, string what, string advice = "")
    {
        if (text.Length == 0)
            return null;
        return Answer(text)
            ?? throw source.Fault(line, $"{what} is {Source.Quote(text)}, but must be yes or no{advice}");
    }

    /// <summary>Yes, no, or null for anything else.</summary>
    public static bool? Answer(string text) =>
        text switch
        {
            "1" or "1.0" or "true" or "✓" or "✔" or "☑" => true,
            "0" or "0.0" or "false" or "☐" => false,
            _ when Vocabulary.Means(text, Term.Yes) => true,
            _ when Vocabulary.Means(text, Term.No) => false,
            _ => null,
        };

    public static bool IsNumber(Cell cell) => StartsAsNumber(cell.Text) && Figure.Parse(cell) is not null;

    public static bool IsNumberOrSize(Cell cell) => IsNumber(cell) || SizeText.IsSize(cell);

    /// <summary>The number of copies that a cell could give, or null if it is no whole number from 0 up.</summary>
    public static decimal? Count(Cell cell)
    {
        if (Figure.Parse(WithoutCountWord(cell)) is not { Unit: null, Value: >= 0 } figure)
            return null;
        var value = figure.IsWholeOnlyIfGrouped ? figure.ValueIfGrouped : Figure.WithoutNoise(figure.Value);
        return value % 1 == 0 ? value : null;
    }

    /// <summary>The number in <c>4 pcs</c>, <c>4x</c> or <c>x4</c>. Any other cell stays as it is.</summary>
    public static Cell WithoutCountWord(Cell cell)
    {
        var first = cell.Text.AsSpan().IndexOfAnyInRange('0', '9');
        var end = cell.Text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        var hasOneWord = (first > 0) != (end < cell.Text.Length);
        if (first < 0 || !hasOneWord)
            return cell;
        var word = first > 0 ? cell.Text[..first] : cell.Text[end..];
        var isSigned = word.AsSpan().ContainsAny('-', '−');
        return IsCountWord(word) && !isSigned ? new Cell(cell.Text[first..end]) : cell;
    }

    public static bool IsCountWord(string word) => word.Trim() is "×" || Vocabulary.Means(word, Term.Counted);

    /// <summary>Whether a text is one of a spreadsheet's errors, such as <c>#REF!</c>, in any language.</summary>
    public static bool IsError(string text) => text is ['#' or 'E', ..] && ErrorPattern().IsMatch(text);

    /// <summary>Whether a text names a material, or a thickness as in <c>18mm</c>.</summary>
    public static bool MentionsStock(string text) =>
        ThicknessIn(text) is not null || Vocabulary.Mentions(Folding.Words(text), Term.Substance);

    /// <summary>Whether a text says nothing but what a part is made of, as <c>6mm white MDF</c> does.</summary>
    public static bool IsOnlyStock(string text)
    {
        var words = Folding.Words(ThicknessPattern().Replace(text, " "));
        return words.TrueForAll(IsStockWord) && MentionsStock(text);
    }

    /// <summary>Whether a folded word is a material or a colour.</summary>
    public static bool IsStockWord(string word) =>
        Vocabulary.Has(word, Term.Substance) || Vocabulary.Has(word, Term.Colour);

    /// <summary>The first small length in a text, or null.</summary>
    public static string? ThicknessIn(string text) =>
        ThicknessPattern().Match(text) is { Success: true } match ? match.Value : null;

    /// <summary>A quick test, which spares most labels the patterns.</summary>
    private static bool StartsAsNumber(string text) => text.Length > 0 && !char.IsLetter(text[0]);

    [GeneratedRegex(@"^(?:#[¡¿]?[\p{Lu}/0_]{2,20}[!?]|#N/[AD]|#N[VB]|#Н/Д|#{3,}|Err:[0-9]{3})$")]
    private static partial Regex ErrorPattern();

    [GeneratedRegex(
        @"(?<![0-9.,/])(?:[0-9]{1,2}(?:[.,][0-9]{1,2})? ?(?:mm|мм)|[0-9]/[0-9]{1,2}(?: ?(?:""|in\b))?(?![0-9/]))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ThicknessPattern();
}
