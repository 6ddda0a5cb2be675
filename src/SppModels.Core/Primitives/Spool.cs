using Microsoft.Win32.SafeHandles;

namespace SppModels.Primitives;

/// <summary>
/// Keeps bytes for later: the first few in memory, and the others in a temporary file. That is gone once none of its
/// <see cref="Stretch"/>es is held any more. Any thread may add to it.
/// </summary>
internal sealed class Spool
{
    private const long MostInMemory = 4_000_000;

    private readonly Lock gate = new();
    private SafeFileHandle? file;
    private long inMemory;
    private long inFile;

    /// <exception cref="IOException">The temporary folder does not take them.</exception>
    public Stretch Keep(Stretch bytes)
    {
        var copy = new byte[bytes.Length];
        bytes.ReadAt(0, copy);
        lock (gate)
        {
            if (inMemory + copy.Length <= MostInMemory)
            {
                inMemory += copy.Length;
                return Stretch.Of(copy);
            }
            var handle = file ??= Create();
            var start = inFile;
            RandomAccess.Write(handle, copy, start);
            inFile += copy.Length;
            return new Stretch(copy.Length, (offset, buffer) => Read(handle, start + offset, buffer));
        }
    }

    /// <summary>Gives the disk back at once. Its stretches must no longer be read.</summary>
    public void Discard() => file?.Dispose();

    /// <summary>Where an open file can lose its name, it does, so that not even a kill leaves it behind.</summary>
    private static SafeFileHandle Create()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return handle;
    }

    private static void Read(SafeFileHandle handle, long offset, Span<byte> buffer)
    {
        for (int count; !buffer.IsEmpty; buffer = buffer[count..], offset += count)
        {
            count = RandomAccess.Read(handle, buffer, offset);
            if (count == 0)
                throw new EndOfStreamException();
        }
    }
}
