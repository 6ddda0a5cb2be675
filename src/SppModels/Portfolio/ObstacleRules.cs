using SppModels.Heuristics;
using static SppModels.Portfolio.Shares;

namespace SppModels.Portfolio;

/// <summary>
/// The jobs of <c>auto</c> among blocked areas and placed parts, in place of the <see cref="PackingRules"/> and the
/// <see cref="ProofRules"/>. <c>docs/obstacles.md</c> has the same table. Times are in seconds.
/// </summary>
internal static class ObstacleRules
{
    // The heuristics get so long to settle an easy instance, which saves loading OR-Tools.
    private const double HeadStartPerPair = 0.0001;
    private const double LongestHeadStart = 0.05;

    /// <summary>Up to this many copies CP-SAT often ends the run, and above it only improves a packing.</summary>
    private const int MostCopiesLedByCpSat = 20;

    public static readonly Rule[] All =
    [
        new("beam", PackingWork.Beam)
        {
            OnlyIf = run => BeamWalk.Suits(run.Problem),
            Walks = run => run.Threads,
            Share = run => run.Fading(Leading),
        },
        new("skyline", PackingWork.Skyline)
        {
            Walks = PackingRules.SkylineWalks,
            Share = run => run.Fading(run.Copies > PackingRules.MostCopiesForBeamAlone ? Leading : Trickle),
        },
        new("dff", ProofWork.Dff) { NotBefore = AfterEasyOnes, Share = _ => AtOnce },
        new("bar", ProofWork.Bar)
        {
            MostSizes = 500,
            MostPerRow = 12,
            NeedsOrTools = true,
            NotBefore = AfterEasyOnes,
            Share = _ => AtOnce,
            TurnLength = ProofRules.QuarterOfTheRest,
        },
        // The only exact search that knows the obstacles.
        new("cpsat", ProofWork.CpSat)
        {
            MostCopies = 40,
            NeedsOrTools = true,
            NotBefore = AfterEasyOnes,
            Share = run => run.Copies <= MostCopiesLedByCpSat ? Leading : Minor,
            TurnLength = (run, used) =>
                Job.UnpausableTurn(used, mayKeepThread: run.Threads > 1 && run.Copies <= MostCopiesLedByCpSat),
        },
    ];

    private static double AfterEasyOnes(Situation run) =>
        Math.Min(LongestHeadStart, HeadStartPerPair * run.Copies * run.Copies);
}
