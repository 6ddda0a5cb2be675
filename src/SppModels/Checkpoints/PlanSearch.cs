using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Checkpoints;

/// <summary>
/// Searches a shard's parts of a plan, and then helps with those that others have begun and not finished.
/// </summary>
internal sealed class PlanSearch(Incumbent best, Reduction reduction, Checkpoint checkpoint, Shard shard)
{
    /// <summary>
    /// Says whether there is any more to do, which there is not once the rest belongs to other shards.
    /// </summary>
    public bool Run(TreePlan plan, ITree tree, Budget budget)
    {
        budget = budget.Until(() => best.Highest < plan.Height || checkpoint.IsSearchInVain);
        var rng = new Rng(budget.Seed, shard.Number);
        var search = new RangeSearch(tree);
        checkpoint.Begin(search: (plan, search));
        var done = checkpoint.DoneOf(plan);
        while (search.Layout is null && !budget.Expired && RangesToDo(plan, done, rng) is [_, ..] ranges)
        {
            search.Run(ranges, budget);
            checkpoint.Sync(readsLedgers: true);
            done = checkpoint.DoneOf(plan);
        }
        var wasStopped = budget.Expired;
        checkpoint.Begin();
        best.Count("checkpoint.parts", plan.Parts.Length);
        if (search.Layout is not { } layout)
        {
            if (done.IsWhole)
                best.OfferBound(plan.Height + 1, tree.Method);
            return wasStopped;
        }
        if (new Subsets(reduction.Problem).Complete(tree.Target, layout, out _) is { } whole)
            best.Offer(reduction.Restore(whole), tree.Method);
        else
            checkpoint.NoteThatItFits(plan);
        return true;
    }

    /// <summary>Helpers take the pieces of a part in random orders, so that they seldom meet.</summary>
    private PathRange[] RangesToDo(TreePlan plan, RangeSet done, Rng rng)
    {
        PathRange[] own =
        [
            .. plan.Parts.Where((_, index) => index % shard.Count == shard.Number - 1).SelectMany(done.GapsIn),
        ];
        if (own.Length > 0)
            return own;
        PathRange[] pieces =
        [
            .. plan.Parts.Where(done.Touches).SelectMany(done.GapsIn).SelectMany(gap => gap.Pieces()),
        ];
        rng.Shuffle(pieces.AsSpan());
        return pieces;
    }
}
