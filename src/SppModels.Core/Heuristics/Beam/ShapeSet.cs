using System.Numerics;
using System.Runtime.CompilerServices;

namespace SppModels.Heuristics;

/// <summary>A set of a beam's shapes as words of bits, one bit for each shape.</summary>
internal static class ShapeSet
{
    private const int WordBits = 64;
    private const int WordShift = 6;

    public static int WordsFor(int shapes) => (shapes + WordBits - 1) / WordBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> set, int shape) => (set[shape >> WordShift] & BitOf(shape)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int shape) => set[shape >> WordShift] |= BitOf(shape);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> set, int shape) => set[shape >> WordShift] &= ~BitOf(shape);

    /// <summary>The first shape among some bits of the word with this index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First(int word, ulong bits) => (word << WordShift) + BitOperations.TrailingZeroCount(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WithoutFirst(ulong bits) => bits & (bits - 1);

    /// <summary>The bits of a word whose shape comes right after a member, given the word before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AfterMembers(ulong bits, ulong bitsBefore) => (bits << 1) | (bitsBefore >> (WordBits - 1));

    /// <summary>A shape's bit within its word. A shift takes its count modulo 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitOf(int shape) => 1UL << shape;
}
