namespace SppModels.Cuts;

/// <summary>
/// If the copies that a point puts against one side are too broad for it together, the <see cref="SptCuts"/> cut
/// of just those copies moves some of them off it. Bekrar and Kacem §2.8, for all four sides.
/// </summary>
internal sealed class EdgeCuts : ICutFamily
{
    public string Name => "edge";

    public static int[] Against(LpPoint point, Side side) =>
        [.. Enumerable.Range(0, point.Count).Where(i => side.Distance(point, i, 0) < 1e-6)];

    public IEnumerable<Cut> Separate(LpPoint point) =>
        from side in Side.All
        let copies = Against(point, side)
        where copies.Sum(i => side.Breadth(point, i)) > side.Machines(point)
        select SptCuts.For(point, side, copies);
}
