using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// Sets of copies as counts by size in one word, so that adding two words joins the sets. A size with one copy has one
/// bit. Any other has a field with a guard bit on top, which a count above the size's own sets once a bias is added.
/// </summary>
internal sealed class CopySets
{
    private const int WordBits = 64;

    private readonly int[] shifts;
    private readonly ulong[] masks;
    private readonly ulong singles;
    private readonly ulong guards;
    private readonly ulong bias;

    /// <summary>The sizes must <see cref="Fit"/>.</summary>
    public CopySets(ItemType[] types)
    {
        shifts = new int[types.Length];
        masks = new ulong[types.Length];
        var shift = 0;

        // The single bits come last, since two of them that clash carry into the next.
        foreach (var (index, type) in types.Index().OrderBy(entry => entry.Item.Count == 1))
        {
            var countBits = CountBits(type);
            shifts[index] = shift;
            masks[index] = (1UL << countBits) - 1;
            if (type.Count == 1)
            {
                singles |= 1UL << shift;
            }
            else
            {
                guards |= 1UL << (shift + countBits);
                bias |= (masks[index] - (ulong)type.Count) << shift;
            }
            shift += FieldBits(type);
        }
    }

    public static bool Fit(ItemType[] types) => types.Sum(FieldBits) <= WordBits;

    public ulong OneOf(int type) => 1UL << shifts[type];

    public int CountIn(ulong set, int type) => (int)((set >> shifts[type]) & masks[type]);

    /// <summary>A bit for each of the other sets that has only copies which this one leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint CanJoin(ulong set, Vector256<ulong> others)
    {
        var clashes = others & Vector256.Create(set & singles);
        var excesses = (others + Vector256.Create(set + bias)) & Vector256.Create(guards);
        return Vector256.Equals(clashes | excesses, Vector256<ulong>.Zero).ExtractMostSignificantBits();
    }

    private static int CountBits(ItemType type) => BitOperations.Log2((uint)type.Count) + 1;

    private static int FieldBits(ItemType type) => type.Count == 1 ? 1 : CountBits(type) + 1;
}
