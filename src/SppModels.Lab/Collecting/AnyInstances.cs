namespace SppModels.Lab;

/// <summary>
/// Reads a file that may be anything. Unlike every other reading, this one may guess at the format, since a wrong guess
/// gives items that are in no catalog.
/// </summary>
internal static class AnyInstances
{
    /// <summary>The largest catalogued instance takes about this much in the most wordy format.</summary>
    private const long MostBytes = 8 * InputFile.Megabyte;

    /// <summary>The files that need their format named are all small.</summary>
    private const long MostBytesToGuess = 64 * 1024;

    /// <summary>A list has an item to a line. A large text with lines of more bytes than this is some matrix.</summary>
    private const int MostBytesPerLine = 200;

    private static readonly ReadOptions ItemsOnly = new() { IgnoreWidth = true };

    /// <summary>Its instances, or each reading of them if there are several. Empty if it cannot be read.</summary>
    public static List<InstanceFile> In(string path)
    {
        if (BytesOf(path) is not { } bytes)
            return [];
        var isSmall = bytes.Length <= MostBytesToGuess;
        var isList = !Workbook.IsOne(bytes) && !HasBrackets(bytes);
        var isMatrix = isList && !isSmall && HasLongLines(bytes);
        if (isMatrix)
            return [];
        var detected = Read(format: null);
        var mayBeGuessed = detected.Count == 0 && isList && isSmall;
        return mayBeGuessed ? [.. InstanceReader.AllFormats.SelectMany(Read)] : detected;

        List<InstanceFile> Read(string? format)
        {
            try
            {
                var source = new Source(path, bytes, IsFile: true);
                return new InstanceReader(source, ItemsOnly with { Format = format }).All();
            }
            catch (InputException)
            {
                return [];
            }
        }
    }

    /// <summary>JSON and MiniZinc data have them, and may hold all their items on one line.</summary>
    private static bool HasBrackets(ReadOnlySpan<byte> text) => text.ContainsAny("{["u8);

    private static bool HasLongLines(ReadOnlySpan<byte> text)
    {
        long lines = text.Count((byte)'\n');
        return text.Length > MostBytesPerLine * lines;
    }

    private static byte[]? BytesOf(string path)
    {
        try
        {
            // A pipe or a device has no length, and reading one might never end.
            var file = new FileInfo(RealPath.Of(path));
            return file is { Exists: true, Length: > 0 and <= MostBytes } ? InputFile.Read(path, MostBytes) : null;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
