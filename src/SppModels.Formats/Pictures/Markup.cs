using System.Text;

namespace SppModels.Formats;

/// <summary>Keeps a user's text from becoming markup.</summary>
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
