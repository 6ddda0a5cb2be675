using SppModels.Bounds;

namespace SppModels.Reductions;

/// <summary>
/// A smaller or tighter problem whose optimum gives the original's, with the way back for layouts, heights
/// and scales. Sizes are divided by their common divisors, widths are tightened (<see cref="Widths"/>), and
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
        (Original, Problem, this.unitX, this.unitY, this.kept, this.floor) = (original, problem, unitX, unitY, kept, floor);

    public Problem Original { get; }

    public Problem Problem { get; }

    /// <summary>How many of the original's units one unit of <see cref="Problem"/> is, across the strip and along it.</summary>
    public (int X, int Y) Unit => (unitX, unitY);

    /// <summary>For each copy of <see cref="Problem"/>, its index in <see cref="Original"/>.</summary>
    public IReadOnlyList<int> Kept => kept;

    public static Reduction None(Problem problem) => new(problem, problem, 1, 1, Ordering.Identity(problem.Count), new Floor(0));

    public static Reduction Of(Problem original)
    {
        if (original.Count == 0)
            return None(original);

        // Pushed down and to the left, a packing has only sums of sizes as coordinates, so a common divisor
        // is a unit. A side of a copy that may turn is both a width and a height, so the units are then one.
        int unitX = Divisor(original.W), unitY = Divisor(original.H);
        if (original.AnyTurns)
            unitX = unitY = Divisor([unitX, unitY]);
        var problem = unitX == 1 && unitY == 1 ? original : new Problem(
            original.Width / unitX, Array.ConvertAll(original.W, w => w / unitX), Array.ConvertAll(original.H, h => h / unitY), original.Turns);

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

    /// <summary>
    /// The same scale on the original. Sets that fit side by side there fit here, and a stacked copy of the
    /// floor takes the whole capacity, since nothing with a weight fits beside it.
    /// </summary>
    /// <param name="scale">A scale of the reduced problem, or null for the floor's alone.</param>
    public ConservativeScale Restore(ConservativeScale? scale)
    {
        var capacity = scale?.Capacity ?? 1;
        long[] weights = new long[Original.Count], turned = new long[Original.Count];
        foreach (var copy in floor.Stacked)
            weights[copy] = turned[copy] = capacity;
        for (var i = 0; scale is not null && i < kept.Length; i++)
            (weights[kept[i]], turned[kept[i]]) = (scale.Weights[i], scale.TurnedWeights[i]);
        return new ConservativeScale(Original, capacity, weights, turned);
    }

    /// <summary>The greatest common divisor.</summary>
    public static int Divisor(ReadOnlySpan<int> sizes)
    {
        var divisor = 0;
        foreach (var size in sizes)
        {
            for (var other = size; other != 0;)
                (divisor, other) = (other, divisor % other);
            if (divisor == 1)
                break;
        }
        return divisor;
    }
}
