using System.Runtime.CompilerServices;

namespace SppModels.Cuts;

/// <summary>
/// The hash by which the loop knows a cut that it has added before. It is FNV-1a, and not <see cref="HashCode"/>,
/// whose seed differs between processes. A collision only loses a cut.
/// </summary>
internal static class CutFingerprint
{
    private const ulong FnvOffsetBasis = 0xCBF29CE484222325;
    private const ulong FnvPrime = 0x100000001B3;

    /// <summary>The last bits of a number are left out, so that rounding seldom makes an old cut look new.</summary>
    private const int IgnoredBits = 12;

    public static int Of(Cut cut)
    {
        var hash = FnvOffsetBasis;

        // The right side counts as one more term.
        foreach (var (variable, coefficient) in cut.Terms.Append((Variable.Height, cut.AtLeast)))
        {
            hash = Mix(hash, (ulong)variable.SortKey);
            hash = Mix(hash, LeadingBits(coefficient));
        }
        return FoldHalves(hash);
    }

    /// <summary>One step of FNV-1a, on a whole word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong word) => (hash ^ word) * FnvPrime;

    /// <summary>A number's sign, exponent and leading digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LeadingBits(double number) => BitConverter.DoubleToUInt64Bits(number) >> IgnoredBits;

    /// <summary>The exclusive or of a word's two halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FoldHalves(ulong hash) => (int)(hash ^ (hash >> 32));
}
