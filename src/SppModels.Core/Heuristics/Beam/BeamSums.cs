using System.Runtime.CompilerServices;
using SppModels.Exact;
using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>The subset sums of the widths and of the heights that a beam's partial packing has left.</summary>
internal sealed class BeamSums
{
    /// <summary>With more copies left, long sums have too few gaps to repay their cost.</summary>
    private const int MostCopiesTabled = 14;

    private const int MostCells = 256;

    /// <summary>Sums of up to about so many sizes have gaps that matter.</summary>
    private const int SizesInGappySums = 2;

    private readonly BeamShapes shapes;

    /// <summary>Null if the sizes are so small that <see cref="SmallSums"/>, which are quicker, say as much.</summary>
    private readonly SumTable? table;

    public BeamSums(BeamShapes shapes)
    {
        this.shapes = shapes;
        long total = 0;
        for (var shape = 0; shape < shapes.Count; shape++)
            total += Math.Max(shapes.Widths[shape], shapes.Heights[shape]);
        if (SizesInGappySums * total > (long)SmallSums.SumBits * shapes.Count)
            table = new SumTable(GridOf(shapes.Widths), GridOf(shapes.Heights));

        static SumGrid GridOf(int[] sizes) => new(sizes, MostCopiesTabled, longest: Limits.Size, MostCells);
    }

    public bool AreTabled(int copiesLeft) => table is not null && copiesLeft <= MostCopiesTabled;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (SmallSums Widths, SmallSums Heights) Small(ReadOnlySpan<ulong> unplaced)
    {
        var widths = SmallSums.Empty;
        var heights = SmallSums.Empty;
        for (var word = 0; word < unplaced.Length; word++)
        {
            for (var bits = unplaced[word]; bits != 0; bits = BitWords.WithoutLeast(bits))
            {
                var shape = BitWords.Least(word, bits);
                widths = widths.With(shapes.Widths[shape]);
                heights = heights.With(shapes.Heights[shape]);
            }
        }
        return (widths, heights);
    }

    /// <summary>The sums at any resolution, if they <see cref="AreTabled"/>. They hold until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SumTable.Entry Tabled(ReadOnlySpan<ulong> unplaced, ulong placedHash)
    {
        // With nothing placed the hash is 0, and no key may be.
        var key = new ItemSet(placedHash, High: 1);
        var entry = table!.SlotOf(key);
        return entry.IsFor(key) ? entry : Summed(unplaced, key);
    }

    private SumTable.Entry Summed(ReadOnlySpan<ulong> unplaced, ItemSet key)
    {
        table!.NoteMiss();
        var entry = table.SlotOf(key);
        entry.Clear();
        entry.Label(key);
        for (var word = 0; word < unplaced.Length; word++)
        {
            for (var bits = unplaced[word]; bits != 0; bits = BitWords.WithoutLeast(bits))
            {
                var shape = BitWords.Least(word, bits);
                var twin = shapes.Twins[shape];
                if (twin >= shape)
                    entry.Add(
                        (shapes.Widths[shape], shapes.Heights[shape]),
                        (shapes.Widths[twin], shapes.Heights[twin])
                    );
            }
        }
        return entry;
    }
}
