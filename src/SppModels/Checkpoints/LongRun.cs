using SppModels.Exact;
using SppModels.Portfolio;
using SppModels.Problems;
using SppModels.Proving;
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
    private readonly Action<SearchProgress>? report;
    private readonly MethodTurns turns;

    /// <summary>Null if no tree can be searched.</summary>
    private readonly (PlannedTrees Trees, Planning Planning, PlanSearch Search)? ofTrees;

    /// <exception cref="InputException">The options' checkpoint folder cannot be used.</exception>
    public LongRun(IMethod method, Instance instance, Incumbent best, LongRunOptions options, Budget budget)
    {
        this.method = method;
        var shard = options.Shard;
        checkpoint = new Checkpoint(options.Folder, instance, best, budget);
        report = options.Report;
        turns = new MethodTurns(method, best, checkpoint, shard);
        var suitsTrees =
            best.Problem.Constraints == ConstraintSet.None && best.Problem.Count <= Jobs.MostCopiesForTrees;
        if (!suitsTrees || method is not ITreeMethod { Trees: var allowed })
            return;
        var mostBytes = options.MostProofBytes;
        var trees = new PlannedTrees(allowed, instance, best, checkpoint);
        var planning = new Planning(trees, best, checkpoint, turns, shard.Count)
        {
            MostThreadSeconds = trees.WantsProof ? mostBytes / ProofTree.BytesPerSecond : double.PositiveInfinity,
        };
        var search = new PlanSearch(best, trees.Reduction, checkpoint, shard)
        {
            MostBytes = mostBytes,
            GathersProof = trees.WantsProof && shard.Count == 1,
        };
        ofTrees = (trees, planning, search);
    }

    /// <summary>The proof from the folder's parts, if they are all there and it was asked for.</summary>
    public ProofFile? Proof => ofTrees?.Search.Proof;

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
                    Work(mine.WithThreads(budget.Threads));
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
        var current = best.IsSettled ? null : ofTrees?.Trees.Current();
        var isConcluded = current is var (whole, tree) && ofTrees!.Value.Search.TryConclude(whole, tree);
        checkpoint.Sync();
        checkpoint.OfferBound();
        if (isConcluded || best.IsSettled)
            return;
        if (current is not var (plan, _))
        {
            var kept = best.Log.Counters().ContainsKey(AssemblyRounds.Counter)
                ? "the packing, the bound and the assemblies"
                : $"the packing and the bound, and no part of a search: {WhyNoTree()}";
            best.Note($"The checkpoint keeps {kept}.");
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
        return ofTrees is null ? "no tree search suits this instance" : "no tree is chosen yet";
    }

    private void Work(Budget budget)
    {
        if (ofTrees is not var (trees, planning, search))
        {
            turns.Take(budget);
            return;
        }

        var hasMore = true;
        while (hasMore && !budget.Expired)
            hasMore = trees.Current() is var (plan, tree) ? search.Run(plan, tree, budget) : planning.Advance(budget);
        if (search.HasFailed)
            turns.Take(budget);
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
