using System.Text.Json;

namespace SppModels.Formats;

/// <summary>
/// What the name of a field that is not read suggests: a comment, or something that was meant to count.
/// </summary>
internal static class FieldNames
{
    /// <summary>A name this long may have two slips in it, and a shorter one may have one.</summary>
    private const int LongName = 7;

    public static bool IsComment(string name) =>
        Folding.Words(name) is var words
        && (words.Count == 0 || Vocabulary.Mentions(words, Term.Notes) || words is ["description"]);

    /// <summary>
    /// The field that a name misspells, or null. A word of its own, as weight is beside height, misspells none.
    /// </summary>
    public static string? Misspelt(string name, IEnumerable<string> fields)
    {
        var key = Folding.Key(name);
        if (Vocabulary.Has(key, Term.Feature) || Vocabulary.Has(key, Term.Other))
            return null;
        return fields.FirstOrDefault(field =>
            field.Length > 2 && IsWithin(key, field, field.Length < LongName ? 1 : 2)
        );
    }

    /// <summary>Whether a field, or one within it, switches on what may be a rule of the strip.</summary>
    public static bool MaySetRule(string name, JsonElement value)
    {
        var text = JsonText.CellOf(value).Text;
        if (IsComment(name) || text is "" or "[]" || CellText.Answer(text) == false)
            return false;
        var inner = value.ValueKind == JsonValueKind.Object ? value.EnumerateObject().ToList() : [];
        return Vocabulary.Mentions(Folding.Words(name), Term.Setting)
            || inner.Exists(one => MaySetRule(one.Name, one.Value));
    }

    /// <summary>A slip drops, adds or changes a letter, or exchanges two neighbours (Damerau 1964).</summary>
    private static bool IsWithin(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int slips)
    {
        var common = one.CommonPrefixLength(other);
        one = one[common..];
        other = other[common..];
        if (one.IsEmpty || other.IsEmpty || slips == 0)
            return one.Length + other.Length <= slips;
        var areExchanged = one is [var a, var b, ..] && other is [var c, var d, ..] && (a, b) == (d, c);
        return IsWithin(one[1..], other, slips - 1)
            || IsWithin(one, other[1..], slips - 1)
            || IsWithin(one[1..], other[1..], slips - 1)
            || (areExchanged && IsWithin(one[2..], other[2..], slips - 1));
    }
}
