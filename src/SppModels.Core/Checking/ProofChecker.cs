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
        using var source = IsGzip(proof) ? new GzipSource(proof) : null;
        using var unpacked = source is null ? null : new GZipStream(source, CompressionMode.Decompress);
        var text = new ProofText(unpacked ?? proof, cancellationToken);
        var head = new ProofHead(text, instance);
        var checkArgument = ReadUpToArgument(text, head, instance);
        text.IsPastHead = true;
        checkArgument();
        text.Expect("end");
        text.ExpectNothing();
        text.Require(source?.IsUsedUp ?? true, "there are bytes after the compressed data");
        return head.Height + 1;
    }

    /// <summary>The bound that a proof's head states. Only the head is checked, with its reductions.</summary>
    internal static long ClaimOf(Instance instance, Stream proof)
    {
        using var unpacked = IsGzip(proof) ? new GZipStream(proof, CompressionMode.Decompress, leaveOpen: true) : null;
        var text = new ProofText(unpacked ?? proof, CancellationToken.None);
        var head = new ProofHead(text, instance);
        ReadUpToArgument(text, head, instance);
        return head.Height + 1;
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

    /// <summary>Gives the check of the rest.</summary>
    private static Action ReadUpToArgument(ProofText text, ProofHead head, Instance instance)
    {
        if (head.Version == 1)
        {
            var whole = new SweepCheck(text, head.ReadSweep());
            return () => whole.Run(partial: null);
        }
        var box = head.ReadBox();
        var argument = box.Reduce();
        if (argument is "levels" or "blocks")
            return ArgumentOfCuts(text, argument, box.Lines(up: true), instance);
        text.Require(argument is "sweep" or "intervals" or "starts", "this is no reduction and no argument");
        var claim = box.Lines(text.Either("up", "right"));
        if (argument == "starts")
            return new StartsCheck(text, claim).Run;
        if (argument == "intervals")
        {
            var normal = new NormalStarts(text, claim);
            return new PartsCheck(text, part => new IntervalCheck(part, claim, normal).Run).Run;
        }
        text.Expect("half");
        var sweep = new Sweep(text, claim, halvesByWeight: text.Either("weight", "area"));
        return new PartsCheck(text, part => new SweepCheck(part, sweep).Run).Run;
    }

    /// <summary>It holds only for an instance whose rule on cuts is at least as strict.</summary>
    private static Action ArgumentOfCuts(ProofText text, string argument, Claim claim, Instance instance)
    {
        int? stages = (argument == "levels" ? "2" : text.Word()) switch
        {
            "any" => null,
            "2" => 2,
            "3" => 3,
            _ => throw text.Fault("expected 'any', '2' or '3'"),
        };
        var isStrictEnough = instance.Guillotine && (stages is null || instance.Stages <= stages);
        text.Require(isStrictEnough, "it rests on a rule on cuts that the instance does not have");
        return argument == "levels" ? () => LevelCheck.Run(text, claim) : new BlocksCheck(text, claim, stages).Run;
    }
}
