using System.Runtime.CompilerServices;

namespace SppModels.Decoders;

/// <summary>
/// Comparisons by the sign of a difference, for hot loops in which a branch would often be mispredicted. The
/// difference must not overflow, which holds for any two numbers that are not negative.
/// </summary>
internal static class SignMask
{
    /// <summary>All ones if the value is below the limit, and 0 otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IfBelow(int value, int limit) => (value - limit) >> 31;

    /// <inheritdoc cref="IfBelow(int, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long IfBelow(long value, long limit) => (value - limit) >> 63;

    /// <summary>The lesser of two numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int first, int second) => second + ((first - second) & IfBelow(first, second));
}
