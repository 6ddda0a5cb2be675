using System.Numerics;

namespace SppModels.Checking;

/// <summary>The sums that some of the copies left can make, of their loads or of their lengths.</summary>
internal sealed class ExactSums
{
    /// <summary>From this on, every number counts as a sum.</summary>
    private const int Reach = 4096;
    private const int WordBits = 64;

    /// <summary>Bit s is set if s is a sum.</summary>
    private readonly ulong[] bits;

    /// <param name="claim">The kinds.</param>
    /// <param name="left">The copies left of each.</param>
    /// <param name="size">What is added up.</param>
    /// <param name="most">The greatest number that will be asked about.</param>
    public ExactSums(Claim claim, int[] left, Func<Form, long> size, long most)
    {
        bits = new ulong[(Math.Min(most, Reach - 1) / WordBits) + 1];
        bits[0] = 1;
        Span<ulong> before = stackalloc ulong[bits.Length];
        for (var kind = 0; kind < left.Length; kind++)
        {
            for (var copy = 0; copy < left[kind]; copy++)
            {
                bits.CopyTo(before);
                foreach (var form in claim.Kinds[kind].Forms)
                    AddShifted(before, (int)Math.Min(size(form), Reach));
            }
        }
    }

    /// <summary>The greatest sum that is at most this.</summary>
    public long Within(long limit)
    {
        if (limit >= Reach)
            return limit;
        var word = (int)limit / WordBits;
        var found = bits[word] & (ulong.MaxValue >> (WordBits - 1 - ((int)limit % WordBits)));
        while (found == 0)
            found = bits[--word];
        return (word * WordBits) + BitOperations.Log2(found);
    }

    private void AddShifted(ReadOnlySpan<ulong> sums, int size)
    {
        var (words, shift) = Math.DivRem(size, WordBits);
        ulong carry = 0;
        for (var word = words; word < bits.Length; word++)
        {
            bits[word] |= (sums[word - words] << shift) | carry;
            carry = shift == 0 ? 0 : sums[word - words] >> (WordBits - shift);
        }
    }
}
