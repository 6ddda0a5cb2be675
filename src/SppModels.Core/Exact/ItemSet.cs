using System.Numerics;
using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// How many copies of each type are placed, exactly: each type has a field of bits in one of two words.
/// </summary>
internal readonly record struct ItemSet(ulong Low, ulong High)
{
    private const int WordBits = 64;

    public static ItemSet operator +(ItemSet a, ItemSet b) => new(a.Low + b.Low, a.High + b.High);

    public static ItemSet operator -(ItemSet a, ItemSet b) => new(a.Low - b.Low, a.High - b.High);

    /// <summary>For each type, the set of one copy of it.</summary>
    /// <param name="counts">Each type's copies.</param>
    /// <param name="fieldsFit">Whether all fields fit the two words. If not, the sets mean nothing.</param>
    public static ItemSet[] Singles(int[] counts, out bool fieldsFit)
    {
        var singles = new ItemSet[counts.Length];
        var offset = 0;
        for (var type = 0; type < counts.Length; type++)
        {
            // No carry passes between the words, so a field must lie wholly in one.
            var fieldBits = BitOperations.Log2((uint)counts[type]) + 1;
            if (offset < WordBits && offset + fieldBits > WordBits)
                offset = WordBits;
            singles[type] = WithBit(offset);
            offset += fieldBits;
        }
        fieldsFit = offset <= 2 * WordBits;
        return singles;
    }

    /// <summary>A non-negative hash: the top bits of a product with large odd numbers, which mix best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Hash() => (int)(((Low ^ (High * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15) >> 33);

    public override int GetHashCode() => Hash();

    private static ItemSet WithBit(int bit) => bit < WordBits ? new(1UL << bit, 0) : new(0, 1UL << (bit - WordBits));
}
