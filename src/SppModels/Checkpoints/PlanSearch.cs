using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Proving;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Checkpoints;

/// <summary>
/// Searches a shard's parts of a plan, and then helps with those that others have begun and not finished.
/// </summary>
internal sealed class PlanSearch(Incumbent best, Reduction reduction, Checkpoint checkpoint, Shard shard)
{
    /// <summary>A kill loses the parts that are being written, so each ends after so many seconds.</summary>
    private const double PartSeconds = 1.5;

    /// <summary>The limit on the text of a plan's proof.</summary>
    public long MostBytes { get; init; }

    /// <summary>Whether this run is to put the parts of a proof together.</summary>
    public bool GathersProof { get; init; }

    public ProofFile? Proof { get; private set; }

    /// <summary>Whether it has stopped because its proof could not grow.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>
    /// Says whether there is any more to do, which there is not once the rest belongs to other shards.
    /// </summary>
    public bool Run(TreePlan plan, ITree tree, Budget budget)
    {
        var store = new PartStore(
            part => checkpoint.Parts.Write(plan, part),
            MostBytes - checkpoint.Parts.BytesOf(plan)
        )
        {
            PartBytes = (tree as ProofTree)?.PartBytes ?? 0,
            PartSeconds = PartSeconds,
        };
        budget = budget.Until(() => best.Highest < plan.Height || checkpoint.IsSearchInVain || store.HasFailed);
        var rng = new Rng(budget.Seed, shard.Number);
        var search = tree is ProofTree writing ? writing.NewSearch(store) : new RangeSearch(tree.NewWorker);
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
                return !TryConclude(plan, tree);
            HasFailed = store.HasFailed;
            var cause = store.Refusal ?? "it is at its limit";
            if (HasFailed)
                best.Note($"The search of the tree stopped, since its proof could not grow: {cause}.");
            return wasStopped && !HasFailed;
        }
        if (new Subsets(reduction.Problem).Complete(tree.Target, layout, out _) is { } whole)
            best.Offer(reduction.Restore(whole), tree.Method);
        else
            checkpoint.NoteThatItFits(plan);
        return true;
    }

    /// <summary>
    /// Offers the plan's bound if all of its tree is done. A part of its proof may turn out to be damaged.
    /// </summary>
    public bool TryConclude(TreePlan plan, ITree tree)
    {
        if (!checkpoint.DoneOf(plan).IsWhole)
            return false;
        if (GathersProof && tree is ProofTree writing)
        {
            var parts = checkpoint.Parts.Sound(plan);
            if (!checkpoint.DoneOf(plan).IsWhole)
                return false;
            Proof = writing.ProofOf(parts);
        }
        best.OfferBound(plan.Height + 1, tree.Method);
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
