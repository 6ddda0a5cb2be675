using System.Text;

namespace SppModels.Formats;

/// <summary>Keeps a user's text from becoming markup, or commands to a terminal.</summary>
internal static class Markup
{
    /// <summary>For the text and attributes of SVG and HTML. Characters that XML forbids become spaces.</summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
            safe.Append(Escape(rune));
        return safe.ToString();
    }

    /// <summary>
    /// Text from a user's file, with no character left in it that could steer a terminal or break a line.
    /// </summary>
    public static string Printable(string text) => string.Create(text.Length, text, CopyPrintable);

    private static void CopyPrintable(Span<char> target, string source)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] = char.IsControl(source[i]) || ChangesTheFlow(source[i]) ? ' ' : source[i];
    }

    /// <summary>
    /// Unicode's line and paragraph separators, and its embeddings, overrides and isolates of direction.
    /// </summary>
    private static bool ChangesTheFlow(char character) =>
        character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Escape(Rune rune) =>
        rune.Value switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",
            '\'' => "&#39;",
            < ' ' or 0xFFFE or 0xFFFF => " ",
            _ => rune.ToString(),
        };
}
