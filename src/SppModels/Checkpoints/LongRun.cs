using SppModels.Exact;
using SppModels.Portfolio;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Checkpoints;

/// <summary>
/// A method under a <see cref="Checkpoint"/>, which is kept in step on a thread of its own. If the method searches
/// trees, one is planned for the highest open height, and searched in ranges that the checkpoint saves.
/// </summary>
internal sealed class LongRun : IMethod
{
    private readonly IMethod method;
    private readonly Checkpoint checkpoint;
    private readonly Shard shard;
    private readonly Action<SearchProgress>? report;
    private readonly MethodTurns turns;

    /// <summary>Null if no tree can be searched.</summary>
    private readonly Planning? planning;

    public LongRun(IMethod method, Incumbent best, Checkpoint checkpoint, Shard shard, Action<SearchProgress>? report)
    {
        this.method = method;
        this.checkpoint = checkpoint;
        this.shard = shard;
        this.report = report;
        turns = new MethodTurns(method, best, checkpoint, shard);
        var suitsTrees =
            best.Problem.Constraints == ConstraintSet.None && best.Problem.Count <= Jobs.MostCopiesForTrees;
        if (suitsTrees && method is ITreeMethod { Trees: var trees })
            planning = new Planning(trees, best, checkpoint, turns, shard.Count);
    }

    public string Name => method.Name;

    public ConstraintKinds Obeys => method.Obeys;

    public string? Refusal(Incumbent best) => method.Refusal(turns.NewView());

    public void Run(Incumbent best, Budget budget)
    {
        using var hasEnded = new ManualResetEventSlim();
        Workers.Run(budget.WithThreads(2), (worker, mine) =>
        {
            try
            {
                if (worker == 0)
                    Work(best, mine.WithThreads(budget.Threads));
                else
                    KeepInStep(hasEnded);
            }
            finally
            {
                hasEnded.Set();
            }
        });
    }

    /// <summary>Saves the run's end, and says in the result how far the search is.</summary>
    public void Finish(Incumbent best)
    {
        checkpoint.Begin();
        checkpoint.Sync();
        if (best.IsSettled)
            return;
        if (planning?.Current() is not var (plan, _))
        {
            best.Note($"The checkpoint keeps the packing and the bound, and no part of a search: {WhyNoTree()}.");
            return;
        }
        var progress = checkpoint.ProgressOf(plan);
        best.Count("checkpoint.shareDone", Math.Round(progress.ShareDone, 4));
        best.Count("checkpoint.secondsLeft", Math.Round(progress.SecondsLeft));
        best.Note($"The search is {ProgressText.Of(progress)}. A run with this checkpoint and no shard finishes it.");
    }

    private string WhyNoTree()
    {
        if (method is not ITreeMethod)
            return $"{method.Name} cannot save its own";
        return planning is null ? "no tree search suits this instance" : "no tree is chosen yet";
    }

    private void Work(Incumbent best, Budget budget)
    {
        if (planning is null)
        {
            turns.Take(budget);
            return;
        }
        var search = new PlanSearch(best, planning.Reduction, checkpoint, shard);
        var hasMore = true;
        while (hasMore && !budget.Expired)
            hasMore = planning.Current() is var (plan, tree)
                ? search.Run(plan, tree, budget)
                : planning.Advance(budget);
    }

    private void KeepInStep(ManualResetEventSlim hasEnded)
    {
        while (!hasEnded.Wait(Checkpoint.SyncInterval))
        {
            checkpoint.Sync();
            if (checkpoint.Progress() is { } progress)
                report?.Invoke(progress);
        }
    }
}
