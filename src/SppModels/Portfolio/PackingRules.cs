using SppModels.Heuristics;
using static SppModels.Portfolio.Shares;

namespace SppModels.Portfolio;

/// <summary>
/// Which heuristic of <c>auto</c> runs when, and for what share of the time. <c>docs/methods.md</c> has the same table.
/// Of two jobs that are equally due, the earlier goes first. Times are in seconds.
/// </summary>
internal static class PackingRules
{
    /// <summary>Above this many copies the skyline search packs as low as the beam does.</summary>
    public const int MostCopiesForBeamAlone = 300;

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

    /// <summary>The beam has filled most boxes that have no waste by then.</summary>
    private const double AfterEasyDissections = 0.3;

    /// <summary>Pinwheels get one turn of so many seconds, and at most one part in so many of the time.</summary>
    private const double PinwheelSeconds = 0.3;
    private const int PinwheelDivisor = 10;

    /// <summary>Up to this many copies, the skyline's beam finds little that the sweeps do not find sooner.</summary>
    private const int MostCopiesLeftToSweeps = 22;

    /// <summary>Above this many copies the sweep's beam only now and then beats the skyline's.</summary>
    private const int MostCopiesLedBySweepBeam = 30;

    /// <summary>The heuristics. Each thread has walks of its own, so that none is ever without work.</summary>
    public static readonly Rule[] All =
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
            Share = run => run.Fading(run.Copies <= MostCopiesLeftToSweeps ? Minor : Leading),
        },
        // On a few dozen copies it finds the packings that the skyline's beam misses.
        new(SweepBeamWalk.Name, PackingWork.SweepBeam)
        {
            MostCopies = 45,
            NotBefore = _ => ProofRules.SweepsStart,
            Share = run => run.Threads * run.Fading(run.Copies <= MostCopiesLedBySweepBeam ? Leading : Minor),
        },
        // With more copies, chance makes too many pinwheels, and leaves the beam enough small ones to fill up with.
        new(PinwheelFusion.Name, PackingWork.Pinwheels)
        {
            MostCopies = 100,
            OnlyIf = run => PinwheelFusion.Suits(run.Best),
            NotBefore = _ => AfterEasyDissections,
            Share = _ => AtOnce,
            TurnLength = (run, _) => Math.Min(PinwheelSeconds, run.Budget.Remaining / PinwheelDivisor),
        },
        // Where the beam cannot hold the shapes, it packs the few large items that hold most of the area, if there are
        // such.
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

    /// <summary>Whether the lanes pack the instance alone.</summary>
    public static bool IsLongOrder(Situation run)
    {
        if (!IsOrder(run) || BeamWalk.Suits(run.Problem))
            return false;
        var longest = run.Problem.Types.Max(type => type.Turns ? type.W : type.H);
        return run.Best.Bound >= LongOrderRatio * run.Sizes * longest;
    }

    public static bool IsOrder(Situation run) =>
        LanesWalk.Suits(run.Problem) && run.Copies >= Math.Max(LeastOrderCopies, LeastCopiesPerSize * run.Sizes);

    private static bool LanesLead(Situation run) =>
        run.Copies > MostCopiesForBeamAlone && run.Best.HeightMethod == MethodNames.Lanes;

    public static int SkylineWalks(Situation run)
    {
        var furtherWalks = (CopiesInFurtherWalks - 1) / run.Copies;
        return (int)Math.Min(run.Threads, 1 + furtherWalks);
    }
}
