using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Views;

/// <summary>
/// A box of fixed height after reductions on both axes. With the height fixed, the box seen from the side is a
/// strip too, so each <see cref="Reduction"/> applies there as well, and each can enable more on the other axis.
/// </summary>
internal sealed class Box
{
    /// <summary>A round reduces both axes. The rounds end sooner if one leaves the copies' area as it was.</summary>
    private const int MostRounds = 3;

    private readonly List<Reduction> chain = [];

    /// <param name="problem">Copies that cannot rotate.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="tighten">
    /// Whether to use all reductions, or only to remove the copies that nothing fits beside or above.
    /// </param>
    public Box(Problem problem, int height, bool tighten)
    {
        Problem = problem;
        Height = height;
        Kept = Ordering.Identity(problem.Count);
        for (var round = 0; round < MostRounds; round++)
        {
            var areaBefore = Problem.Area;
            IsRefuted = !ReduceBothAxes(tighten);
            if (IsRefuted || Problem.Area == areaBefore)
                return;
        }
    }

    /// <summary>Each is of the last one's result, seen from the side.</summary>
    public IReadOnlyList<Reduction> Reductions => chain;

    public Problem Problem { get; private set; }

    public int Height { get; private set; }

    /// <summary>For each copy of <see cref="Problem"/>, its index in the problem given.</summary>
    public int[] Kept { get; private set; }

    /// <summary>
    /// Whether the reductions alone show that the copies do not fit. Nothing else here means anything then.
    /// </summary>
    public bool IsRefuted { get; }

    /// <summary>The layout of the original box for one of the reduced box.</summary>
    public Layout Restore(Layout layout)
    {
        for (var step = chain.Count - 1; step >= 0; step--)
            layout = chain[step].Restore(layout.Transposed());
        return layout;
    }

    /// <summary>
    /// Reduces both axes, which leaves the box the right way up. Says whether the copies may still fit.
    /// </summary>
    private bool ReduceBothAxes(bool tighten)
    {
        if (!ReduceAndTranspose(tighten))
            return false;
        if (!ReduceAndTranspose(tighten))
            return false;
        return Problem.Area <= (decimal)Problem.Width * Height;
    }

    /// <summary>
    /// Reduces along the width, and then looks at the box from the side. Says whether every copy still fits.
    /// </summary>
    private bool ReduceAndTranspose(bool tighten)
    {
        var reduction = tighten ? Reduction.Of(Problem) : Reduction.Opening(Problem);
        var height = reduction.Reduce(Height);
        if (height < 0 || Array.Exists(reduction.Problem.H, copyHeight => copyHeight > height))
            return false;
        chain.Add(reduction);
        var kept = new int[reduction.Kept.Count];
        for (var copy = 0; copy < kept.Length; copy++)
            kept[copy] = Kept[reduction.Kept[copy]];
        Kept = kept;
        Problem = reduction.Problem.Transposed((int)height);
        Height = reduction.Problem.Width;
        return true;
    }
}
