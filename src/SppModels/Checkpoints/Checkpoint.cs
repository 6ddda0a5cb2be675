using SppModels.Exact;
using SppModels.Formats;
using SppModels.Search;

namespace SppModels.Checkpoints;

/// <summary>
/// Keeps a run and its <see cref="CheckpointFolder"/> in step: the packing, the bound and the search in hand are
/// written, and what other runs have found is taken in. Any thread may call it.
/// </summary>
internal sealed class Checkpoint
{
    /// <summary>What the log calls a packing or a bound from the folder.</summary>
    public const string Name = "checkpoint";

    /// <summary>
    /// Reading the others' ledgers gets at most one part in so many of the time, however many they are.
    /// </summary>
    private const double ReadingDivisor = 50;

    /// <summary>With a smaller share of the tree done, the plan's estimate says more than the time so far.</summary>
    private const double LeastShareToScale = 0.01;

    /// <summary>A kill loses about so much work at most.</summary>
    public static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Incumbent best;
    private readonly Budget budget;
    private readonly Ledger own = new();
    private Ledger others = new();
    private long savedHeight = long.MaxValue;
    private double nextReading;

    /// <summary>The search in hand, if any, and whether the method is running instead.</summary>
    private (TreePlan Plan, RangeSearch Search)? inHand;
    private bool isInMethod;

    /// <summary>The run's seconds up to which the ledger has counted.</summary>
    private double counted;

    /// <exception cref="InputException">The folder cannot be used.</exception>
    public Checkpoint(string path, Instance instance, Incumbent best, Budget budget)
    {
        this.best = best;
        this.budget = budget;
        Folder = new CheckpointFolder(path, instance);
        Parts = new PartFiles(Folder);
        best.Log.Journals = name => new Journal(
            Folder,
            $"{Folder.Head} {RecordWords.OfList([.. name])}",
            budget,
            NoteFailure
        );
        TakeIn(readsLedgers: true);
    }

    public CheckpointFolder Folder { get; }

    public PartFiles Parts { get; }

    /// <summary>Whether another run has found that the subset of the search in hand fits.</summary>
    public bool IsSearchInVain { get; private set; }

    /// <summary>The seconds that all runs' methods have had, added up over threads.</summary>
    public double MethodSeconds
    {
        get
        {
            lock (gate)
                return own.MethodSeconds + others.MethodSeconds;
        }
    }

    /// <summary>From now on the time counts for the method, for the search of a plan, or for neither.</summary>
    public void Begin(bool method = false, (TreePlan, RangeSearch)? search = null)
    {
        lock (gate)
        {
            UpdateLedger();
            (isInMethod, inHand) = (method, search);
            IsSearchInVain = false;
            inHand?.Search.Skip(DoneOf(inHand.Value.Plan).Ranges);
        }
    }

    /// <summary>The ranges of a plan's tree that are known to have no packing.</summary>
    public RangeSet DoneOf(TreePlan plan)
    {
        lock (gate)
        {
            UpdateLedger();
            var done = new RangeSet();
            done.AddAll(others.On(plan).Done.Ranges.Concat(own.On(plan).Done.Ranges).Concat(Parts.DoneOf(plan)));
            return done;
        }
    }

    /// <summary>Whether the plan is of a subset that fits.</summary>
    public bool Fits(TreePlan plan)
    {
        lock (gate)
            return own.On(plan).Fits || others.On(plan).Fits;
    }

    public void NoteThatItFits(TreePlan plan)
    {
        lock (gate)
            own.On(plan).Fits = true;
    }

    /// <summary>A folder that fails does not end the run, which may still have a packing to hand over.</summary>
    /// <param name="readsLedgers">Whether to read the others' ledgers even if that is not due.</param>
    public void Sync(bool readsLedgers = false)
    {
        lock (gate)
        {
            Attempt(Save);
            Attempt(() => TakeIn(readsLedgers || budget.Elapsed >= nextReading));
        }
    }

    /// <summary>Gives the run the best bound of the others.</summary>
    public void OfferBound() => best.OfferBound(others.Bound, Name);

    /// <summary>Says whether the folder has taken it.</summary>
    public bool TryWritePlan(int number, TreePlan plan)
    {
        lock (gate)
            return Attempt(() => Folder.WritePlan(number, plan));
    }

    /// <summary>How far the search in hand is, if there is one.</summary>
    public SearchProgress? Progress()
    {
        lock (gate)
            return inHand is var (plan, _) ? ProgressOf(plan) : null;
    }

    /// <summary>Every part counts the same, as the plan meant it to.</summary>
    public SearchProgress ProgressOf(TreePlan plan)
    {
        lock (gate)
        {
            var done = DoneOf(plan);
            var share = (double)plan.Parts.Count(done.Covers) / plan.Parts.Length;
            var spent = own.On(plan).Seconds + others.On(plan).Seconds;
            var planned = plan.Nodes / TreePlanner.NodesPerSecond;
            var left = (1 - share) * (share < LeastShareToScale ? Math.Max(planned, spent) : spent / share);
            var atWork = own.Threads + others.Threads;
            var threads = atWork > 0 ? atWork : budget.Threads;
            return new SearchProgress(plan.Height, share, left / threads, threads);
        }
    }

    private bool Attempt(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (error is InputException || OutputFile.IsRefusal(error))
        {
            NoteFailure(error.Message);
            return false;
        }
    }

    private void NoteFailure(string cause) => best.Note($"The checkpoint could not be kept up to date: {cause}");

    private void UpdateLedger()
    {
        var now = budget.Elapsed;
        var seconds = (now - counted) * budget.Threads;
        counted = now;
        own.MethodSeconds += isInMethod ? seconds : 0;
        own.Threads = inHand is null ? 0 : budget.Threads;
        if (inHand is not var (plan, search))
            return;
        own.On(plan).Seconds += seconds;
        if (!plan.HasProof)
            own.On(plan).Done.AddAll(search.Finished());
    }

    /// <summary>
    /// A bound that rests on floating point is not saved, since it would come back as one that is proved.
    /// </summary>
    private void Save()
    {
        var layout = best.Layout;
        if (layout.Height(best.Problem) is var height && height < savedHeight)
        {
            Folder.WritePacking(best.Problem, layout);
            savedHeight = height;
        }
        UpdateLedger();
        if (best.ExactBound > others.Bound)
            own.Bound = best.ExactBound;
        if (!own.IsEmpty)
            Folder.Write(own.Records());
    }

    private void TakeIn(bool readsLedgers)
    {
        if (Folder.ReadPacking(best.Problem, below: Math.Min(savedHeight, best.Height + 1)) is { } layout)
        {
            savedHeight = layout.Height(best.Problem);
            best.Offer(layout, Name);
        }
        if (!readsLedgers)
            return;
        var started = budget.Elapsed;
        others = Folder.ReadOthers();
        Parts.ReadNew();
        nextReading = budget.Elapsed + (ReadingDivisor * (budget.Elapsed - started));

        // A run that is to prove its bound must not stop for one that comes with no proof.
        if (!best.Log.KeepsArguments)
            OfferBound();
        if (inHand is not var (plan, search))
            return;
        search.Skip(others.On(plan).Done.Ranges.Concat(Parts.DoneOf(plan)));
        IsSearchInVain = others.On(plan).Fits;
    }
}
