using System.Numerics;
using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>The subset sums below <see cref="Limit"/> of some sizes. Bit s is set if s is one of them.</summary>
internal readonly struct SmallSums(ulong bits)
{
    public const int Limit = 64;

    /// <summary>The sums of no sizes: only 0.</summary>
    public static SmallSums OfNothing => new(1);

    /// <summary>The sums with one more size, which must be below the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SmallSums With(int size) => new(bits | (bits << size));

    /// <summary><see cref="With"/> if the mask is all ones, and the same sums if it is 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SmallSums WithIf(int mask, int size) => new(bits | ((bits << size) & (ulong)(long)mask));

    /// <summary>What the greatest sum within a length leaves of it. The length must be below the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Shortfall(int length) => BitOperations.LeadingZeroCount(bits << (Limit - 1 - length));
}
