using SppModels.Exact;
using static SppModels.Portfolio.Shares;

namespace SppModels.Portfolio;

/// <summary>
/// Which bound or exact method of <c>auto</c> runs when, and for what share of the time. <c>docs/methods.md</c> has the
/// same table. Of two jobs that are equally due, the earlier goes first. Times are in seconds.
/// </summary>
internal static class ProofRules
{
    /// <summary>Compiling the sweeps' code takes longer than an easy instance does, so they wait this long.</summary>
    public const double SweepsStart = 0.1;

    /// <summary>Most easy instances are settled by then, and need no further bound.</summary>
    private const double AfterEasyOnes = 0.02;

    /// <summary>
    /// SMP's trees grow exponentially with the sizes. Until it has a prospect, its share is full up to this many, and
    /// shrinks with each further one.
    /// </summary>
    private const int SizesForFullSmp = 22;

    private const double SmpShrinkPerSize = 0.8;

    /// <summary>Above about 30 sizes only luck ends a tree, and luck gets this share.</summary>
    private const double LeastSmpShare = 0.02;

    /// <summary>
    /// Up to this many copies, a sweep that is making progress proves more than any model but a small master.
    /// </summary>
    private const int MostCopiesLeftToSmp = 24;

    private const double FewMasterVariables = 5000;

    /// <summary>
    /// Loading OR-Tools takes longer than SMP needs for most instances of up to this many copies, so it waits for SMP.
    /// </summary>
    private const int MostCopiesForSmpFirst = 30;

    private const double OrToolsAfterSmp = 0.15;
    private const double OrToolsOtherwise = 0.03;

    /// <summary>The models start this much after the linear programs, whose bounds narrow their ranges.</summary>
    private const double ModelsAfterBounds = 0.05;

    /// <summary>
    /// The master has up to one variable for each size and unit of width, and is too slow with more than this.
    /// </summary>
    private const double MostMasterVariables = 60_000;

    /// <summary>On a few sizes, the heuristics seldom improve after this.</summary>
    private const double AfterHeuristics = 0.7;

    /// <summary>With this many threads, one can be spared for CP-SAT.</summary>
    private const int ThreadsToSpare = 6;

    public static readonly Rule[] All =
    [
        // Its time is short, so its share lets it have that early, even beside a sweep that leads.
        new("paper smp", ProofWork.PaperSmp)
        {
            MostCopies = MostCopiesForSmpFirst,
            AllowsTurns = false,
            Share = run => Math.Max(Leading, SmpShare(run)),
        },
        // Each thread has a job, so that the sweep which will decide the instance can have them all.
        new(MethodNames.Smp, ProofWork.Smp)
        {
            // Beyond this many copies no tree is ever finished.
            MostCopies = 120,
            Walks = run => run.Threads,
            NotBefore = _ => SweepsStart,
            Share = run => SmpShare(run) / run.Threads,
        },
        // It needs no solver, so the sweeps and the beams have their prices almost at once.
        new("quick bar", ProofWork.QuickBar)
        {
            MostCopies = 120,
            MostSizes = LanePricing.MostSizesForBar,
            NotBefore = _ => SweepsStart,
            Share = _ => AtOnce,
            TurnLength = TenthOfTheRest,
        },
        // With more copies to a row, whole turns hardly lift the bar relaxation.
        new(TurnBranching.Name, ProofWork.Turns)
        {
            MostCopies = 120,
            MostPerRow = 2,
            OnlyIf = run => run.Problem.AnyTurns,
            NotBefore = OrToolsLoads,
            Share = run => BesideSmp(run, Ordinary),
        },
        // Quick at any size, and it needs no solver.
        new("dff", ProofWork.Dff)
        {
            NotBefore = _ => AfterEasyOnes,
            Share = _ => AtOnce,
            TurnLength = QuarterOfTheRest,
        },
        // Each height costs a round of reductions, which is too much for many copies.
        new("sideways", ProofWork.Sideways)
        {
            MostCopies = 2000,
            NotBefore = _ => AfterEasyOnes,
            Share = _ => Minor,
            TurnLength = TenthOfTheRest,
        },
        // With many copies to a row it hardly passes the area bound, and with many sizes its LP is slow. The
        // lanes bring this bound to every order.
        new("bar", ProofWork.Bar)
        {
            MostSizes = 500,
            MostPerRow = 12,
            OnlyIf = run => !PackingRules.IsLongOrder(run),
            NeedsOrTools = true,
            NotBefore = OrToolsLoads,
            Share = run => BesideSmp(run, AtOnce),
            TurnLength = QuarterOfTheRest,
        },
        // Seen from the side, the bar relaxation helps only while a column holds few copies.
        new("sideways bar", ProofWork.SidewaysBar)
        {
            MostCopies = 60,
            MostRows = 8,
            AllowsTurns = false,
            NeedsOrTools = true,
            NotBefore = OrToolsLoads,
            Share = run => BesideSmp(run, Minor),
            TurnLength = TenthOfTheRest,
        },
        // The strongest proof where few copies fit side by side, and of no use where many do.
        new("contiguous", (run, _) => ProofWork.Contiguous(run, undercut: 0))
        {
            MostCopies = 300,
            MostPerRow = 4.5,
            OnlyIf = run => MasterVariables(run) <= MostMasterVariables,
            NeedsOrTools = true,
            NotBefore = run => OrToolsLoads(run) + ModelsAfterBounds,
            Share = run => BesideSmp(run, ModelsTrail(run) ? Trickle : Leading),
            TurnLength = Unpausable,
        },
        // With few sizes the heuristics are soon through, and the master's times vary widely. It then gets a second
        // thread.
        new("lower contiguous", (run, _) => ProofWork.Contiguous(run, undercut: 1))
        {
            MostCopies = 100,
            MostSizes = 25,
            MostPerRow = 4.5,
            AllowsTurns = false,
            OnlyIf = run => run.Threads > 1 && MasterVariables(run) <= FewMasterVariables,
            NeedsOrTools = true,
            NotBefore = _ => AfterHeuristics,
            Share = run => run.Sweeps.Prospect is Prospect.Remote or Prospect.Unknown ? Leading : 0,
            TurnLength = Unpausable,
        },
        // SMP is quicker, so this runs only on a thread that can be spared.
        new("cpsat", ProofWork.CpSat)
        {
            MostCopies = 40,
            OnlyIf = run => run.Threads >= ThreadsToSpare,
            NeedsOrTools = true,
            NotBefore = run => OrToolsLoads(run) + ModelsAfterBounds,
            Share = run => BesideSmp(run, Ordinary),
            TurnLength = Unpausable,
        },
    ];

