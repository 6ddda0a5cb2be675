using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>A heading of a cut list, such as <c>Length (in)</c>, <c>width_mm</c> or <c>Länge - roh</c>.</summary>
/// <param name="Text">As written.</param>
/// <param name="Words">Its folded words, without the unit.</param>
/// <param name="Unit">The unit that it names, if any.</param>
internal sealed partial record ColumnHeading(string Text, List<string> Words, string? Unit)
{
    /// <summary>A longer cell is no heading, and is not searched.</summary>
    private const int MostCharacters = 100;

    // The size to cut comes first. OpenCutList in Russian has the same word before a finished size as after a raw one.
    private const int RawAfterRank = 0;
    private const int RawBeforeRank = 1;
    private const int PlainRank = 2;
    private const int WeakRank = 3;
    private const int FinishedRank = 4;

    private static readonly Term[] SizeTerms =
    [
        Term.Width,
        Term.Length,
        Term.Height,
        Term.Depth,
        Term.Thickness,
        Term.Size,
    ];

    /// <summary>The first that a heading mentions counts: <c>Edge material</c> is about the edge.</summary>
    private static readonly Term[] Hints =
    [
        Term.Money,
        Term.Feature,
        Term.Quantity,
        Term.Sets,
        Term.Allowance,
        Term.Thickness,
        Term.Rotate,
        Term.Grain,
        Term.Notes,
        Term.Stock,
        Term.Other,
    ];

    /// <summary>What the whole heading means.</summary>
    public Term Meaning { get; private init; }

    /// <summary>Of the headings with one meaning, that with the lowest rank is meant.</summary>
    public int Rank { get; private init; }

    /// <summary>Whether it is an abbreviation, or a word that may well mean something else.</summary>
    public bool IsWeak { get; private init; }

    /// <summary>The order of the sides, in a heading such as <c>Size (L x W)</c>.</summary>
    public Term[]? Sides { get; private init; }

    public string Key => string.Concat(Words);

    public bool IsOnlyUnit => Unit is not null && Words.Count == 0;

    public bool IsOnlyQualifier => Vocabulary.Has(Key, Term.Raw) || Vocabulary.Has(Key, Term.Finished);

    /// <summary>Its meaning, or else what one of its words is about.</summary>
    public Term Hint => Meaning != Term.Unknown ? Meaning : Array.Find(Hints, Mentions);

    public static ColumnHeading Of(string text)
    {
        var rest = text.Length > MostCharacters ? "" : text;
        var unit = TakeUnitInBrackets(ref rest) ?? UnitNames.Of(rest is [_, .., '"' or '″'] ? "in" : rest);
        var words = UnitNames.Of(rest) is null ? Folding.Words(rest is "#" ? "no" : rest) : [];
        unit ??= TakeUnitFromEnd(words);
        var heading = new ColumnHeading(text, words, unit);
        return heading.Exact(heading.Key)
            ?? heading.Qualified()
            ?? heading.OfSides(rest)
            ?? heading.Explained(rest)
            ?? heading;
    }

    public ColumnHeading WithUnit(string? unit) => this with { Unit = unit ?? Unit };

    public ColumnHeading AsSize() => this with { Meaning = Term.Size, Rank = PlainRank };

    /// <summary>The heading that this lower one makes with the one above it.</summary>
    public ColumnHeading Under(ColumnHeading upper)
    {
        if (Text.Length == 0 || Text == upper.Text)
            return upper;
        var both = Of($"{upper.Text} {Text}".Trim()) with { Unit = Unit ?? upper.Unit };
        if (both.Meaning != Term.Unknown || upper.Hint is Term.Feature or Term.Money)
            return both;
        var meant = Meaning == Term.Unknown && Words.Count == 0 ? upper : this;
        return meant with { Text = both.Text, Unit = both.Unit };
    }

    /// <summary>Whether one of its words has a meaning. A short one counts only if it cannot mean much else.</summary>
    public bool Mentions(Term term)
    {
        if (term == Term.Thickness && Words.Exists(word => Vocabulary.EndsInStem(word, term)))
            return true;
        if (term is not (Term.Quantity or Term.Thickness or Term.Rotate or Term.Grain or Term.Width or Term.Length))
            return Vocabulary.Mentions(Words, term);
        return Words.Exists(word => Vocabulary.Find(word, term) is { } entry && (!entry.IsWeak || word.Length > 3));
    }

    private static string? TakeUnitInBrackets(ref string text)
    {
        foreach (Match bracket in Bracket().Matches(text))
        {
            var inside = Folding.Words(bracket.Groups[1].Value);
            var word =
                inside is [var lead, var last] && Vocabulary.Has(lead, Term.Lead) ? last : bracket.Groups[1].Value;
            if (UnitNames.Of(word) is not { } unit)
                continue;
            text = text.Remove(bracket.Index, bracket.Length);
            return unit;
        }
        return null;
    }

