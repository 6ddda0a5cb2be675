using SppModels.Exact;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Checkpoints;

/// <summary>
/// Comes to a <see cref="TreePlan"/> for the highest open height. The method runs first, since a lower packing shrinks
/// the tree. Where no tree could end, it has all the time.
/// </summary>
internal sealed class Planning(TreeOptions trees, Incumbent best, Checkpoint checkpoint, MethodTurns turns, int shards)
{
    /// <summary>The method first gets so many seconds on each thread, which settles most instances.</summary>
    private const double FirstMethodSeconds = 1;

    /// <summary>In all it gets this share of the tree's time, up to the most seconds.</summary>
    private const double MethodShare = 0.03;
    private const double MostMethodSeconds = 60;

    /// <summary>Each further turn of the method is at most so many times as long as all before it.</summary>
    private const double MethodGrowth = 8;

    /// <summary>
    /// Estimates are lost if the run ends. So choosing a tree aims at no more than this share of the time left.
    /// Splitting it gets as much.
    /// </summary>
    private const double EstimateShareOfRest = 0.25;

    /// <summary>
    /// Nor does it aim at more than this share of the method's time so far, and so many seconds for each shard.
    /// </summary>
    private const double EstimateShareOfMethod = 0.5;
    private const double EstimateSecondsPerShard = 0.03;

    /// <summary>A tree that would take all threads of all shards longer than a month is not begun.</summary>
    private const double MostTreeSeconds = 30 * 24 * 3600;

    /// <summary>The trees are of its problem, whatever the method works on.</summary>
    public Reduction Reduction { get; } = Reduction.Of(best.Problem);

    /// <summary>The first plan of the highest open height that this run can follow, with its tree.</summary>
    public (TreePlan Plan, ITree Tree)? Current()
    {
        var height = best.Highest;
        foreach (var plan in checkpoint.Folder.Plans(height).OfType<TreePlan>().Where(plan => !checkpoint.Fits(plan)))
        {
            if (plan.Rebuild(Reduction.Problem, Reduction.Reduce(height), trees) is { } tree)
                return (plan, tree);
        }
        return null;
    }

    /// <summary>Gives the method a turn or makes a plan. Says whether there is any more to do.</summary>
    public bool Advance(Budget whole)
    {
        var height = best.Highest;
        var earlier = checkpoint.Folder.Plans(height).ToList();
        var number = earlier.Count + 1;
        var budget = UntilPlanned(height, number, whole);
        var had = checkpoint.MethodSeconds / budget.Threads;
        if (had < FirstMethodSeconds && !turns.IsThrough)
        {
            turns.Take(budget.Slice(FirstMethodSeconds));
            return true;
        }

        var nodesPerSecond = TreePlanner.NodesPerSecond * budget.Threads * shards;
        var fewestThatFit = earlier.OfType<TreePlan>().Where(checkpoint.Fits).Min(plan => (int?)plan.LeftOut.Length);
        var candidates = TreesAt(height, fewestThatFit ?? int.MaxValue, budget);
        var earned = (EstimateShareOfMethod * had) + (EstimateSecondsPerShard * shards);
        var seconds = Math.Min(EstimateShareOfRest * budget.Remaining, earned);
        var chosen = TreeChoice.Cheapest(candidates, MostTreeSeconds * nodesPerSecond, seconds, budget);
        if (budget.Expired)
            return true;
        var nodes = chosen?.Expected ?? double.PositiveInfinity;
        var wanted = chosen is null ? nodes : Math.Min(MostMethodSeconds, MethodShare * nodes / nodesPerSecond);
        if (wanted - had > FirstMethodSeconds && !turns.IsThrough)
        {
            turns.Take(budget.Slice(Math.Min(wanted - had, MethodGrowth * had)));
            return true;
        }
        if (chosen is null)
            return false;

        var plan = TreePlan.Of(height, chosen.Tree, nodes, TreeChoice.Splits(chosen, seconds, budget));
        if (budget.Expired || checkpoint.TryWritePlan(number, plan))
            return true;
        turns.Take(whole);
        return false;
    }

    /// <summary>
    /// A budget that also expires once another run has made the next plan, at which it looks now and then.
    /// </summary>
    private Budget UntilPlanned(long height, int number, Budget budget)
    {
        var interval = Checkpoint.SyncInterval.TotalSeconds;
        var nextLook = budget.Elapsed + interval;
        var isPlanned = false;
        return budget.Until(() =>
        {
            if (budget.Elapsed < nextLook)
                return isPlanned;
            nextLook = budget.Elapsed + interval;
            var highest = best.Highest;
            if (checkpoint.Folder.HasPlan(highest, highest == height ? number : 1))
                isPlanned = true;
            return isPlanned;
        });
    }

    /// <summary>A box that the reductions alone decide has no tree, and is left to the method.</summary>
    private List<ITree> TreesAt(long height, int fewestThatFit, Budget budget)
    {
        var reduced = best.Through(Reduction);
        if (!reduced.IsSettled)
            BarRelaxation.OfferIfQuick(reduced, budget);
        if (reduced.IsSettled || budget.Expired)
            return [];
        var reducedHeight = Reduction.Reduce(height);
        var subsets = trees.Sweeps is { IsBare: false } ? new Subsets(reduced.Problem).At(reducedHeight) : [];
        var targets = subsets
            .Where(leftOut => leftOut.Length < fewestThatFit)
            .Prepend([])
            .Select(leftOut => Target.Of(reduced, reducedHeight, leftOut));
        return
        [
            .. targets.TakeWhile(target => !target.IsRefuted && target.Problem.Count > 0).SelectMany(trees.TreesOf),
        ];
    }
}
