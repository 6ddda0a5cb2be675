using System.Runtime.CompilerServices;

namespace SppModels.Primitives;

/// <summary>The sums up to a limit that some choice of the added sizes reaches, as a set of bits.</summary>
internal sealed class SubsetSums
{
    private readonly ulong[] bits;
    private readonly int limit;

    public SubsetSums(int limit)
    {
        this.limit = limit;
        bits = new ulong[BitWords.WordsFor(limit)];

        // The empty choice has the sum 0.
        bits[0] = BitWords.Only(0);
    }

    /// <summary>Sets every bit that lies <paramref name="size"/> above a set one.</summary>
    public static void Add(Span<ulong> bits, int size)
    {
        var words = BitWords.WordOf(size);
        var shift = BitWords.BitOf(size);

        // From the top down, so that each word is read before it is changed.
        for (var i = bits.Length - 1; i > words; i--)
            bits[i] |= (bits[i - words] << shift) | BitWords.Carry(bits[i - words - 1], shift);
        if (words < bits.Length)
            bits[words] |= bits[0] << shift;
    }

    /// <summary>The highest set bit that is not above the value. Bit 0 must be set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AtMost(ReadOnlySpan<ulong> bits, int value)
    {
        var word = BitWords.WordOf(value);
        var candidates = bits[word] & BitWords.UpTo(value);
        while (candidates == 0)
        {
            word--;
            candidates = bits[word];
        }
        return BitWords.Greatest(word, candidates);
    }

    /// <summary>Adds up to <paramref name="count"/> copies of a size, in bundles of 1, 2, 4, … copies.</summary>
    public void Add(int size, int count = 1)
    {
        var remaining = Math.Min(count, limit / size);
        for (var bundle = 1; remaining > 0; bundle *= 2)
        {
            Add(bits, size * Math.Min(bundle, remaining));
            remaining -= bundle;
        }
    }

    public bool Contains(int value) => BitWords.Contains(bits, value);

    /// <summary>The greatest sum that is not above the value.</summary>
    public int AtMost(int value) => AtMost(bits, value);
}
