using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>
/// The subset sums of a beam's unplaced widths and heights, at any resolution. Many partial packings have the same
/// copies left, so the sums are kept in a table by the hash of that set.
/// </summary>
internal sealed class WideSums
{
    /// <summary>With more copies left, the sums have too few gaps to repay their cost.</summary>
    public const int MostCopies = 14;

    private const int MostCells = 256;

    /// <summary>A power of two.</summary>
    private const int Entries = 4096;

    /// <summary>Sums of up to about so many sizes have gaps that matter.</summary>
    private const int SizesInGappySums = 2;

    // The words of an entry, which are followed by its sums of widths and of heights.
    private const int Key = 0;
    private const int Header = 1;

    private readonly BeamShapes shapes;
    private readonly SumGrid widths;
    private readonly SumGrid heights;
    private readonly int entryWords;
    private readonly ulong[] table;

    private WideSums(BeamShapes shapes)
    {
        this.shapes = shapes;
        widths = new SumGrid(shapes.Widths, MostCopies, longest: Limits.Size, MostCells);
        heights = new SumGrid(shapes.Heights, MostCopies, longest: Limits.Size, MostCells);
        entryWords = Header + widths.Words + heights.Words;
        table = new ulong[Entries * entryWords];
    }

    /// <summary>
    /// Null if the sizes are so small that <see cref="ReachableSums"/>, which are quicker, say as much.
    /// </summary>
    public static WideSums? For(BeamShapes shapes)
    {
        long total = 0;
        for (var shape = 0; shape < shapes.Count; shape++)
            total += Math.Max(shapes.Widths[shape], shapes.Heights[shape]);
        return SizesInGappySums * total > (long)ReachableSums.SumBits * shapes.Count ? new WideSums(shapes) : null;
    }

    /// <summary>The sums of a set of shapes. They hold until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Find(ReadOnlySpan<ulong> unplaced, ulong placedHash, out View widthSums, out View heightSums)
    {
        var entry = table.AsSpan((int)(placedHash & (ulong)(Entries - 1)) * entryWords, entryWords);

        // With nothing placed the hash is 0, as in an empty entry, so the key is its complement.
        if (entry[Key] != ~placedHash)
        {
            entry[Key] = ~placedHash;
            Fill(entry, unplaced);
        }
        widthSums = new View(widths, entry[Header..]);
        heightSums = new View(heights, entry[(Header + widths.Words)..]);
    }

    private void Fill(Span<ulong> entry, ReadOnlySpan<ulong> unplaced)
    {
        var widthSums = entry[Header..];
        var heightSums = entry[(Header + widths.Words)..];
        widths.Clear(widthSums);
        heights.Clear(heightSums);
        for (var word = 0; word < unplaced.Length; word++)
        {
            for (var bits = unplaced[word]; bits != 0; bits = ShapeSet.WithoutFirst(bits))
            {
                var shape = ShapeSet.First(word, bits);
                var twin = shapes.Twins[shape];
                if (twin < shape)
                    continue;
                widths.Add(widthSums, shapes.Widths[shape], shapes.Widths[twin]);
                heights.Add(heightSums, shapes.Heights[shape], shapes.Heights[twin]);
            }
        }
    }

    public readonly ref struct View(SumGrid grid, ReadOnlySpan<ulong> sums) : IFillable
    {
        private readonly ReadOnlySpan<ulong> sums = sums;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Unfillable(int length) => length - (int)grid.AtMost(sums, length);
    }
}
