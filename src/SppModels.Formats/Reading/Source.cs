using System.Text;

namespace SppModels.Formats;

/// <summary>A user's file: its bytes, its text, and messages that point into it.</summary>
/// <param name="Name">Its path, or what messages call a stream.</param>
/// <param name="Bytes">Its content.</param>
/// <param name="IsFile">Whether <paramref name="Name"/> is a path, with neighbours.</param>
internal sealed record Source(string Name, byte[] Bytes, bool IsFile = false)
{
    private const int LongestQuote = 40;
    private const int MostListed = 8;

    private const string ByteOrderMark = "\uFEFF";
    private const string ZeroWidthSpace = "\u200B";
    private const char ControlZ = '\x1A';

    /// <summary>What the user should know about the reading.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Those of the notes that change what a result means.</summary>
    public HashSet<string> Caveats { get; } = [];

    /// <summary>Whether its text was read in a code page that nobody named.</summary>
    public bool IsEncodingGuessed { get; private set; }

    /// <exception cref="InputException">It is missing, unreadable or too large.</exception>
    public static Source At(string path, long limit = Limits.FileBytes) =>
        new(path, InputFile.Read(path, limit), IsFile: true);

    /// <summary>A piece of the file, short enough for a message of one line.</summary>
    public static string Quote(string text)
    {
        var shown = text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
        return $"'{shown.ReplaceLineEndings(" ")}'";
    }

    /// <summary>The first few of a list, for a message.</summary>
    public static string FirstFew(IReadOnlyList<string> names, int most = MostListed)
    {
        var shown = string.Join(", ", names.Take(most));
        return names.Count > most ? Invariant($"{shown} and {names.Count - most} more") : shown;
    }

    /// <summary>As in <c>1 row</c> and <c>2 rows</c>.</summary>
    public static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : Invariant($"{count} {noun}s");

    /// <summary>The option that reads a file in this format, for a message.</summary>
    public static string AsFormat(string format) => $"ReadOptions.Format = \"{format}\"";

    public void NoteCaveat(string note)
    {
        Notes.Add(note);
        Caveats.Add(note);
    }

    /// <summary>Notes what was done with these lines, if there are any.</summary>
    public void NoteLines(string what, IReadOnlyList<string> lines, bool isCaveat = false)
    {
        Action<string> note = isCaveat ? NoteCaveat : Notes.Add;
        if (lines.Count > 0)
            note($"{what}: line {FirstFew(lines)}.");
    }

    public InputException Fault(int line, FormattableString cause) =>
        new(Invariant($"{Name}:{line}: {OnOneLine(cause)}"));

    /// <summary>A fault, and the way out of it.</summary>
    public InputException Fault(int line, FormattableString cause, string advice) =>
        Fault(line, $"{Invariant(cause)}: {advice}");

    public InputException TooMany(int line, string things) =>
        Fault(line, $"there are more {things} than the limit of {Limits.Copies:N0} copies allows");

    public InputException Fault(FormattableString cause) => new($"{Name}: {OnOneLine(cause)}");

    /// <summary>The text, with every line ended by \n.</summary>
    /// <param name="codePage">The encoding to use if the bytes do not show theirs.</param>
    public string Decode(string? codePage)
    {
        var text = EncodingShown(codePage) is { } encoding ? encoding.GetString(Bytes) : FromCodePage(codePage);

        // Marks also turn up inside files that were joined, and old DOS files end in Ctrl-Z.
        text = text.Replace(ByteOrderMark, "", StringComparison.Ordinal);
        text = text.Replace(ZeroWidthSpace, "", StringComparison.Ordinal);
        text = text.TrimEnd(ControlZ, '\0').ReplaceLineEndings("\n");
        var firstNul = text.IndexOf('\0', StringComparison.Ordinal);
        if (firstNul >= 0)
        {
            var line = 1 + text.AsSpan(0, firstNul).Count('\n');
            throw Fault(line, $"this is neither text nor a workbook");
        }
        if (string.IsNullOrWhiteSpace(text))
            throw Fault(1, $"the file is empty");
        return text;
    }

    /// <summary>A cause may hold a piece of the file, and that may span lines.</summary>
    private static string OnOneLine(FormattableString cause) => Invariant(cause).ReplaceLineEndings(" ");

    /// <summary>
    /// The encoding that a byte order mark shows, or the zero bytes of UTF-16. Failing those it is UTF-8, if the bytes
    /// are valid as that and the user names no code page.
    /// </summary>
    private Encoding? EncodingShown(string? codePage) =>
        Bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when codePage is null && System.Text.Unicode.Utf8.IsValid(Bytes) => Encoding.UTF8,
            _ => null,
        };

    private string FromCodePage(string? name)
    {
        if (name is null)
        {
            name = "windows-1252";
            IsEncodingGuessed = true;
            Notes.Add(
                $"The text is not Unicode, and is read as {name}. If labels look wrong, give ReadOptions.Encoding."
            );
        }
        try
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            return encoding.GetString(Bytes);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Fault($"there is no encoding {Quote(name)}; try one such as windows-1250");
        }
    }
}
