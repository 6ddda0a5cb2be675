using System.Buffers;
using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>A part on a line of a <see cref="FreeList"/>. Every number on the line must be accounted for.</summary>
/// <param name="Sizes">Its two or three sizes.</param>
/// <param name="Quantity">Its copies, if the line marks a number as that.</param>
/// <param name="Label">The other words.</param>
/// <param name="Material">Those of them that name a material.</param>
internal sealed partial record FreeLine(SizeText.Sizes Sizes, Cell Quantity, string Label, string Material)
{
    /// <summary>A longer line is not searched.</summary>
    private const int MostCharacters = 200;

    private const string Form = "write it as in 'Shelf: 2 @ 600 x 400', or start it with '# ' if it is no part";

    /// <summary>A larger number before a name is more likely a size, as in <c>600 base unit</c>.</summary>
    private const int MostLeadingDigits = 2;

    /// <summary>
    /// A cabinet is named after its width, which is at least this, and within a tenth of its parts' size.
    /// </summary>
    private const int LeastNominalSize = 150;

    private const string Punctuation = " \t,;:-–—=@()";

    private const string Amount =
        @"(?:[0-9]+(?:[.,][0-9]+)*(?:[ -][0-9]+/[0-9]+|/[0-9]+| ?[½¼¾⅛⅜⅝⅞])?|[½¼¾⅛⅜⅝⅞]|\.[0-9]+)";
    private const string UnitWord =
        @"(?: ?(?:(?:mm|cm|m|мм|см|inches|inch|in|feet|ft|yards?|yds?)(?![a-wyz])\.?|''|[""″”'′’]))";
    private const string Side =
        @"(?:[wlhdtb] ?)?(?:[0-9]+ ?(?:'|ft) ?-?)?" + Amount + UnitWord + @"?(?: ?[wlhdtb](?![a-wyz]))?";
    private const string Times = @"(?: *[x×*х] *| by )";

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789 \t.,;");

    /// <summary>Whether the copies are only a number before the name, which may also number the lines.</summary>
    public bool HasBareCount { get; private init; }

    /// <summary>Whether a bullet shows it to be an entry of the list.</summary>
    public bool HasBullet { get; private init; }

    public bool MayNotTurn => Regex.IsMatch(Label, @"\b(?:no|not|don't) (?:rotat|turn)", RegexOptions.IgnoreCase);

    public static bool HasSize(string line) => line.Length <= MostCharacters && SizePattern().IsMatch(line);

    public static bool IsOnlyNumbers(string line) =>
        !line.AsSpan().ContainsAnyExcept(NumberCharacters)
        && (line.Length > MostCharacters || Prose.WithoutOtherNumbers(line).Any(char.IsAsciiDigit));

    /// <summary>The part on a line, or null if the line is only text or a comment.</summary>
    public static FreeLine? Parse(Source source, int line, string text)
    {
        if (text.Length > MostCharacters)
            throw source.Fault(line, $"this line is too long for a part: {Form}");
        if (text is ['#', ' ' or '#', ..] or ['/', '/', ..])
            return null;
        var rest = Bullet().Replace(text, "");
        var hasBullet = rest.Length < text.Length;
        if (!SizePattern().IsMatch(rest))
            rest = Square().Replace(rest, "${side} x ${side} ${word}");
        var first = LeadingWord().Match(rest);
        if (NumberOf(Folding.Key(first.Groups["word"].Value)) is { } copies && HasSize(rest))
            rest = $"{copies} @ {rest[first.Length..]}";
        var counts = new List<string>();
        var uncounted = Take(SpacedCount(), rest, counts);
        var size = SizePattern().Match(uncounted);
        if (!size.Success)
            return Prose.MayBePart(rest)
                ? throw source.Fault(line, $"{Source.Quote(text)} has numbers but no size: {Form}")
                : null;

        var before = Take(CountBefore(), uncounted[..size.Index], counts);
        var after = Take(CountAfter(), uncounted[(size.Index + size.Length)..], counts);
        var leading = LeadingNumber().Match(before);
        if (leading.Success)
        {
            counts.Add(leading.Groups["count"].Value);
            before = before[leading.Length..];
        }
        var words = $"{before.Trim(Punctuation.ToCharArray())} {after.Trim(Punctuation.ToCharArray())}".Trim();
        var folded = Folding.Words(words);
        if (folded.Exists(Prose.IsSupply))
            throw source.Fault(line, $"{Source.Quote(text)} may be the stock and no part", "delete or rename it");

        // A colon shows that a number before it belongs to the label, as in "Door 2: 600 x 400".
        var unexplained = $"{before[(before.LastIndexOf(':') + 1)..]} {after}";
        var thickness = CellText.ThicknessIn(words);
        if (thickness is not null)
            unexplained = unexplained.Replace(thickness, "", StringComparison.Ordinal);
        var hasMultiple = folded.Exists(word => Vocabulary.Has(word, Term.Multiple) || NumberOf(word) > 1);
        var sizes = SizeText.Split(new Cell(size.Value));
        var isCountUnclear = counts.Count > 1 || hasMultiple || MayBeName(leading.Groups["count"].Value, before, sizes);
        if (sizes is null || isCountUnclear || LooseNumber().IsMatch(unexplained))
            throw source.Fault(line, $"it is not clear what each number in {Source.Quote(text)} means: {Form}");
        return new FreeLine(sizes, new Cell(counts.FirstOrDefault("")), words, MaterialIn(folded, thickness))
        {
            HasBareCount = leading.Success,
            HasBullet = hasBullet,
        };
    }

