using System.Globalization;
using System.Text;

namespace SppModels.Formats;

/// <summary>Removes what does not tell words apart: letter case, accents and punctuation.</summary>
internal static class Folding
{
    /// <summary>A longer text is cut to this. It is no heading, and a title says what it has to say early.</summary>
    private const int MostCharacters = 200;

    // The tool runs without the system's Unicode tables, so it has its own.
    private const string Accented = "àáâãäåąçćčďèéêëęěìíîïłñńňòóôõöőøřśšťùúûüůűýźżžё";
    private const string Plain = "aaaaaaacccdeeeeeeiiiilnnnooooooorsstuuuuuuyzzzе";

    /// <summary>The words run together, so that <c>Q.tà</c> and <c>qta</c> are equal.</summary>
    public static string Key(string text) => string.Concat(Words(text));

    /// <summary>The folded words. One also ends at a capital inside it, as in <c>StripWidth</c>.</summary>
    public static List<string> Words(string text)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        var previous = ' ';
        foreach (var character in text.AsSpan(0, Math.Min(text.Length, MostCharacters)))
        {
            if (char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark)
                continue;
            var startsCapital = char.IsLower(previous) && char.IsUpper(character);
            if (startsCapital || !IsInWord(character) || IsIdeograph(character) != IsIdeograph(previous))
                EndWord();
            if (IsInWord(character))
                Append(word, char.ToLowerInvariant(character));
            previous = character;
        }
        EndWord();
        return words;

        void EndWord()
        {
            if (word.Length > 0)
                words.Add(word.ToString());
            word.Clear();
        }
    }

    public static bool IsIdeograph(char character) => character is >= '\u4E00' and <= '\u9FFF';

    private static bool IsInWord(char character) => char.IsLetterOrDigit(character) || character is '№' or '²';

    private static void Append(StringBuilder word, char letter)
    {
        var accent = letter < 'à' ? -1 : Accented.IndexOf(letter, StringComparison.Ordinal);
        _ = letter switch
        {
            'ß' => word.Append("ss"),
            '№' => word.Append("no"),
            'º' => word.Append('o'),
            '²' => word.Append('2'),
            _ => word.Append(accent < 0 ? letter : Plain[accent]),
        };
    }
}