    private static double SmpShare(Situation run)
    {
        var bySizes = Leading * Math.Pow(SmpShrinkPerSize, run.Sizes - SizesForFullSmp);
        return run.Sweeps.Prospect switch
        {
            Prospect.Imminent or Prospect.Decisive => Deciding,
            Prospect.Partial => run.Copies <= MostCopiesLeftToSmp ? Deciding / 2 : Math.Clamp(bySizes, Minor, Leading),
            Prospect.Remote => Math.Clamp(bySizes, LeastSmpShare, Minor),
            _ => Math.Clamp(bySizes, LeastSmpShare, Leading),
        };
    }

    /// <summary>
    /// Whether the models are unlikely to decide the run. With turning copies they seldom pass their linear
    /// relaxations.
    /// </summary>
    private static bool ModelsTrail(Situation run)
    {
        if (run.Problem.AnyTurns || run.Sweeps.Prospect == Prospect.Decisive)
            return true;
        var isLeftToSmp = run.Copies <= MostCopiesLeftToSmp && MasterVariables(run) > FewMasterVariables;
        return isLeftToSmp && run.Sweeps.Prospect != Prospect.Remote;
    }

    private static double MasterVariables(Situation run) => (double)run.Problem.Width * run.Sizes;

    /// <summary>The share of a job that is slow to start. It waits while SMP is about to end the run.</summary>
    private static double BesideSmp(Situation run, double share) =>
        run.Sweeps.Prospect == Prospect.Imminent ? 0 : share;

    /// <summary>When the first job that needs OR-Tools may start.</summary>
    private static double OrToolsLoads(Situation run) =>
        run.Copies <= MostCopiesForSmpFirst ? OrToolsAfterSmp : OrToolsOtherwise;

    public static double QuarterOfTheRest(Situation run, double used) => run.Budget.Remaining / 4;

    private static double TenthOfTheRest(Situation run, double used) => run.Budget.Remaining / 10;

    /// <summary>Alone on one thread a solver must give way soon, and so must it where other jobs lead.</summary>
    private static double Unpausable(Situation run, double used) =>
        Job.UnpausableTurn(used, mayKeepThread: run.Threads > 1 && !ModelsTrail(run));
}
