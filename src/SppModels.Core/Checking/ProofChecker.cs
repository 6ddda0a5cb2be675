using System.IO.Compression;
using SppModels.Checking;

namespace SppModels;

/// <summary>
/// Checks a proof file, in whole numbers and as a stream. It trusts no solver, and shares no code with any. The format
/// and the argument for each rule are in <c>docs/proofs.md</c>.
/// </summary>
public static class ProofChecker
{
    internal const string ObstacleRefusal = "proofs do not cover blocked areas or placed parts";

    private const int FirstByteOfGzip = 0x1F;

    /// <summary>Returns the lower bound that a proof shows for an instance: no packing is lower.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="proof">The proof's text. If the stream can seek, it may be compressed with gzip.</param>
    /// <param name="cancellationToken">Ends the check.</param>
    /// <exception cref="InputException">The proof fails. The message names the line and the step.</exception>
    /// <exception cref="OperationCanceledException">The check was ended.</exception>
    public static long Check(Instance instance, Stream proof, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(proof);
        if (instance.HasObstacles)
            throw new InputException(ObstacleRefusal);
        using var unpacked = IsGzip(proof) ? new GZipStream(proof, CompressionMode.Decompress, leaveOpen: true) : null;
        var text = new ProofText(unpacked ?? proof, cancellationToken);
        var claim = new Claim(text, instance);
        new TreeCheck(text, claim).Run();
        text.Expect("end");
        text.ExpectNothing();
        return claim.Height + 1;
    }

    /// <summary>The bound that a proof's head states. Only the head is checked: that it is of this instance.</summary>
    internal static long ClaimOf(Instance instance, Stream proof)
    {
        using var unpacked = IsGzip(proof) ? new GZipStream(proof, CompressionMode.Decompress, leaveOpen: true) : null;
        return new Claim(new ProofText(unpacked ?? proof, CancellationToken.None), instance).Height + 1;
    }

    internal static bool IsGzip(Stream stream)
    {
        if (!stream.CanSeek)
            return false;
        var start = stream.Position;
        var first = stream.ReadByte();
        stream.Position = start;
        return first == FirstByteOfGzip;
    }
}
