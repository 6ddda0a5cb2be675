namespace SppModels.Primitives;

/// <summary>Some bytes that can be read from any offset, wherever they are kept.</summary>
internal sealed record Stretch(long Length, Stretch.Reader ReadAt)
{
    /// <summary>Fills the whole buffer, which ends within the stretch.</summary>
    public delegate void Reader(long offset, Span<byte> buffer);

    public static Stretch Of(ReadOnlyMemory<byte> bytes) =>
        new(bytes.Length, (offset, buffer) => bytes.Span.Slice((int)offset, buffer.Length).CopyTo(buffer));

    /// <summary>The file is opened for each read, so that thousands of them need no handles.</summary>
    public static Stretch OfFile(string path, long length) => new(length, (offset, buffer) =>
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            file.Position = offset;
            file.ReadExactly(buffer);
        });
}
