using System.Text;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>A user's file: its bytes, its text, and messages that point into it.</summary>
/// <param name="Name">Its path, or what messages call a stream.</param>
/// <param name="Bytes">Its content.</param>
/// <param name="IsFile">Whether <paramref name="Name"/> is a path, with neighbours.</param>
internal sealed record Source(string Name, byte[] Bytes, bool IsFile = false)
{
    /// <summary>What the user should know about the reading.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A piece of the file, short enough for a message of one line.</summary>
    public static string Quote(string text) =>
        $"'{(text.Length > 40 ? text[..40] + "…" : text).ReplaceLineEndings(" ")}'";

    /// <summary>The first few of a list, for a message.</summary>
    public static string Some(IReadOnlyList<string> names, int most = 8) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? Invariant($" and {names.Count - most} more") : "");

    public InputException Fault(int line, FormattableString cause) =>
        new(Invariant($"{Name}:{line}: {Invariant(cause)}"));

    public InputException Fault(FormattableString cause) => new($"{Name}: {Invariant(cause)}");

    /// <summary>The text, with every line ended by \n.</summary>
    /// <param name="codePage">The encoding to use if the bytes do not show theirs.</param>
    public string Decode(string? codePage)
    {
        var text = Bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(Bytes),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(Bytes),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode.GetString(Bytes),
            [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode.GetString(Bytes),
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(Bytes),
            _ when codePage is null && System.Text.Unicode.Utf8.IsValid(Bytes) => Encoding.UTF8.GetString(Bytes),
            _ => FromCodePage(codePage),
        };

        // Marks also turn up inside files that were joined, and old DOS files end in Ctrl-Z.
        text = text.Replace("\uFEFF", "", StringComparison.Ordinal)
            .Replace("\u200B", "", StringComparison.Ordinal)
            .TrimEnd('\x1A', '\0')
            .ReplaceLineEndings("\n");
        if (text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var at)
            throw Fault(1 + text.AsSpan(0, at).Count('\n'), $"this is neither text nor an .xlsx workbook");
        return string.IsNullOrWhiteSpace(text) ? throw Fault(1, $"the file is empty") : text;
    }

    private string FromCodePage(string? name)
    {
        if (name is null)
            Notes.Add("The text is not Unicode, and is read as windows-1252. If labels look wrong, give --encoding.");
        name ??= "windows-1252";
        try
        {
            return (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).GetString(
                Bytes
            );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Fault($"there is no encoding {Quote(name)}; try one such as windows-1250");
        }
    }
}
