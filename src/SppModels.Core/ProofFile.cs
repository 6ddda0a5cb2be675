using System.IO.Compression;
using SppModels.Primitives;

namespace SppModels;

/// <summary>A proof of a lower bound, which <c>ProofChecker</c> checks with no solver.</summary>
/// <remarks>
/// A long one is read from a temporary file, or from the run's checkpoint folder, which must then stay.
/// </remarks>
public sealed class ProofFile
{
    private readonly PackedText[] pieces;

    internal ProofFile(long lowerBound, params IEnumerable<PackedText> text)
    {
        LowerBound = lowerBound;
        pieces = [.. text];
        Length = pieces.Sum(piece => piece.Length);
    }

    /// <summary>It proves that no packing is lower than this.</summary>
    public long LowerBound { get; }

    /// <summary>The bytes of its text.</summary>
    public long Length { get; }

    /// <summary>Opens it for reading: its text, or that text compressed with gzip.</summary>
    public Stream Open(bool compressed = false)
    {
        var stored = new JoinedStream(pieces.Select(piece => piece.Gzip));
        return compressed ? stored : new GZipStream(stored, CompressionMode.Decompress);
    }
}
