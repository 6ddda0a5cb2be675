using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Reductions;

/// <summary>
/// A smaller or tighter problem whose optimum gives the original's, with the way back for layouts and
/// heights. Sizes are divided by their common divisors, widths are tightened (<see cref="Widths"/>), and
/// copies that can be settled at once are laid on the floor.
/// </summary>
internal sealed class Reduction
{
    private readonly int unitX;
    private readonly int unitY;

    /// <summary>For each copy of <see cref="Problem"/>, its index in <see cref="Original"/>.</summary>
    private readonly int[] kept;

    private readonly Floor floor;

    private Reduction(Problem original, Problem problem, int unitX, int unitY, int[] kept, Floor floor) =>
        (Original, Problem, this.unitX, this.unitY, this.kept, this.floor) = (
            original,
            problem,
            unitX,
            unitY,
            kept,
            floor
        );

    public Problem Original { get; }

    public Problem Problem { get; }

    /// <summary>How many of the original's units one unit of <see cref="Problem"/> is, across the strip and along it.</summary>
    public (int X, int Y) Unit => (unitX, unitY);

    /// <summary>For each copy of <see cref="Problem"/>, its index in <see cref="Original"/>.</summary>
    public IReadOnlyList<int> Kept => kept;

    /// <summary>The wide copies on the floor, which are stacked in any packing, by their index in <see cref="Original"/>.</summary>
    public IReadOnlyList<int> Stacked => floor.Stacked;

    public static Reduction None(Problem problem) =>
        new(problem, problem, 1, 1, Ordering.Identity(problem.Count), new Floor(0));

    public static Reduction Of(Problem original)
    {
        if (original.Count == 0)
            return None(original);

        // Pushed down and to the left, a packing has only sums of sizes as coordinates, so a common divisor
        // is a unit. A side of a copy that may turn is both a width and a height, so the units are then one.
        int unitX = WholeNumbers.Divisor(original.W),
            unitY = WholeNumbers.Divisor(original.H);
        if (original.AnyTurns)
            unitX = unitY = WholeNumbers.Divisor([unitX, unitY]);
        var problem =
            unitX == 1 && unitY == 1
                ? original
                : new Problem(
                    original.Width / unitX,
                    Array.ConvertAll(original.W, w => w / unitX),
                    Array.ConvertAll(original.H, h => h / unitY),
                    original.Turns
                );

        var kept = Ordering.Identity(problem.Count);
        var floor = new Floor(problem.Count);
        for (var pass = 0; pass < 4 && problem.Count > 0; pass++)
        {
            problem = Widths.Lift(Widths.Narrow(problem));
            if (floor.Lay(problem, kept) is not { } rest)
                break;
            (problem, kept) = (problem.Subset(rest), Array.ConvertAll(rest, i => kept[i]));
        }
        return new Reduction(original, problem, unitX, unitY, kept, floor);
    }

    /// <summary>Only lays the wide copies that nothing fits beside on the floor: SMP's opening simplification.</summary>
    public static Reduction Opening(Problem original)
    {
        var floor = new Floor(original.Count);
        return floor.Lay(original, Ordering.Identity(original.Count), aloneOnly: true) is { } rest
            ? new Reduction(original, original.Subset(rest), 1, 1, rest, floor)
            : None(original);
    }

    /// <summary>The original's height or bound for one of the reduced problem.</summary>
    public long Restore(long height) => (height + floor.Height) * unitY;

    public double Restore(double bound) => (bound + floor.Height) * unitY;

    /// <summary>The greatest height of the reduced problem that restores to at most this one.</summary>
    public long Reduce(long height) => (height / unitY) - floor.Height;

    public Layout Restore(Layout layout)
    {
        var whole = floor.Height > 0 ? floor.Layout.Copy() : new Layout(Original.Count);
        for (var i = 0; i < kept.Length; i++)
            whole.Set(kept[i], layout.X[i], layout.Y[i] + floor.Height, layout.Turned[i]);
        for (var i = 0; i < Original.Count; i++)
            (whole.X[i], whole.Y[i]) = (whole.X[i] * unitX, whole.Y[i] * unitY);
        return whole;
    }
}
