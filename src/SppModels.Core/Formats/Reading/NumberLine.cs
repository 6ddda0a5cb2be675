using SppModels.Primitives;

namespace SppModels.Formats;

/// <summary>A line of a file that is a list of numbers.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Words">The numbers at its start, as written.</param>
/// <param name="Rest">The first word that is no number, if there is one outside a comment.</param>
internal sealed record NumberLine(int Line, string[] Words, string? Rest)
{
    private const int MostWords = 8;

    public int Count => Words.Length;

    public Cell this[int k] => k < Words.Length ? new Cell(Words[k]) : Cell.Empty;

    /// <summary>The lines that are neither empty nor comments.</summary>
    public static List<NumberLine> Split(Source source, string text)
    {
        var commasSeparate = text.Contains(',', StringComparison.Ordinal) && !HasOtherSeparator(text);
        var (lines, words, line) = (new List<NumberLine>(), new List<string>(), 0);
        for (var rest = text.AsSpan(); !rest.IsEmpty; )
        {
            var end = rest.IndexOf('\n') is >= 0 and var at ? at : rest.Length;
            var other = Scan(rest[..end], commasSeparate, words);
            rest = rest[Math.Min(end + 1, rest.Length)..];
            line++;
            if (words.Count > 0 || other is not null)
                lines.Add(new NumberLine(line, [.. words], other));
            if (lines.Count > Limits.Rows)
                throw source.Fault(line, $"there are more rows than the limit of {Limits.Copies:N0} copies allows");
        }
        return lines;
    }

    /// <summary>A word's value, where the layout itself depends on it.</summary>
    public decimal? Value(int k) =>
        Figure.Parse(this[k]) is { } figure
            ? figure.InDoubt && figure.Value % 1 != 0
                ? 1000 * figure.Value
                : figure.Value
            : null;

    /// <summary>Whether a word, on either reading of its mark, is this count.</summary>
    public bool Says(int k, int count) =>
        Figure.Parse(this[k]) is { } figure
        && (figure.Value == count || (figure.InDoubt && 1000 * figure.Value == count));

    /// <summary>Whether some line starts with two numbers that have no comma between them. Commas then belong to numbers.</summary>
    private static bool HasOtherSeparator(string text)
    {
        var (afterNumber, apart, inText) = (false, false, false);
        foreach (var c in text)
        {
            if (char.IsAsciiDigit(c) && apart && !inText)
                return true;
            apart = afterNumber && c != '\n' && (IsSeparator(c) || (apart && c == '"'));
            afterNumber = char.IsAsciiDigit(c) || (afterNumber && (apart || c == '"'));
            inText = c != '\n' && (inText || char.IsLetter(c) || c == '#');
        }
        return false;
    }

    private static bool IsSeparator(char c) => c is ';' or '|' || char.IsWhiteSpace(c);

    private static string? Scan(ReadOnlySpan<char> line, bool commasSeparate, List<string> words)
    {
        words.Clear();

        // Between semicolons, a space is inside a number.
        var spacesSeparate = !line.Contains(';');
        for (var at = 0; at < line.Length; at++)
        {
            var start = at;
            for (var quoted = false; at < line.Length; at++)
            {
                var c = line[at];
                if (
                    !(quoted ^= c == '"')
                    && (
                        c == ',' ? commasSeparate
                        : spacesSeparate ? IsSeparator(c)
                        : c == ';'
                    )
                )
                    break;
            }
            var word = line[start..at].Trim().Trim("\",").Trim();
            if (word is ['#' or '%', ..] or ['/', '/', ..])
                break;
            if (word.IsEmpty)
                continue;
            var text = word.ToString();
            if (words.Count == MostWords || Figure.Parse(new Cell(text)) is null)
                return text;
            words.Add(text);
        }
        return null;
    }
}
