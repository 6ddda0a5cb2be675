using SppModels.Heuristics;
using SppModels.Primitives;

namespace SppModels.Portfolio;

/// <summary>
/// Which job of <c>auto</c> runs when, and for what share of the time. <c>docs/methods.md</c> has the same table. Of
/// two jobs that are equally due, the earlier goes first. Times are in seconds.
/// </summary>
internal static class Rules
{
    /// <summary>
    /// The share of the job that is expected to decide an instance. The other shares are read against it.
    /// </summary>
    private const double Leading = 2;

    private const double Ordinary = 1;
    private const double Minor = 0.5;
    private const double Trickle = 0.2;

    /// <summary>A job that runs only once goes ahead of all others when it is due.</summary>
    private const double AtOnce = 100;

    /// <summary>Above this many copies the skyline search packs as low as the beam does.</summary>
    private const int MostCopiesForBeamAlone = 300;

    /// <summary>
    /// Up to this many copies an instance is often solved before the skyline's vector scan would be compiled.
    /// </summary>
    private const int MostCopiesWithLateSkyline = 100;

    private const double LateSkyline = 0.1;

    /// <summary>
    /// A skyline walk over a million copies takes hundreds of megabytes, so further walks together hold fewer than
    /// this.
    /// </summary>
    private const long CopiesInFurtherWalks = 1_500_000;

    /// <summary>An order has at least so many copies. With fewer, the beam alone packs as low as lanes do.</summary>
    private const int LeastOrderCopies = 200;

    /// <summary>It also has so many copies of a size on average, or its blocks would be too short.</summary>
    private const int LeastCopiesPerSize = 15;

    /// <summary>While lanes have the best packing of many copies, the other heuristics seldom catch up.</summary>
    private const double LanesInTheLead = 4 * Leading;

    /// <summary>
    /// Lanes lose less than a copy's length for each size. An order so many times as high as that is theirs alone,
    /// which saves the memory of the jobs that work copy by copy.
    /// </summary>
    private const double LongOrderRatio = 200;

    /// <summary>The first greedy packings are made by then, and the large items have a height to aim at.</summary>
    private const double AfterFirstPackings = 0.05;

    private const double FirstLargeItemsTurn = 0.1;

    /// <summary>Most easy instances are settled by then, and need no further bound.</summary>
    private const double AfterEasyOnes = 0.02;

    /// <summary>
    /// SMP's trees grow exponentially with the sizes. Its share is full up to this many, and shrinks with each further
    /// one.
    /// </summary>
    private const int SizesForFullSmp = 22;

    private const double SmpShrinkPerSize = 0.8;

    /// <summary>Above about 30 sizes only luck ends a tree, and luck gets this share.</summary>
    private const double LeastSmpShare = 0.01;

    /// <summary>Each axis gets one of every so many threads.</summary>
    private const int ThreadsPerSmpThread = 4;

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

    /// <summary>With this many threads, one can be spared for CP-SAT even where SMP runs.</summary>
    private const int ThreadsToSpare = 6;

    /// <summary>The heuristics. Each thread has walks of its own, so that none is ever without work.</summary>
    public static readonly Rule[] Packing =
    [
        // Lanes work on counts by size, so they lead where a few sizes come in many copies.
        new("lanes", PackingWork.Lanes)
        {
            OnlyIf = IsOrder,
            Walks = run => LanesWalk.CountFor(run.Problem, run.Threads),
            Share = run => run.Fading(LanesLead(run) ? LanesInTheLead : Leading),
        },
        // The beam finds the lowest packings wherever it can hold the shapes.
        new("beam", PackingWork.Beam)
        {
            OnlyIf = run => BeamWalk.Suits(run.Problem),
            Walks = run => run.Threads,
            Share = run => run.Fading(Leading),
        },
        // Where it cannot, it packs the few large items that hold most of the area, if there are such.
        new("large items", PackingWork.LargeItems)
        {
            OnlyIf = run => !BeamWalk.Suits(run.Problem) && !IsLongOrder(run),
            NotBefore = _ => AfterFirstPackings,
            Share = _ => Leading,
            TurnLength = (_, used) => FirstLargeItemsTurn + (used / 2),
        },
        // The skyline search has no limit on size.
        new("skyline", PackingWork.Skyline)
        {
            OnlyIf = run => !IsLongOrder(run),
            Walks = SkylineWalks,
            NotBefore = run => run.Copies <= MostCopiesWithLateSkyline ? LateSkyline : 0,
            Share = run => run.Fading(run.Copies > MostCopiesForBeamAlone ? Leading : Trickle),
        },
    ];

