using System.Numerics;
using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>
/// What a beam knows of the lengths that some sizes can fill: their sums below 64, and the least of them. Nothing
/// here branches.
/// </summary>
/// <param name="Sums">Bit n is set if some of the sizes add up to n.</param>
/// <param name="Least">The least size.</param>
internal readonly record struct ReachableSums(ulong Sums, int Least) : IFillable
{
    public const int SumBits = 64;

    /// <summary>With no sizes, only 0 is reached.</summary>
    public static ReachableSums Empty => new(1, int.MaxValue);

    /// <summary>The sums of a <see cref="ShapeSet"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ReachableSums Widths, ReachableSums Heights) Of(in BeamShapes shapes, ReadOnlySpan<ulong> set)
    {
        var widths = Empty;
        var heights = Empty;
        for (var word = 0; word < set.Length; word++)
        {
            for (var bits = set[word]; bits != 0; bits = ShapeSet.WithoutFirst(bits))
            {
                var shape = ShapeSet.First(word, bits);
                widths = widths.With(shapes.Widths[shape]);
                heights = heights.With(shapes.Heights[shape]);
            }
        }
        return (widths, heights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReachableSums With(int size)
    {
        // A shift wraps round at 64, so the sums with a larger size are masked out.
        var ifShort = (ulong)(long)Branchless.MaskIfLess(size, SumBits);
        return new ReachableSums(Sums | ((Sums << size) & ifShort), Branchless.Min(size, Least));
    }

    /// <summary>
    /// How much of a length is sure to stay empty: what lies above the nearest sum if the length is below 64, and all
    /// of it if it is below the least size. Where both hold, they agree.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Unfillable(int length)
    {
        var aboveNearestSum = BitOperations.LeadingZeroCount(Sums << (SumBits - 1 - length));
        return (length & Branchless.MaskIfLess(length, Least))
            | (aboveNearestSum & Branchless.MaskIfLess(length, SumBits));
    }
}
