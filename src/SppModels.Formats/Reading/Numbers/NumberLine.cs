namespace SppModels.Formats;

/// <summary>A line of a file that is a list of numbers.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Words">The numbers at its start, as written.</param>
/// <param name="Rest">The first word that is no number, if there is one outside a comment.</param>
internal readonly record struct NumberLine(int Line, string[] Words, string? Rest)
{
    /// <summary>More than any format has on a line. A word after these counts as no number.</summary>
    private const int MostWords = 8;

    /// <summary>Sizes repeat, so the last numbers seen are kept by their hash, and a repeat takes no memory.</summary>
    private const int RecentNumbers = 4096;

    public int Count => Words.Length;

    public Cell this[int column] => column < Words.Length ? new Cell(Words[column]) : Cell.Empty;

    /// <summary>The lines that are neither empty nor comments.</summary>
    public static List<NumberLine> Split(Source source, string text)
    {
        var commasSeparate = text.Contains(',', StringComparison.Ordinal) && !HasOtherSeparator(text);
        var mostLines = Math.Min(text.AsSpan().Count('\n'), Limits.Rows) + 1;
        var lines = new List<NumberLine>(mostLines);
        var words = new List<string>();
        var recent = new string?[RecentNumbers];
        var line = 0;
        var start = 0;
        while (start < text.Length)
        {
            var end = text.IndexOf('\n', start);
            if (end < 0)
                end = text.Length;
            var rest = Scan(text.AsSpan(start, end - start), commasSeparate, words, recent);
            start = end + 1;
            line++;
            if (words.Count > 0 || rest is not null)
                lines.Add(new NumberLine(line, [.. words], rest));
            if (lines.Count > Limits.Rows)
                throw source.TooMany(line, "rows");
        }
        return lines;
    }

    /// <summary>A word's value, where the layout itself depends on it.</summary>
    public decimal? Value(int column)
    {
        if (Figure.Parse(this[column]) is not { } figure)
            return null;
        return figure.IsWholeOnlyIfGrouped ? figure.ValueIfGrouped : figure.Value;
    }

    /// <summary>Whether a word, on either reading of its mark, is this count.</summary>
    public bool Says(int column, int count)
    {
        if (Figure.Parse(this[column]) is not { } figure)
            return false;
        return figure.Value == count || (figure.InDoubt && figure.ValueIfGrouped == count);
    }

    /// <summary>
    /// Whether some line starts with two numbers that have no comma between them. Commas then belong to numbers.
    /// </summary>
    private static bool HasOtherSeparator(string text)
    {
        // Since this line's last digit there have been only quotes and separators, if anything.
        var afterNumber = false;

        // At least one of those was a separator.
        var apart = false;

        // This line has had a letter or the start of a comment.
        var inText = false;
        foreach (var character in text)
        {
            var isDigit = char.IsAsciiDigit(character);
            if (isDigit && apart && !inText)
                return true;
            var isQuote = character == '"';
            var endsLine = character == '\n';
            apart = afterNumber && !endsLine && (IsSeparator(character) || (apart && isQuote));
            afterNumber = isDigit || (afterNumber && (apart || isQuote));
            inText = !endsLine && (inText || char.IsLetter(character) || character == '#');
        }
        return false;
    }

    private static bool IsSeparator(char character) => character is ';' or '|' || char.IsWhiteSpace(character);

    /// <summary>Fills the list with the numbers at a line's start, and returns its <see cref="Rest"/>.</summary>
    private static string? Scan(ReadOnlySpan<char> line, bool commasSeparate, List<string> words, string?[] recent)
    {
        words.Clear();

        // Between semicolons, a space is inside a number.
        var spacesSeparate = !line.Contains(';');
        var start = 0;
        while (start < line.Length)
        {
            var end = EndOfWord(line, start, commasSeparate, spacesSeparate);
            var word = line[start..end].Trim().Trim("\",").Trim();
            start = end + 1;
            var startsComment = word is ['#' or '%', ..] or ['/', '/', ..];
            if (startsComment)
                break;
            if (word.IsEmpty)
                continue;
            if (words.Count == MostWords)
                return word.ToString();
            ref var number = ref recent[(uint)string.GetHashCode(word) % RecentNumbers];
            if (number is null || !word.SequenceEqual(number))
            {
                var text = word.ToString();
                if (Figure.Parse(new Cell(text)) is null)
                    return text;
                number = text;
            }
            words.Add(number);
        }
        return null;
    }

    /// <summary>The place of the next separator outside quotes, or the line's end.</summary>
    private static int EndOfWord(ReadOnlySpan<char> line, int start, bool commasSeparate, bool spacesSeparate)
    {
        var quoted = false;
        for (var at = start; at < line.Length; at++)
        {
            var character = line[at];
            if (character == '"')
                quoted = !quoted;
            if (quoted)
                continue;
            var separates = character switch
            {
                ',' => commasSeparate,
                ';' => true,
                _ => spacesSeparate && IsSeparator(character),
            };
            if (separates)
                return at;
        }
        return line.Length;
    }
}
