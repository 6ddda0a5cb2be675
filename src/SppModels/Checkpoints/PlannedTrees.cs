using SppModels.Exact;
using SppModels.Proving;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Checkpoints;

/// <summary>
/// The trees that a run may plan, and those of the plans that it can follow. They are of its reduced problem, whatever
/// the method works on.
/// </summary>
internal sealed class PlannedTrees(TreeOptions options, Instance instance, Incumbent best, Checkpoint checkpoint)
{
    /// <summary>The plan last rebuilt, and its tree.</summary>
    private (string Id, ITree? Tree) last = ("", null);

    public Reduction Reduction { get; } = Reduction.Of(best.Problem);

    public bool WantsProof => best.Log.KeepsArguments;

    /// <summary>
    /// The first plan of the highest open height that this run can follow, with its tree. A run that wants no proof
    /// follows a plan with one too, and then writes its parts.
    /// </summary>
    public (TreePlan Plan, ITree Tree)? Current()
    {
        foreach (var plan in checkpoint.Folder.Plans(best.Highest).OfType<TreePlan>())
        {
            if (checkpoint.Fits(plan) || (WantsProof && !plan.HasProof))
                continue;
            if (last.Id != plan.Id)
                last = (
                    plan.Id,
                    plan.Rebuild(Reduction.Problem, Reduction.Reduce(plan.Height), target =>
                        As(options.TreesOf(target), plan.HasProof)
                    )
                );
            if (last.Tree is { } tree)
                return (plan, tree);
        }
        return null;
    }

    /// <summary>No subset is offered that leaves out as many copies as one that has turned out to fit.</summary>
    public List<ITree> At(long height, Budget budget)
    {
        var reduced = best.Through(Reduction);
        if (!reduced.IsSettled)
            BarRelaxation.OfferIfQuick(reduced, budget);
        if (reduced.IsSettled || budget.Expired)
            return [];
        var thatFit = checkpoint.Folder.Plans(height).OfType<TreePlan>().Where(checkpoint.Fits);
        var fewestThatFit = thatFit.Min(plan => (int?)plan.LeftOut.Length) ?? int.MaxValue;
        return [.. As(options.TreesAt(reduced, Reduction.Reduce(height), fewestThatFit), WantsProof)];
    }

    private IEnumerable<ITree> As(IEnumerable<ITree> trees, bool withProof) =>
        withProof ? new ProofTrees(instance, Reduction).Of(trees) : trees;
}
