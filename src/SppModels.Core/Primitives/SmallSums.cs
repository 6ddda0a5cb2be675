using System.Numerics;
using System.Runtime.CompilerServices;

namespace SppModels.Primitives;

/// <summary>
/// What a search knows of the lengths that some sizes can fill: their sums below 64, and the least of them. Nothing
/// here branches.
/// </summary>
/// <param name="Sums">Bit n is set if some of the sizes add up to n.</param>
/// <param name="Least">The least size.</param>
internal readonly record struct SmallSums(ulong Sums, int Least) : IFillable
{
    public const int SumBits = 64;

    /// <summary>With no sizes, only 0 is reached.</summary>
    public static SmallSums Empty => new(1, int.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SmallSums With(int size)
    {
        // A shift wraps round at 64, so the sums with a larger size are masked out.
        var ifShort = (ulong)(long)Branchless.MaskIfLess(size, SumBits);
        return new SmallSums(Sums | ((Sums << size) & ifShort), Branchless.Min(size, Least));
    }

    /// <summary>
    /// How much of a length is sure to stay empty: what lies above the nearest sum if the length is below 64, and all
    /// of it if it is below the least size. Where both hold, they agree.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Unfillable(int length)
    {
        var aboveNearestSum = BitOperations.LeadingZeroCount(Sums << (SumBits - 1 - length));
        return (length & Branchless.MaskIfLess(length, Least))
            | (aboveNearestSum & Branchless.MaskIfLess(length, SumBits));
    }
}
