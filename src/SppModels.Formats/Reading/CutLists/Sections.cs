using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>
/// The lines of text in and around a table. One may head the parts of another material, give the unit, multiply the
/// whole list, or be a part whose separators are wrong.
/// </summary>
internal sealed partial class Sections
{
    /// <summary>A longer line is not searched beyond this.</summary>
    private const int MostCharacters = 200;

    private readonly Source source;
    private readonly List<string> units = [];
    private int lineOfLastUnit;

    public Sections(Source source, Row[] title)
    {
        this.source = source;
        foreach (var row in title)
            Observe(row.Line, Start(row.Text));
        if (title is [.., var last] && CellText.MentionsStock(Start(last.Text)))
            Name = last.Text;
    }

    /// <summary>The last line that may name a material, or nothing.</summary>
    public string Name { get; private set; } = "";

    public static bool IsComment(string text) => text is ['#', ..] or ['/', '/', ..] && !CellText.IsError(text);

    /// <summary>Whether a line names a room, a page or the like, and no material.</summary>
    public static bool IsPlace(string text) =>
        Folding.Words(text).Exists(word => Vocabulary.Has(word, Term.Place)) && !CellText.MentionsStock(Start(text));

    /// <summary>Takes in a line of text within or below the table.</summary>
    public void Add(Row row)
    {
        const string Advice = "give it the same separators as the header, or start it with # if it is none";
        var text = Start(row.Text);
        var isComment = IsComment(text);
        var isAboutOthers = Folding
            .Words(text)
            .Exists(word => Vocabulary.Has(word, Term.Supply) || Vocabulary.Has(word, Term.Total));
        if (!isComment && !isAboutOthers && TwoSizes().IsMatch(text))
            throw source.Fault(row.Line, $"{Source.Quote(text)} may be a part: {Advice}");
        Observe(row.Line, text);
        if (CellText.MentionsStock(text) || !(isComment || IsPlace(text) || Totals.IsLabel(text)))
            Name = text.Trim('#', '/', '-', '=', '*', ':', '[', ']', ' ');
    }

    /// <summary>The unit that the text gives to all sizes, or null.</summary>
    public string? Unit()
    {
        if (units.Count <= 1)
            return units.FirstOrDefault();
        const string Advice = "put the unit in the heading of each side, as in Length (mm)";
        var named = string.Join(" and ", units);
        throw source.Fault(lineOfLastUnit, $"the text around the table speaks of {named}", Advice);
    }

    private static string Start(string text) => text.Length > MostCharacters ? text[..MostCharacters] : text;

    /// <summary>
    /// The unit in <c>all sizes in cm</c> or <c>Cut list (m)</c>, but not in <c>18 mm ply</c> or <c>back yard</c>.
    /// </summary>
    private static string? UnitIn(string clause)
    {
        var words = Folding.Words(clause);
        if (words.Exists(word => word is "kerf" || Vocabulary.Find(word, Term.Thickness) is { IsWeak: false }))
            return null;
        foreach (var (at, word) in words.Index())
        {
            if (UnitNames.Of(word) is not { } unit)
                continue;
            var before = at > 0 ? words[at - 1] : "";
            var isPlainWord = word is "in" or "m" or "м" or "foot" or "feet" or "yard" or "ins" or "ft" or "meter";
            var isBracketed =
                clause.Contains($"({word})", StringComparison.OrdinalIgnoreCase)
                || clause.Contains($"[{word}]", StringComparison.OrdinalIgnoreCase);
            var isAnnounced = Vocabulary.Has(before, Term.Lead) && (word != "in" || at == words.Count - 1);
            var followsNumber = before is [.., >= '0' and <= '9'];
            if (isBracketed || isAnnounced || !(isPlainWord || followsNumber))
                return unit;
        }
        return null;
    }

    private void Observe(int line, string text)
    {
        if (SeveralSets().IsMatch(text))
        {
            const string Advice = "put the copies in all in each row, and delete this line";
            throw source.Fault(line, $"{Source.Quote(text)} may multiply the quantities: {Advice}");
        }
        if (Folding.Words(text).Contains("kerf") && text.Any(char.IsAsciiDigit))
            source.NoteCaveat($"{Source.Quote(text)} sets no kerf: only ReadOptions.Kerf does.");
        foreach (var unit in text.Split(',', ';').Select(UnitIn))
        {
            if (unit is null || units.Contains(unit))
                continue;
            units.Add(unit);
            lineOfLastUnit = line;
        }
    }

    /// <summary>Two numbers with only a separator or an x between them, but no day and year.</summary>
    [GeneratedRegex(
        @"(?<![\w/:.-])[0-9]+(?:\.[0-9]+)?(?:mm|cm|"")?(?: ?[;,|\tx×] ?| +)"
            + @"(?!(?:19|20)[0-9]{2}$)[0-9]+(?![0-9]*[/:-]| ?mm \p{L})"
    )]
    private static partial Regex TwoSizes();

    /// <summary>As in <c>3 sets</c>, <c>Sets: 3</c>, <c>make 3</c> and a title that ends in <c>x3</c>.</summary>
    [GeneratedRegex(
        @"\b(?:[2-9]|[1-9][0-9]+) ?(?:sets|kits|times)\b"
            + @"|(?:^(?:qty|quantity)|\b(?:sets|kits|make|build)):? (?:[2-9]|[1-9][0-9]+)\b"
            + @"|\b(?:make|build|cut) (?:two|three|four|five|six) (?:of th|sets)|(?<=\p{L}{3} \(?)[x×] ?[2-9]\)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SeveralSets();
}
