namespace SppModels.Formats;

/// <summary>Reads a user's file whole, within the size limit.</summary>
internal static class InputFile
{
    public const int Megabyte = 1024 * 1024;

    private const int BufferBytes = 64 * 1024;

    /// <exception cref="InputException">It is missing, unreadable or too large.</exception>
    public static byte[] Read(string path, long limit = Limits.FileBytes)
    {
        return Guarded(path, ReadWhole);

        byte[] ReadWhole()
        {
            using var stream = Open(path);
            return Read(stream, path, limit);
        }
    }

    /// <exception cref="InputException">It is missing or unreadable.</exception>
    public static Stream Open(string path) =>
        Guarded(path, () => new FileStream(RealPath.ToOpen(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    /// <summary>A text that is built into the assembly of a type.</summary>
    public static string Embedded(Type owner, string name)
    {
        using var reader = new StreamReader(owner.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static bool Exists(string path) => File.Exists(RealPath.ToOpen(path));

    public static byte[] Read(Stream stream, string name, long limit = Limits.FileBytes)
    {
        var knownLength = stream.CanSeek ? stream.Length : 0;
        using var bytes = new MemoryStream(knownLength <= limit ? (int)knownLength : 0);
        var buffer = new byte[BufferBytes];
        while (Math.Max(knownLength, bytes.Length) <= limit)
        {
            var count = stream.Read(buffer);
            if (count == 0)
                return bytes.ToArray();
            bytes.Write(buffer, 0, count);
        }
        throw new InputException($"{name}: the file is over the limit of {limit / Megabyte} MB");
    }

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {Cause(path, error)}");
        }
    }

    private static string Cause(string path, Exception error)
    {
        if (Directory.Exists(RealPath.ToOpen(path)))
            return "is a folder, not a file";
        if (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
            return "no such file";
        return $"cannot be read: {error.Message}";
    }
}
