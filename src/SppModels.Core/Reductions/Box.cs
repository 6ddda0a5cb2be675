using SppModels.Problems;

namespace SppModels.Reductions;

/// <summary>
/// A box of fixed height after reductions on both axes. With the height fixed, the box seen from the side is a
/// strip too, so each <see cref="Reduction"/> applies there as well, and each can enable more on the other axis.
/// </summary>
internal sealed class Box
{
    private const int MostRounds = 3;

    private readonly List<Reduction> chain = [];

    /// <param name="problem">Copies that cannot turn.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="tighten">Whether to use all reductions, or only to remove the copies that nothing fits beside or above.</param>
    public Box(Problem problem, int height, bool tighten)
    {
        (Problem, Height) = (problem, height);
        for (var (round, before) = (0, -1m); round < MostRounds && Problem.Area != before; round++)
        {
            before = Problem.Area;
            IsRefuted = !Reduce(tighten) || !Reduce(tighten) || Problem.Area > (decimal)Problem.Width * Height;
            if (IsRefuted)
                return;
        }
    }

    public Problem Problem { get; private set; }

    public int Height { get; private set; }

    /// <summary>Whether the reductions alone show that the copies do not fit. Nothing else here means anything then.</summary>
    public bool IsRefuted { get; }

    /// <summary>The layout of the original box for one of the reduced box.</summary>
    public Layout Restore(Layout layout)
    {
        for (var k = chain.Count - 1; k >= 0; k--)
            layout = chain[k].Restore(layout.Transposed());
        return layout;
    }

    /// <summary>Reduces along the width, and then looks at the box from the side. Says whether every copy still fits.</summary>
    private bool Reduce(bool tighten)
    {
        var reduction = tighten ? Reduction.Of(Problem) : Reduction.Opening(Problem);
        var height = reduction.Reduce(Height);
        if (height < 0 || Array.Exists(reduction.Problem.H, h => h > height))
            return false;
        chain.Add(reduction);
        (Problem, Height) = (reduction.Problem.Transposed((int)height), reduction.Problem.Width);
        return true;
    }
}