    /// <summary>The bounds and the exact methods.</summary>
    public static readonly Rule[] Proving =
    [
        // One axis can be a thousand times quicker than the other, and nothing simple tells which.
        Smp("smp on x", SmpAxis.X),
        Smp("smp on y", SmpAxis.Y),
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
            OnlyIf = run => !IsLongOrder(run),
            NeedsOrTools = true,
            NotBefore = OrToolsLoads,
            Share = _ => AtOnce,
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
            Share = _ => Minor,
            TurnLength = TenthOfTheRest,
        },
        // The strongest proof where few copies fit side by side, and of no use where many do.
        new("contiguous", ProofWork.Contiguous)
        {
            MostCopies = 300,
            MostPerRow = 4.5,
            OnlyIf = run => (double)run.Problem.Width * run.Sizes <= MostMasterVariables,
            NeedsOrTools = true,
            NotBefore = run => OrToolsLoads(run) + ModelsAfterBounds,
            Share = _ => Leading,
            TurnLength = Unpausable,
        },
        // SMP is quicker, so this runs where SMP cannot, or on a thread that would be idle.
        new("cpsat", ProofWork.CpSat)
        {
            MostCopies = 40,
            OnlyIf = run => run.Problem.AnyTurns || run.Best.Lowest > Limits.Size || run.Threads >= ThreadsToSpare,
            NeedsOrTools = true,
            NotBefore = run => OrToolsLoads(run) + ModelsAfterBounds,
            Share = _ => Ordinary,
            TurnLength = Unpausable,
        },
    ];

    private static Rule Smp(string name, SmpAxis axis) =>
        new(name, (run, _) => ProofWork.Smp(run, axis, SmpThreads(run)))
        {
            // Beyond this many copies no tree is ever finished.
            MostCopies = 120,
            AllowsTurns = false,
            Share = SmpShare,
        };

    private static double SmpShare(Situation run)
    {
        var shrunk = Math.Pow(SmpShrinkPerSize, run.Sizes - SizesForFullSmp);
        return SmpThreads(run) * Math.Clamp(shrunk, LeastSmpShare, Ordinary);
    }

    private static bool IsOrder(Situation run) =>
        LanesWalk.Suits(run.Problem) && run.Copies >= Math.Max(LeastOrderCopies, LeastCopiesPerSize * run.Sizes);

    private static bool LanesLead(Situation run) =>
        run.Copies > MostCopiesForBeamAlone && run.Best.HeightMethod == MethodNames.Lanes;

    private static bool IsLongOrder(Situation run)
    {
        if (!IsOrder(run) || BeamWalk.Suits(run.Problem))
            return false;
        var longest = run.Problem.Types.Max(type => type.Turns ? type.W : type.H);
        return run.Best.Bound >= LongOrderRatio * run.Sizes * longest;
    }

    private static int SkylineWalks(Situation run)
    {
        var furtherWalks = (CopiesInFurtherWalks - 1) / run.Copies;
        return (int)Math.Min(run.Threads, 1 + furtherWalks);
    }

    private static int SmpThreads(Situation run) => Math.Max(1, run.Threads / ThreadsPerSmpThread);

    /// <summary>When the first job that needs OR-Tools may start.</summary>
    private static double OrToolsLoads(Situation run) =>
        run.Copies <= MostCopiesForSmpFirst && !run.Problem.AnyTurns ? OrToolsAfterSmp : OrToolsOtherwise;

    private static double QuarterOfTheRest(Situation run, double used) => run.Budget.Remaining / 4;

    private static double TenthOfTheRest(Situation run, double used) => run.Budget.Remaining / 10;

    /// <summary>
    /// A solver that loses its work when stopped gets ever longer turns. Alone on one thread it must give way sooner.
    /// </summary>
    private static double Unpausable(Situation run, double used)
    {
        const double FirstTurn = 1;
        const double Growth = 20;
        const double FirstTurnAlone = 0.3;
        const double GrowthAlone = 2;
        return run.Threads > 1 ? Math.Max(FirstTurn, Growth * used) : Math.Max(FirstTurnAlone, GrowthAlone * used);
    }
}
