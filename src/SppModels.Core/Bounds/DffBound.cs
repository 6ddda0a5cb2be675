using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Bounds;

/// <summary>A dual feasible function of the widths is a conservative scale. This finds the best among many.</summary>
internal static class DffBound
{
    /// <summary>About the most evaluations of a function on a type.</summary>
    public const int UsualWork = 4_000_000;

    /// <summary>At least as good as <see cref="SimpleBounds.Mmv"/>, which is the threshold functions alone.</summary>
    public static ConservativeScale Best(Problem problem, int work = UsualWork) =>
        SimpleBounds.Mmv(problem).Or(Ranked(problem, work).First());

    /// <summary>The scales, best first. Of those with the same value, only one is given.</summary>
    public static IEnumerable<ConservativeScale> Ranked(Problem problem, int work = UsualWork)
    {
        var types = problem.Types;
        int[] widths = problem.AnyRotates ? [.. problem.W, .. problem.H] : problem.W;
        var functions = DualFeasibleFunction.For(problem.Width, widths, work / types.Length);

        // Doubles that are not negative are in the order of their bits. Negated, the best sorts first.
        var keys = new long[functions.Count];
        for (var i = 0; i < keys.Length; i++)
            keys[i] = -BitConverter.DoubleToInt64Bits(RoughValue(functions[i], types));
        var order = Ordering.Ascending(keys);
        for (var rank = 0; rank < order.Length; rank++)
        {
            if (rank > 0 && keys[order[rank]] == keys[order[rank - 1]])
                continue;
            var function = functions[order[rank]];
            yield return ConservativeScale.OfWidths(problem, function.Capacity, function.Of);
        }
    }

    /// <summary>The function's bound in floating point, which only ranks it. The scale's own bound is exact.</summary>
    private static double RoughValue(DualFeasibleFunction function, ItemType[] types)
    {
        double total = 0;
        foreach (var type in types)
        {
            var mass = (double)function.Of(type.W) * type.H;
            if (type.CanRotate)
                mass = Math.Min(mass, (double)function.Of(type.H) * type.W);
            total += type.Count * mass;
        }
        return total / function.Capacity;
    }
}
