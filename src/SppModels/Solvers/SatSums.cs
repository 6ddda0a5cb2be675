using Google.OrTools.Sat;

namespace SppModels.Solvers;

/// <summary>Sums Σ coefficient × variable in a CP-SAT model, where the index ~i stands for minus variable i.</summary>
internal static class SatSums
{
    /// <summary>The sum in a solution.</summary>
    public static long Of(IList<int> variables, IList<long> coefficients, IReadOnlyList<long> values)
    {
        long sum = 0;
        for (var term = 0; term < variables.Count; term++)
        {
            var index = variables[term];
            sum += coefficients[term] * (index < 0 ? -values[~index] : values[index]);
        }
        return sum;
    }

    /// <summary>The most that the terms' magnitudes can add up to.</summary>
    public static double Largest(CpModelProto model, IList<int> variables, IList<long> coefficients)
    {
        double sum = 0;
        for (var term = 0; term < variables.Count; term++)
        {
            var index = variables[term];
            var domain = model.Variables[index < 0 ? ~index : index].Domain;
            var largest = Math.Max(Math.Abs((double)domain[0]), Math.Abs((double)domain[^1]));
            sum += Math.Abs((double)coefficients[term]) * largest;
        }
        return sum;
    }
}
