using System.Numerics;

namespace SppModels.Primitives;

/// <summary>The sums up to a limit that some choice of the added sizes reaches, as a set of bits.</summary>
internal sealed class SubsetSums
{
    private readonly ulong[] bits;
    private readonly int limit;

    public SubsetSums(int limit)
    {
        this.limit = limit;
        bits = new ulong[(limit >> 6) + 1];
        bits[0] = 1;
    }

    /// <summary>Sets every bit that lies <paramref name="size"/> above a set one.</summary>
    public static void Add(Span<ulong> bits, int size)
    {
        int words = size >> 6,
            shift = size & 63;
        for (var i = bits.Length - 1; i > words; i--)
            bits[i] |= (bits[i - words] << shift) | (bits[i - words - 1] >> 1 >> (63 - shift));
        if (words < bits.Length)
            bits[words] |= bits[0] << shift;
    }

    /// <summary>The highest set bit that is not above the value. Bit 0 must be set.</summary>
    public static int AtMost(ReadOnlySpan<ulong> bits, int value)
    {
        var word = value >> 6;
        var below = bits[word] & (ulong.MaxValue >> (63 - (value & 63)));
        while (below == 0)
            below = bits[--word];
        return (word << 6) + BitOperations.Log2(below);
    }

    /// <summary>Adds up to <paramref name="count"/> copies of a size, in bundles of 1, 2, 4, … copies.</summary>
    public void Add(int size, int count = 1)
    {
        count = Math.Min(count, limit / size);
        for (var bundle = 1; count > 0; count -= bundle, bundle *= 2)
            Add(bits, size * Math.Min(bundle, count));
    }

    public bool Contains(int value) => (bits[value >> 6] >> value & 1) != 0;

    public int AtMost(int value) => AtMost(bits, value);
}
