using System.IO.Compression;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace SppModels.Proving;

/// <summary>An <c>item</c> line of a proof, or an <c>omit</c> line.</summary>
internal readonly record struct ProofItem(
    long Width,
    long Height,
    bool CanRotate,
    long Weight = 0,
    long RotatedWeight = 0
)
{
    public bool IsOmitted { get; init; }
}

/// <summary>The head of a proof, as <c>docs/proofs.md</c> gives it.</summary>
internal sealed record ProofHead(long Width, long Height, IEnumerable<KeyValuePair<ProofItem, int>> Items)
{
    public (int X, int Y) Grid { get; init; } = (1, 1);

    public bool SweepsUp { get; init; } = true;

    public bool HalvesByWeight { get; init; }
}

/// <summary>Writes a proof's text, and holds it compressed.</summary>
internal sealed class ProofWriter : IDisposable
{
    private const int StepsPerLine = 100;

    /// <summary>A higher level would take longer than the search.</summary>
    private const int Compression = 2;

    private readonly MemoryStream stored = new();
    private readonly GZipStream gzip;
    private readonly long height;
    private readonly byte[] buffer = new byte[64 * 1024];
    private int buffered;
    private long flushed;
    private int column;

    public ProofWriter(ProofHead head)
    {
        height = head.Height;
        gzip = new GZipStream(stored, new ZLibCompressionOptions { CompressionLevel = Compression }, leaveOpen: true);
        Write(Invariant($"spp-proof 1\nstrip {head.Width}\nheight {head.Height}\ngrid {head.Grid.X} {head.Grid.Y}\n"));
        Write($"sweep {(head.SweepsUp ? "up" : "right")}\nhalf {(head.HalvesByWeight ? "weight" : "area")}\n");
        foreach (var (item, count) in head.Items)
        {
            var copies = Invariant($"{item.Width} {item.Height} {(item.CanRotate ? "turns" : "fixed")} {count}");
            var weights = item.CanRotate
                ? Invariant($"{item.Weight} {item.RotatedWeight}")
                : Invariant($"{item.Weight}");
            Write(item.IsOmitted ? $"omit {copies}\n" : $"item {copies} {weights}\n");
        }
        Write("tree\n");
    }

    public long Length => flushed + buffered;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(char step)
    {
        if (column == StepsPerLine)
        {
            Put('\n');
            column = 0;
        }
        column++;
        Put(step);
    }

    /// <summary>The step that begins a stacking of the first so many copies.</summary>
    public void Stacking(int copies)
    {
        Step('y');
        Write(Invariant($"{copies} "));
    }

    public ProofFile Finish()
    {
        Write("\nend\n");
        Flush();
        gzip.Dispose();
        stored.TryGetBuffer(out var bytes);
        return new ProofFile(height + 1, flushed, bytes);
    }

    public void Dispose()
    {
        gzip.Dispose();
        stored.Dispose();
    }

    private void Write(string text)
    {
        foreach (var character in text)
            Put(character);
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
