using DocumentFormat.OpenXml;
using Xlsx = DocumentFormat.OpenXml.Spreadsheet;
using Xlsx2010 = DocumentFormat.OpenXml.Office2010.Excel;

namespace SppModels.Formats;

/// <summary>What strikes text through in an .xlsx workbook: a font, or a conditional format with such a font.</summary>
internal sealed class XlsxStrikes(Xlsx.Stylesheet? styles)
{
    private const string LastLine = "1048576";
    private const string LastColumn = "XFD";

    /// <summary>For each format that a condition can name.</summary>
    private readonly List<bool> isFormatStruck =
    [
        .. styles?.DifferentialFormats?.Elements<Xlsx.DifferentialFormat>().Select(HasStrike) ?? [],
    ];

    /// <summary>Whether a font, or any font within the element, is struck through.</summary>
    public static bool HasStrike(OpenXmlElement? element) =>
        element?.Descendants<Xlsx.Strike>().Any(strike => strike.Val?.Value != false) == true;

    /// <summary>What the fonts of a text's runs of characters make of its cell.</summary>
    public static CellTraits TraitsOf(List<Xlsx.Run> runs)
    {
        if (!runs.Exists(HasStrike))
            return CellTraits.None;
        return runs.TrueForAll(HasStrike) ? CellTraits.StruckThrough : CellTraits.PartlyStruck;
    }

    public static bool IsConditionalFormat(Type element) =>
        element == typeof(Xlsx.ConditionalFormatting) || element == typeof(Xlsx2010.ConditionalFormatting);

    /// <summary>
    /// A format in the form of Excel 2010 holds its own font. That form is for conditions that look at other sheets.
    /// </summary>
    public IEnumerable<StrikeRule> RulesOf(OpenXmlElement? element)
    {
        if (element is not Xlsx.ConditionalFormatting format)
            return HasStrike(element) ? [StrikeRule.Anywhere] : [];
        return format.Elements<Xlsx.ConditionalFormattingRule>().Where(Strikes).SelectMany(rule => Of(format, rule));
    }

    private static IEnumerable<StrikeRule> Of(Xlsx.ConditionalFormatting format, Xlsx.ConditionalFormattingRule rule)
    {
        var references = format.SequenceOfReferences?.InnerText ?? "";
        var ranges = references.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(RangeOf).ToList();
        var condition = ConditionOf(rule, firstLine: ranges.Min(range => range.First.Line));
        return ranges.Select(range => new StrikeRule(range.First, range.Last, condition));
    }

    private static (CellAddress First, CellAddress Last) RangeOf(string reference)
    {
        var corners = reference.Replace("$", "", StringComparison.Ordinal).Split(':');
        var (first, last) = (corners[0], corners[^1]);

        // Whole columns are written as A:E, and whole rows as 2:9.
        if (first.All(char.IsAsciiLetter))
            (first, last) = ($"{first}1", $"{last}{LastLine}");
        else if (first.All(char.IsAsciiDigit))
            (first, last) = ($"A{first}", $"{LastColumn}{last}");
        return (CellAddress.Parse(first), CellAddress.Parse(last));
    }

    private static StrikeCondition? ConditionOf(Xlsx.ConditionalFormattingRule rule, int firstLine)
    {
        var formula = rule.GetFirstChild<Xlsx.Formula>()?.Text ?? "";
        return (rule.Type?.InnerText, rule.Operator?.InnerText) switch
        {
            ("expression", _) => StrikeCondition.OfFormula(formula, firstLine),
            ("cellIs", "equal") => StrikeCondition.OfOwnValue(isEqual: true, formula),
            ("cellIs", "notEqual") => StrikeCondition.OfOwnValue(isEqual: false, formula),
            _ => null,
        };
    }

    private bool Strikes(Xlsx.ConditionalFormattingRule rule) =>
        rule.FormatId?.Value is { } format && isFormatStruck.ElementAtOrDefault((int)format);
}
