namespace SppModels.Checking;

/// <summary>
/// Hands compressed bytes to gzip, and notes whether that asked for more after the last. It stops short at bytes that
/// are no gzip data, and says nothing of them.
/// </summary>
internal sealed class GzipSource(Stream source) : MemoryStream
{
    public bool IsUsedUp { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = source.Read(buffer, offset, count);
        IsUsedUp |= read == 0;
        return read;
    }
}
