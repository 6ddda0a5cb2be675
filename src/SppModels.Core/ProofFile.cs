using System.IO.Compression;

namespace SppModels;

/// <summary>A proof of a lower bound, which <c>ProofChecker</c> checks with no solver.</summary>
public sealed class ProofFile
{
    private readonly ArraySegment<byte> gzip;

    internal ProofFile(long lowerBound, long length, ArraySegment<byte> gzip)
    {
        LowerBound = lowerBound;
        Length = length;
        this.gzip = gzip;
    }

    /// <summary>It proves that no packing is lower than this.</summary>
    public long LowerBound { get; }

    /// <summary>The bytes of its text.</summary>
    public long Length { get; }

    /// <summary>Opens it for reading: its text, or that text compressed with gzip.</summary>
    public Stream Open(bool compressed = false)
    {
        var stored = new MemoryStream(gzip.Array!, gzip.Offset, gzip.Count, writable: false);
        return compressed ? stored : new GZipStream(stored, CompressionMode.Decompress);
    }
}
