namespace SppModels.Primitives;

/// <summary>Reads <see cref="Stretch"/>es as if they were one.</summary>
internal sealed class JoinedStream : Stream
{
    private readonly Stretch[] stretches;

    /// <summary>Where each begins, and then the length.</summary>
    private readonly long[] starts;

    public JoinedStream(IEnumerable<Stretch> joined)
    {
        stretches = [.. joined.Where(stretch => stretch.Length > 0)];
        starts = new long[stretches.Length + 1];
        foreach (var (index, stretch) in stretches.Index())
            starts[index + 1] = starts[index] + stretch.Length;
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => starts[^1];

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (Position >= Length)
            return 0;
        var found = Array.BinarySearch(starts, Position);
        var index = found >= 0 ? found : ~found - 1;
        var count = (int)Math.Min(buffer.Length, starts[index + 1] - Position);
        stretches[index].ReadAt(Position - starts[index], buffer[..count]);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position =
            offset
            + origin switch
            {
                SeekOrigin.Begin => 0,
                SeekOrigin.Current => Position,
                _ => Length,
            };

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
