using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Views;

namespace SppModels.Bounds;

/// <summary>
/// Refutes a height by looking at the box from the side, where it is a strip as wide as the height. If a bound on
/// that strip is above W, the copies do not fit. A copy that may turn counts as the square of its shorter side,
/// which it covers either way.
/// </summary>
internal static class SidewaysBound
{
    /// <summary>
    /// Far less than <see cref="DffBound.UsualWork"/>, since it is spent on both axes at each height.
    /// </summary>
    private const int DffWork = 30_000;

    public static bool Refutes(Problem problem, int height) =>
        Refutes(problem, height, (strip, _) => DffBound.Best(strip, DffWork).Or(SimpleBounds.Wide(strip)).Bound);

    /// <param name="problem">The copies.</param>
    /// <param name="height">The height to refute.</param>
    /// <param name="bound">Gives a lower bound for a strip, and is told the height that it has to beat.</param>
    public static bool Refutes(Problem problem, int height, Func<Problem, int, long> bound)
    {
        var box = new Box(WithoutTurns(problem), height, tighten: true);
        if (box.IsRefuted)
            return true;
        if (box.Problem.Count == 0)
            return false;
        return Exceeds(box.Problem, box.Height) || Exceeds(box.Problem.Transposed(box.Height), box.Problem.Width);

        bool Exceeds(Problem strip, int limit) => bound(strip, limit) > limit;
    }

    /// <summary>The problem with a square in the place of each copy that may turn.</summary>
    private static Problem WithoutTurns(Problem problem)
    {
        if (!problem.AnyTurns)
            return problem;
        var widths = Array.ConvertAll(Ordering.Identity(problem.Count), problem.LeastWidth);
        return new Problem(problem.Width, widths, problem.H);
    }
}
