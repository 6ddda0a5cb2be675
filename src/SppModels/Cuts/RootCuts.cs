using SppModels.Search;

namespace SppModels.Cuts;

/// <summary>
/// The cuts that go into a MILP: those active after the loop at the root, and all the <see cref="TreeCuts"/>.
/// </summary>
/// <param name="Highest">The H̄ that they hold for.</param>
/// <param name="Bound">The loop's bound.</param>
/// <param name="Cuts">The cuts, normalised.</param>
internal sealed record RootCuts(long Highest, long Bound, List<AddedCut> Cuts)
{
    public bool AreAllBuiltIn => Cuts.TrueForAll(added => CutFamilies.IsBuiltIn(added.Family));

    public static RootCuts Of(CutContext context, IReadOnlyList<ICutFamily> families, long highest, Budget budget)
    {
        var loop = CutLoop.Run(context, [.. families.Where(family => family is not TreeCuts)], highest, budget);
        var cuts = loop.Cuts.FindAll(added => added.IsActive);
        cuts.AddRange(TreeCuts.AllOf(families, context, highest));
        return new RootCuts(highest, loop.Bound, cuts);
    }
}