    /// <summary>Removes the unit from <c>width mm</c> or <c>width in mm</c>, and returns it.</summary>
    private static string? TakeUnitFromEnd(List<string> words)
    {
        // These stand where a unit would, but are no lengths that can be converted.
        if (words is [_, .., "px" or "pt" or "units"] && !Vocabulary.Has(string.Concat(words), Term.Quantity))
            words.RemoveAt(words.Count - 1);
        if (words.Count <= 1 || UnitNames.Of(words[^1]) is not { } unit)
            return null;
        var unitWords = words is [_, .., var lead, _] && lead.Length <= 2 && Vocabulary.Has(lead, Term.Lead) ? 2 : 1;
        words.RemoveRange(words.Count - unitWords, unitWords);
        return unit;
    }

    private ColumnHeading? Exact(string key)
    {
        for (var term = Term.Width; term <= Term.Unit; term++)
        {
            if (Vocabulary.Find(key, term) is not { } entry)
                continue;

            // Several columns may name a part, and the list of words says which is best.
            var rank = entry.IsWeak ? WeakRank : PlainRank;
            if (term is Term.Label or Term.Description or Term.Material)
                rank = entry.Place;
            return this with { Meaning = term, Rank = rank, IsWeak = entry.IsWeak };
        }
        return null;
    }

    /// <summary>A size with a word before or after it, as in <c>Cut length</c> and <c>Rohlänge</c>.</summary>
    private ColumnHeading? Qualified()
    {
        var key = Key;
        for (var split = 1; split < key.Length; split++)
        {
            var found = Qualified(key[..split], key[split..], RawAfterRank)
                ?? Qualified(key[split..], key[..split], RawBeforeRank);
            if (found is not null)
                return found;
        }
        return null;
    }

    private ColumnHeading? Qualified(string name, string qualifier, int rankIfRaw)
    {
        int? rank = qualifier switch
        {
            _ when Vocabulary.Has(qualifier, Term.Raw) => rankIfRaw,
            _ when Vocabulary.Has(qualifier, Term.Finished) => FinishedRank,
            _ when Vocabulary.Has(qualifier, Term.Filler) => PlainRank,
            _ => null,
        };

        // A single letter must be a word of its own, or "parts" would be a size.
        if (rank is null || (name.Length <= 2 && !Folding.IsIdeograph(name[0]) && !Words.Contains(name)))
            return null;
        return Exact(name) is { } size && SizeTerms.Contains(size.Meaning) ? size with { Rank = rank.Value } : null;
    }

    /// <summary>As in <c>W x H</c> and <c>Size (LxWxT)</c>.</summary>
    private ColumnHeading? OfSides(string text)
    {
        var factors = Array.ConvertAll(SizeText.Factors(text), Folding.Words);
        if (factors.Length is not (2 or 3) || Array.Exists(factors, words => words.Count == 0))
            return null;
        var names = factors.Select((words, index) => index == 0 ? words[^1] : words[0]);
        var sides = names.Select(name => Exact(name)?.Meaning ?? Term.Unknown).ToArray();
        var areSides = Array.TrueForAll(sides, side => side is >= Term.Width and <= Term.Thickness);
        return areSides ? this with { Meaning = Term.Size, Rank = PlainRank, Sides = sides } : null;
    }

    /// <summary>
    /// As in <c>Total qty</c>, <c>Qty (pcs)</c> and <c>Can rotate (0 = no, 1 = yes)</c>. After a size, brackets could
    /// hold a unit.
    /// </summary>
    private ColumnHeading? Explained(string text)
    {
        var besideTotal = Words.FindAll(word => !Vocabulary.Has(word, Term.Total));
        var summed = besideTotal.Count < Words.Count ? Exact(string.Concat(besideTotal)) : null;
        if (summed?.Meaning is Term.Quantity or Term.Pieces)
            return summed with { Rank = WeakRank, IsWeak = true };
        if (Words is [_, .., var last] && CellText.IsCountWord(last))
            return Exact(string.Concat(Words[..^1])) is { Meaning: Term.Quantity or Term.Amount } counted
                ? counted
                : null;
        var withoutBrackets = Exact(Folding.Key(Bracket().Replace(text, "")));
        return withoutBrackets?.Meaning >= Term.Label ? withoutBrackets : null;
    }

    [GeneratedRegex(@"[(\[（]([^)\]）]*)[)\]）]")]
    private static partial Regex Bracket();
}
