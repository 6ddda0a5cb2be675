using System.Globalization;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Proving;

/// <summary>Writes a piece of a proof's text, and holds it compressed.</summary>
internal sealed class ProofWriter : IDisposable
{
    private const int StepsPerLine = 100;

    /// <summary>A higher level would take longer than the search.</summary>
    private const int Compression = 2;

    /// <summary>The digits of a long, and a blank.</summary>
    private const int LongestNumber = 20;

    private readonly MemoryStream stored = new();
    private readonly GZipStream gzip;
    private readonly byte[] buffer = new byte[16 * 1024];
    private int buffered;
    private long flushed;
    private int column;

    public ProofWriter() =>
        gzip = new GZipStream(stored, new ZLibCompressionOptions { CompressionLevel = Compression }, leaveOpen: true);

    public long Length => flushed + buffered;

    public static PackedText Pack(ReadOnlySpan<char> text)
    {
        using var writer = new ProofWriter();
        writer.Write(text);
        return writer.Finish();
    }

    /// <summary>Text of any length, in pieces that a <see cref="Spool"/> keeps.</summary>
    public static IEnumerable<PackedText> Pack(Stream text)
    {
        var spool = new Spool();
        var piece = new byte[PartStore.UsualPartBytes];
        for (int count; (count = text.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false)) > 0; )
        {
            using var writer = new ProofWriter { flushed = count };
            writer.gzip.Write(piece, 0, count);
            yield return new PackedText(count, spool.Keep(writer.Finish().Gzip));
        }
    }

    /// <summary>The proof that begins with a head and has these steps.</summary>
    public static ProofFile Whole(long height, string head, params IEnumerable<PackedText> steps) =>
        new(height + 1, [Pack(head), .. steps, Pack("end\n")]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(char step)
    {
        if (column == StepsPerLine)
            EndLine();
        column++;
        Put(step);
    }

    public void Step(char step, params ReadOnlySpan<long> numbers)
    {
        Step(step);
        Numbers(numbers);
    }

    public void Numbers(params ReadOnlySpan<long> numbers)
    {
        foreach (var number in numbers)
        {
            if (buffered + LongestNumber > buffer.Length)
                Flush();
            number.TryFormat(buffer.AsSpan(buffered), out var digits, provider: CultureInfo.InvariantCulture);
            buffered += digits;
            Put(' ');
        }
    }

    public void EndLine()
    {
        Put('\n');
        column = 0;
    }

    public void Write(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
            Put(character);
    }

    public PackedText Finish()
    {
        Flush();
        gzip.Dispose();
        return new PackedText(flushed, Stretch.Of(stored.ToArray()));
    }

    public void Dispose()
    {
        gzip.Dispose();
        stored.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(char character)
    {
        if (buffered == buffer.Length)
            Flush();
        buffer[buffered] = (byte)character;
        buffered++;
    }

    private void Flush()
    {
        gzip.Write(buffer, 0, buffered);
        flushed += buffered;
        buffered = 0;
    }
}
