using SppModels.Exact;

namespace SppModels.Proving;

/// <summary>A part of a proof, and the ranges of the tree that its walks have been through.</summary>
internal sealed record ProofPart(PackedText Text, PathRange[] Ranges);

/// <summary>Takes the parts of one tree's proof as the threads end them, up to a size.</summary>
/// <param name="keep">Puts a part where it will stay. Any thread may call it.</param>
/// <param name="mostBytes">Of the text of all parts.</param>
internal sealed class PartStore(Action<ProofPart> keep, long mostBytes)
{
    /// <summary>A longer part would keep more nodes, and cost a writer and a checker more memory.</summary>
    public const long UsualPartBytes = 8_000_000;

    /// <summary>With the rest of its part, a stacking stays within what a checker takes.</summary>
    private const long LongestStacking = 60_000_000;

    private long bytes;
    private volatile bool isTooLong = mostBytes <= 0;
    private volatile string? refusal;

    /// <summary>A part ends once it has so much text.</summary>
    public long PartBytes { get; init; } = UsualPartBytes;

    /// <summary>Or once it has taken so long.</summary>
    public double PartSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>A writer looks at the clock, its range and its part after opening so many nodes.</summary>
    public int OpeningsPerLook { get; init; } = 256;

    public long MostStackSteps => Math.Min(LongestStacking, mostBytes);

    public long Bytes => Volatile.Read(ref bytes);

    public bool IsTooLong => isTooLong;

    /// <summary>Why a part could not be kept, if one could not.</summary>
    public string? Refusal => refusal;

    public bool HasFailed => isTooLong || refusal is not null;

    public void FailForSize() => isTooLong = true;

    public void Add(ProofPart part)
    {
        if (Interlocked.Add(ref bytes, part.Text.Length) > mostBytes)
            FailForSize();
        try
        {
            keep(part);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            refusal = error.Message;
        }
    }
}
