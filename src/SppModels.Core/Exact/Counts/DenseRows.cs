using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SppModels.Exact;

/// <summary>Arithmetic on the rows of a dense matrix, by vector instructions.</summary>
internal static class DenseRows
{
    /// <summary>Takes a multiple of another row from a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(Span<double> row, double factor, ReadOnlySpan<double> other)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        var others = MemoryMarshal.Cast<double, Vector<double>>(other)[..vectors.Length];
        for (var index = 0; index < vectors.Length; index++)
            vectors[index] -= factor * others[index];
        for (var index = vectors.Length * Vector<double>.Count; index < row.Length; index++)
            row[index] -= factor * other[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredNorm(ReadOnlySpan<double> row)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        var squares = Vector<double>.Zero;
        foreach (var vector in vectors)
            squares += vector * vector;
        var sum = Vector.Sum(squares);
        foreach (var value in row[(vectors.Length * Vector<double>.Count)..])
            sum += value * value;
        return sum;
    }
}
