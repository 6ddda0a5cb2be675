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

    /// <summary>The scales, best first.</summary>
    public static IEnumerable<ConservativeScale> Ranked(Problem problem, int work = UsualWork)
    {
        var types = problem.Types;
        var functions = DualFeasibleFunction.For(
            problem.Width,
            [.. problem.W, .. problem.AnyTurns ? problem.H : []],
            work / types.Length
        );
        var values = new double[functions.Count];
        for (var k = 0; k < values.Length; k++)
        {
            var f = functions[k];
            foreach (var type in types)
                values[k] -=
                    type.Count
                    * Math.Min(
                        (double)f.Of(type.W) * type.H,
                        type.Turns ? (double)f.Of(type.H) * type.W : double.MaxValue
                    );
            values[k] /= f.Capacity;
        }
        var order = Ordering.Identity(values.Length);
        Array.Sort(values, order);
        for (var k = 0; k < order.Length; k++)
        {
            if (k == 0 || values[k] != values[k - 1])
                yield return ConservativeScale.OfWidths(problem, functions[order[k]].Capacity, functions[order[k]].Of);
        }
    }
}
