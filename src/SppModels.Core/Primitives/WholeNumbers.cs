namespace SppModels.Primitives;

/// <summary>Exact arithmetic that the framework lacks.</summary>
internal static class WholeNumbers
{
    /// <summary>The greatest common divisor. Zeros are passed over.</summary>
    public static int Divisor(ReadOnlySpan<int> sizes)
    {
        var divisor = 0;
        foreach (var size in sizes)
        {
            for (var other = size; other != 0; )
                (divisor, other) = (other, divisor % other);
            if (divisor == 1)
                break;
        }
        return divisor;
    }

    /// <summary>The quotient of two whole numbers, rounded up. The division that is done has no remainder, so it is exact.</summary>
    public static long DivideUp(decimal total, decimal divisor)
    {
        var remainder = total % divisor;
        return (long)((total - remainder) / divisor) + (remainder > 0 ? 1 : 0);
    }
}
