namespace SppModels.Primitives;

/// <summary>Exact arithmetic that the framework lacks.</summary>
internal static class WholeNumbers
{
    /// <summary>The greatest common divisor. Zeros are passed over.</summary>
    public static int GreatestCommonDivisor(ReadOnlySpan<int> sizes)
    {
        var divisor = 0;
        foreach (var size in sizes)
        {
            divisor = Euclid(divisor, size);
            if (divisor == 1)
                break;
        }
        return divisor;
    }

    /// <summary>
    /// The quotient of two whole numbers, rounded up. The division that is done has no remainder, so it is exact.
    /// </summary>
    public static long DivideUp(decimal total, decimal divisor)
    {
        var remainder = total % divisor;
        var quotient = (long)((total - remainder) / divisor);
        return remainder > 0 ? quotient + 1 : quotient;
    }

    /// <summary>The framework's own has to be compiled at every start.</summary>
    public static double Mean(int[] sizes)
    {
        long total = 0;
        foreach (var size in sizes)
            total += size;
        return (double)total / sizes.Length;
    }

    private static int Euclid(int first, int second)
    {
        while (second != 0)
        {
            var remainder = first % second;
            first = second;
            second = remainder;
        }
        return first;
    }
}