    private static int? NumberOf(string word) => Vocabulary.Find(word, Term.Numeral)?.Place + 1;

    /// <summary>
    /// A large number counts the parts only before a plural, as in <c>250 stickers</c>, and unlike any size.
    /// </summary>
    private static bool MayBeName(string number, string name, SizeText.Sizes? sizes)
    {
        if (number.Length <= MostLeadingDigits)
            return false;
        var value = Figure.Parse(new Cell(number))?.Value ?? 0;
        var isLikeSize = sizes?.Cells.Any(side => Math.Abs(Figure.Parse(side)!.Value.Value - value) <= value / 10);
        return Folding.Words(name) is not ([[.., not 's', 's']] or [_, [.., not 's', 's']])
            || (value >= LeastNominalSize && isLikeSize == true);
    }

    private static string MaterialIn(List<string> words, string? thickness)
    {
        var substances = words.Where(CellText.IsStockWord);
        return string.Join(' ', substances.Prepend(thickness)).Trim();
    }

    /// <summary>Removes the counts that a pattern finds, and lists them.</summary>
    private static string Take(Regex pattern, string text, List<string> counts) => pattern.Replace(text, match =>
        {
            var word = match.Groups["word"].Value;
            if (word.Length > 0 && !CellText.IsCountWord(word) && !Vocabulary.Means(word, Term.Quantity))
                return match.Value;
            counts.Add(match.Groups["count"].Value);
            return " ";
        });

    [GeneratedRegex(
        @"(?<![\p{L}0-9.,/])" + Side + "(?:" + Times + Side + "){1,2}(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SizePattern();

    /// <summary>As in <c>3½" squares</c>.</summary>
    [GeneratedRegex(@"(?<![\w.,/])(?<side>" + Amount + UnitWord + @") (?<word>squares?)\b")]
    private static partial Regex Square();

    /// <summary>As in <c>2 shelves</c> and <c>n. 2 ripiani</c>, but not in <c>18 mm ply</c>.</summary>
    [GeneratedRegex(@"^\s*(?:n\. ?)?(?<count>[0-9]+) (?:- )?(?!(?:mm|мм)\b)(?=$|\p{L})")]
    private static partial Regex LeadingNumber();

    /// <summary>
    /// A word before a size or a plural, as in <c>Two shelves</c>, but not in <c>Two door cabinet</c>.
    /// </summary>
    [GeneratedRegex(@"^(?<word>\p{L}+) (?:(?:of|[x×@]) )?(?=[0-9.]|\p{L}+s\b)")]
    private static partial Regex LeadingWord();

    /// <summary>As in <c>- </c> and <c>3. </c>, or the time and the sender of a chat message.</summary>
    [GeneratedRegex(@"^(?:[-*•]|[0-9]+[.)]|\[[0-9/.:, APM-]+\] [^:]+:)\s+")]
    private static partial Regex Bullet();

    /// <summary>
    /// As in <c>2x 600 x 400</c> and <c>600 x 400 x2</c>: an x that touches one number is no part of a size.
    /// </summary>
    [GeneratedRegex(
        @"^(?<count>[0-9]{1,3})[x×] (?=.*[0-9].*[x×*].*[0-9])"
            + @"|(?<=[0-9].*[x×*].*[0-9].*) [x×](?<count>[0-9]+)\s*$"
            + @"|^(?<count>[0-9]+) [x×] (?=[0-9.]+[x×][0-9])"
    )]
    private static partial Regex SpacedCount();

    /// <summary>
    /// As in <c>2 @</c>, <c>2 pcs</c>, <c>(2)</c>, <c>qty 2</c> and <c>2 x Shelf</c>.
    /// </summary>
    [GeneratedRegex(
        @"(?<![\w.,/])(?<count>[0-9]+) ?(?:@|[x×](?!\w))"
            + @"|(?<![\w.,/])(?<count>[0-9]+) ?(?<word>\p{L}+)\.?(?: of| at| à)?[\s@:,-]*$"
            + @"|^(?<count>[0-9]+) ?(?<word>\p{L}+)\.?"
            + @"|\((?<count>[0-9]+)\)|(?<!\w)(?<word>[qQ]\p{L}+|[x×])[.: ]*(?<count>[0-9]+)(?!\w)"
    )]
    private static partial Regex CountBefore();

    /// <summary>As in <c>x 2</c>, <c>(2)</c>, <c>, 2</c>, <c>2 pcs</c> and <c>qty: 2</c>.</summary>
    [GeneratedRegex(
        @"^[\s,;:=–-]+(?<count>[0-9]+)\s*$|\((?<count>[0-9]+)\)|(?<![\w.,/])(?<count>[0-9]+) ?(?<word>\p{L}+|×)\.?"
            + @"|(?<!\w)(?<word>\p{L}+|×)[.: ]*(?<count>[0-9]+)(?![\w/]|[.,][0-9])"
    )]
    private static partial Regex CountAfter();

    /// <summary>A number that is no angle, and no part of a name such as <c>A1</c> or <c>#4</c>.</summary>
    [GeneratedRegex(@"(?<![\w#])[0-9](?![0-9]*°)")]
    private static partial Regex LooseNumber();
}
