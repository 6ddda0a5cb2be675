namespace SppModels.Cuts;

/// <summary>
/// yᵢ ≥ Σⱼ uⱼhⱼ bⱼᵢ, for a conservative scale u with capacity 1: the copies below i lie between the floor and yᵢ, and
/// no line there holds more than 1. The same holds from the other three sides.
/// </summary>
internal sealed class BeneathCuts() : TreeCuts("beneath")
{
    protected override IEnumerable<Cut> Cuts(LpPoint sizes) =>
        from side in Side.All
        from masses in Masses(sizes, side)
        from copy in sizes.Copies
        select CutOf(sizes, side, masses, copy);

    /// <summary>
    /// The uⱼhⱼ of every copy, for three scales: the width itself, the bar relaxation's, and the wide copies.
    /// </summary>
    private static IEnumerable<double[]> Masses(LpPoint sizes, Side side)
    {
        var machines = side.Machines(sizes);
        yield return Each(copy => (double)sizes.Problem.AreaOf(copy) / machines);
        var scales = side.Vertical ? sizes.Context.ScalesAlong() : sizes.Context.ScalesAcross(sizes.HeightLimit);
        if (scales is [var bar, ..])
            yield return Each(copy => (double)bar.Mass(copy) / bar.Capacity);
        if (sizes.Copies.Any(IsWide))
            yield return Each(copy => IsWide(copy) ? side.Length(sizes, copy) : 0);

        bool IsWide(int copy) => 2 * side.Breadth(sizes, copy) > machines;

        double[] Each(Func<int, double> mass) => [.. sizes.Copies.Select(mass)];
    }

    private static Cut CutOf(LpPoint sizes, Side side, double[] masses, int copy)
    {
        var distance = side.AtLeast(sizes, [(copy, 1)], Side.NearEdge, 0);
        var others = sizes.Copies.Where(other => other != copy && side.CanFollow(sizes, other, copy));
        var nearer = others.Select(other => (side.Nearer(other, copy), -masses[other]));
        return new Cut([.. distance.Terms, .. nearer], distance.AtLeast);
    }
}
