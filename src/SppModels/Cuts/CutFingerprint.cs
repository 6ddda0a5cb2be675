using SppModels.Primitives;

namespace SppModels.Cuts;

/// <summary>
/// The hash by which the loop knows a cut that it has added before. It is not <see cref="HashCode"/>, whose seed
/// differs between processes. A collision only loses a cut.
/// </summary>
internal static class CutFingerprint
{
    /// <summary>The last bits of a number are left out, so that rounding seldom makes an old cut look new.</summary>
    private const int IgnoredBits = 12;

    public static int Of(Cut cut)
    {
        ulong hash = 0;

        // The right side counts as one more term.
        foreach (var (variable, coefficient) in cut.Terms.Append((Variable.Height, cut.AtLeast)))
        {
            hash = Rng.Mix(hash ^ (ulong)variable.SortKey);
            hash = Rng.Mix(hash ^ (BitConverter.DoubleToUInt64Bits(coefficient) >> IgnoredBits));
        }
        return (int)hash;
    }
}
