using SppModels.Primitives;

namespace SppModels.Formats;

/// <summary>Reads a user's file whole, within the size limit.</summary>
internal static class InputFile
{
    /// <exception cref="InputException">It is missing, unreadable or too large.</exception>
    public static byte[] Read(string path, long limit = Limits.FileBytes) => Guarded(path, () =>
        {
            using var stream = Open(path);
            return Read(stream, path, limit);
        });

    /// <exception cref="InputException">It is missing or unreadable.</exception>
    public static Stream Open(string path) =>
        Guarded(path, () => new FileStream(RealPath.ToOpen(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    public static bool Exists(string path) => File.Exists(RealPath.ToOpen(path));

    public static byte[] Read(Stream stream, string name, long limit = Limits.FileBytes)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        var known = stream.CanSeek ? stream.Length : 0;
        for (int count; Math.Max(known, bytes.Length) <= limit && (count = stream.Read(buffer)) > 0; )
            bytes.Write(buffer, 0, count);
        return Math.Max(known, bytes.Length) <= limit
            ? bytes.ToArray()
            : throw new InputException($"{name}: the file is over the limit of {limit >> 20} MB");
    }

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(RealPath.ToOpen(path)) ? "is a folder, not a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "no such file"
                : $"cannot be read: {error.Message}";
            throw new InputException($"{path}: {cause}");
        }
    }
}
