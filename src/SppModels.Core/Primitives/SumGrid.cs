using System.Runtime.CompilerServices;

namespace SppModels.Primitives;

/// <summary>
/// The arithmetic of subset sums in a bounded number of bits, whatever the sizes' resolution. Bit c stands for the
/// lengths from c units to c units and a spread. No sum is missing, and with a unit of 1 there are no others. The sums
/// themselves are <see cref="Words"/> words that the caller owns.
/// </summary>
internal readonly struct SumGrid
{
    /// <summary>The cells reach as far as so many sizes of the mean, since longer sums leave few gaps.</summary>
    private const int SizesInReach = 3;

    // The words of a set of sums.
    private const int Total = 0;
    private const int Spread = 1;
    private const int Header = 2;

    private readonly uint unit;
    private readonly int cellWords;

    /// <param name="sizes">The different sizes, of which there must be one.</param>
    /// <param name="mostInSum">The most sizes that a sum has.</param>
    /// <param name="longest">The longest length that will be asked about.</param>
    /// <param name="mostCells">The most bits to use.</param>
    public SumGrid(int[] sizes, int mostInSum, long longest, int mostCells)
    {
        var reach = Math.Min(longest, Math.Max(mostCells - 1, (long)(SizesInReach * WholeNumbers.Mean(sizes))));
        var finest = (int)(reach / mostCells) + 1;

        // Sizes on a grid, each with the same small allowance such as a kerf, have their sums in tight clusters.
        var grid = WholeNumbers.GreatestCommonDivisor(Array.ConvertAll(sizes, size => Math.Abs(size - sizes[0])));
        var clustersAreTight = finest > 1 && grid >= finest && (long)(sizes[0] % grid) * mostInSum < grid;
        unit = (uint)(clustersAreTight ? grid : finest);
        cellWords = BitWords.WordsFor((int)(reach / unit));
    }

    public int Words => Header + cellWords;

    /// <summary>Writes the sums of no sizes: only 0.</summary>
    public void Clear(Span<ulong> sums)
    {
        sums[..Words].Clear();
        sums[Header] = BitWords.Only(0);
    }

    /// <summary>Adds something that counts with one of two sizes, which may be the same.</summary>
    public void Add(Span<ulong> sums, int size, int otherSize)
    {
        var (cells, remainder) = Math.DivRem((uint)size, unit);
        var (otherCells, otherRemainder) = Math.DivRem((uint)otherSize, unit);
        var bits = sums.Slice(Header, cellWords);
        Span<ulong> source = stackalloc ulong[cellWords];
        bits.CopyTo(source);
        sums[Total] += (uint)Math.Max(size, otherSize);
        sums[Spread] += Math.Max(remainder, otherRemainder);
        if (sums[Spread] >= unit)
        {
            // The remainders can carry a sum into the next cell.
            OrShifted(source, bits, 1);
            sums[Spread] = unit - 1;
        }
        OrShifted(bits, source, (int)cells);
        if (otherCells != cells)
            OrShifted(bits, source, (int)otherCells);
    }

    /// <summary>
    /// At most the length, and at least the greatest sum within it. It never falls as the length grows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AtMost(ReadOnlySpan<ulong> sums, long length)
    {
        var most = Math.Min(length, (long)sums[Total]);
        var cell = (ulong)most / unit;
        if (cell >= (uint)(64 * cellWords))
            return most;
        var reached = SubsetSums.AtMost(sums[Header..], (int)cell);
        return Math.Min(most, (reached * unit) + (long)sums[Spread]);
    }

    /// <summary>Sets every bit of the target that lies so many cells above one of the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OrShifted(Span<ulong> target, ReadOnlySpan<ulong> source, int cells)
    {
        var shift = BitWords.BitOf(cells);
        var moved = target[Math.Min(target.Length, BitWords.WordOf(cells))..];
        ulong carry = 0;
        for (var word = 0; word < moved.Length; word++)
        {
            var bits = source[word];
            moved[word] |= (bits << shift) | carry;
            carry = BitWords.Carry(bits, shift);
        }
    }
}
