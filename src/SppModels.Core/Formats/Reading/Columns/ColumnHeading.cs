using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>A heading of a cut list, such as <c>Length (in)</c>, <c>width_mm</c> or <c>Length - raw</c>.</summary>
/// <param name="Name">Its words without the unit, in lower case, with one space between them.</param>
/// <param name="Unit">The unit that it names, if any.</param>
internal sealed partial record ColumnHeading(string Name, string? Unit)
{
    /// <summary>A longer cell is no heading, and is not searched.</summary>
    private const int MostCharacters = 100;

    public static ColumnHeading Of(Cell cell)
    {
        var text = cell.Text.Length > MostCharacters ? "" : cell.Text.ToLowerInvariant();
        var unit = UnitInBrackets(text);
        if (unit is not null)
            text = Bracket().Replace(text, " ");
        List<string> words = [.. Word().Matches(text).Select(word => word.Value)];
        unit ??= TakeUnitFromEnd(words);

        // These stand where a unit would, but are no lengths that can be converted.
        if (words is [_, .., "pcs" or "px" or "pt" or "units"])
            words.RemoveAt(words.Count - 1);
        var name = string.Join(' ', words);
        return new ColumnHeading(name == "partname" ? "part name" : name, unit);
    }

    public bool Mentions(params string[] words) => Name.Split(' ').Any(words.Contains);

    private static string? UnitInBrackets(string text)
    {
        var bracket = Bracket().Match(text);
        return bracket.Success ? Figure.UnitOf(bracket.Groups[1].Value) : null;
    }

    /// <summary>Removes the unit from <c>width mm</c> or <c>width in mm</c>, and returns it.</summary>
    private static string? TakeUnitFromEnd(List<string> words)
    {
        if (words.Count <= 1 || Figure.UnitOf(words[^1]) is not { } unit)
            return null;
        var unitWords = words is [_, .., "in", _] ? 2 : 1;
        words.RemoveRange(words.Count - unitWords, unitWords);
        return unit;
    }

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
