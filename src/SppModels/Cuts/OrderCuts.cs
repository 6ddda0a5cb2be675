namespace SppModels.Cuts;

/// <summary>
/// bᵢⱼ + bⱼᵢ ≤ 1, and yⱼ ≥ hᵢ bᵢⱼ from all four sides: a pair has one order on an axis, and the later copy starts
/// beyond the earlier.
/// </summary>
internal sealed class OrderCuts() : TreeCuts("order")
{
    protected override IEnumerable<Cut> Cuts(LpPoint sizes) =>
        from side in Side.All
        from earlier in sizes.Copies
        from later in sizes.Copies
        where earlier != later && side.CanFollow(sizes, earlier, later)
        from cut in CutsOf(sizes, side, earlier, later)
        select cut;

    private static IEnumerable<Cut> CutsOf(LpPoint sizes, Side side, int earlier, int later)
    {
        var inOrder = side.Nearer(earlier, later);
        var distance = side.AtLeast(sizes, [(later, 1)], Side.NearEdge, 0);
        yield return new Cut([.. distance.Terms, (inOrder, -side.Length(sizes, earlier))], distance.AtLeast);
        if (!side.Mirrored && earlier < later)
            yield return new Cut([(inOrder, -1), (side.Nearer(later, earlier), -1)], -1);
    }
}
