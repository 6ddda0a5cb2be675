namespace SppModels.Cuts;

/// <summary>
/// A family that ties the binaries to the coordinates or to each other. At the root the binaries can avoid such cuts,
/// which bite only once branching has fixed some. So the MILP takes the family whole, and not only what is active.
/// </summary>
internal abstract class TreeCuts(string name) : ICutFamily
{
    /// <summary>Above this no tree can be finished, and the rows would only slow the search for packings.</summary>
    public const int MostCopies = 30;

    public string Name => name;

    /// <summary>All the cuts, normalised, of those families that are of this kind.</summary>
    public static IEnumerable<AddedCut> AllOf(IEnumerable<ICutFamily> families, CutContext context, long highest) =>
        from family in families.OfType<TreeCuts>()
        from cut in family.All(context, highest)
        select new AddedCut(family, cut.Normalised(), IsActive: true);

    /// <summary>All its cuts for packings within a height. There are none above <see cref="MostCopies"/>.</summary>
    public IEnumerable<Cut> All(CutContext context, long highest) =>
        context.Problem.Count <= MostCopies ? Cuts(new LpPoint(context, highest, _ => 0)) : [];

    public IEnumerable<Cut> Separate(LpPoint point) =>
        point.Context.CutsOf(this, point.HeightLimit).Where(cut => cut.Shortfall(point.Value) > 0);

    /// <param name="sizes">A point that serves only for its sizes and limits.</param>
    protected abstract IEnumerable<Cut> Cuts(LpPoint sizes);
}
