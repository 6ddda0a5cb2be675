using System.Numerics;
using System.Runtime.CompilerServices;

namespace SppModels.Primitives;

/// <summary>
/// The arithmetic of a set of integers that is kept as bits, 64 to a word. A mask is for the word that holds the
/// value. C# shifts a word by the count modulo 64, so the value itself serves as the count.
/// </summary>
internal static class BitWords
{
    private const int Log2WordSize = 6;
    private const int LastBit = 63;

    /// <summary>How many words hold the values from 0 to this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordsFor(int greatest) => WordOf(greatest) + 1;

    /// <summary>The index of the word that holds the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WordOf(int value) => value >> Log2WordSize;

    /// <summary>The place of the value in its word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BitOf(int value) => value & LastBit;

    /// <summary>The mask of the value alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Only(int value) => 1UL << value;

    /// <summary>The mask of all lesser values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Below(int value) => (1UL << value) - 1;

    /// <summary>The mask of the value and all lesser ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong UpTo(int value) => ulong.MaxValue >> (LastBit - BitOf(value));

    /// <summary>The mask of all greater values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above(int value) => ~1UL << value;

    /// <summary>The greatest value among some bits, not all zero, of the word with this index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Greatest(int word, ulong bits) => (word << Log2WordSize) + BitOperations.Log2(bits);

    /// <summary>The least value among some bits, not all zero, of the word with this index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Least(int word, ulong bits) => (word << Log2WordSize) + BitOperations.TrailingZeroCount(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WithoutLeast(ulong bits) => bits & (bits - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> set, int value) => (set[WordOf(value)] & Only(value)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int value) => set[WordOf(value)] |= Only(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> set, int value) => set[WordOf(value)] &= ~Only(value);

    /// <summary>The least shift down that brings a value below a limit.</summary>
    public static int ShiftWithin(int value, int limit)
    {
        var shift = 0;
        while (value >> shift >= limit)
            shift++;
        return shift;
    }

    /// <summary>
    /// The bits that a shift up by 0 to 63 places carries into the next word. It takes two steps, since one shift
    /// by 64 would be a shift by 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Carry(ulong bits, int shift) => bits >> 1 >> (LastBit - shift);
}
