using SppModels.Exact;
using SppModels.Search;

namespace SppModels.Checkpoints;

/// <summary>
/// Comes to a <see cref="TreePlan"/> for the highest open height. The method runs first, since a lower packing shrinks
/// the tree. Where no tree could end, it has all the time.
/// </summary>
internal sealed class Planning(PlannedTrees trees, Incumbent best, Checkpoint checkpoint, MethodTurns turns, int shards)
{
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

    /// <summary>Nor is one that would take one thread longer than this, which is for the size of its proof.</summary>
    public double MostThreadSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>Gives the method a turn or makes a plan. Says whether there is any more to do.</summary>
    public bool Advance(Budget whole)
    {
        var height = best.Highest;
        var number = checkpoint.Folder.PlanCount(height) + 1;
        var budget = UntilPlanned(height, number, whole);
        var had = checkpoint.MethodSeconds / budget.Threads;
        if (had < MethodShares.FirstSeconds && !turns.IsThrough)
        {
            turns.Take(budget.Slice(MethodShares.FirstSeconds));
            return true;
        }

        var threads = (double)budget.Threads * shards;
        var earned = (EstimateShareOfMethod * had) + (EstimateSecondsPerShard * shards);
        var seconds = Math.Min(EstimateShareOfRest * budget.Remaining, earned);
        var mostNodes = TreePlanner.NodesPerSecond * Math.Min(MostTreeSeconds * threads, MostThreadSeconds);
        var chosen = TreeChoice.Cheapest(trees.At(height, budget), mostNodes, seconds, budget);
        if (budget.Expired)
            return true;
        var treeSeconds = (chosen?.Expected ?? double.PositiveInfinity) / (TreePlanner.NodesPerSecond * threads);
        if (!turns.IsThrough && MethodShares.NextTurn(treeSeconds, had) is { } turn)
        {
            turns.Take(budget.Slice(turn));
            return true;
        }
        if (chosen is null)
            return false;

        var plan = TreePlan.Of(height, chosen.Tree, chosen.Expected, TreeChoice.Splits(chosen, seconds, budget));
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
}
