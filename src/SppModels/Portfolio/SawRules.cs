using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Heuristics;
using static SppModels.Portfolio.Shares;

namespace SppModels.Portfolio;

/// <summary>
/// The jobs of <c>auto</c> under a rule on cuts, in place of the <see cref="PackingRules"/> and the
/// <see cref="ProofRules"/>. <c>docs/guillotine.md</c> has the same table. Times are in seconds.
/// </summary>
internal static class SawRules
{
    /// <summary>Most easy instances are settled by then, and need no further bound.</summary>
    private const double AfterEasyOnes = 0.02;

    /// <summary>The native jobs get so long to settle an instance, which saves loading OR-Tools.</summary>
    private const double OrToolsLoads = 0.2;

    /// <summary>
    /// The model is asked for a packing below the best, so it waits until that has stopped falling fast.
    /// </summary>
    private const double AfterFirstPackings = 0.7;

    /// <summary>Above this many sizes the exact search ends only in a box with almost no slack.</summary>
    private const int MostSizesLedByAssembly = 30;

    public static readonly Rule[] All =
    [
        new(MethodNames.Lanes, PackingWork.Lanes)
        {
            OnlyIf = PackingRules.IsOrder,
            Walks = run => LanesWalk.CountFor(run.Problem, run.Threads),
            Share = run => run.Fading(Leading),
        },
        new(MethodNames.CutTree, PackingWork.CutTree)
        {
            OnlyIf = run => !PackingRules.IsLongOrder(run),
            Walks = run => run.Threads,
            Share = run => run.Fading(2 * Leading),
        },
        new(MethodNames.Assembly, ProofWork.Assembly)
        {
            OnlyIf = run => AssemblyLadder.TooLarge(run.Problem) is null,
            Share = run => run.Sizes <= MostSizesLedByAssembly ? Leading : Trickle,
        },
        new("level bound", ProofWork.LevelBound)
        {
            OnlyIf = HasTwoStages,
            Share = _ => AtOnce,
            TurnLength = ProofRules.QuarterOfTheRest,
        },
        new("dff", ProofWork.Dff) { NotBefore = _ => AfterEasyOnes, Share = _ => AtOnce },
        new("bar", ProofWork.Bar)
        {
            MostSizes = 500,
            MostPerRow = 12,
            OnlyIf = run => !PackingRules.IsLongOrder(run),
            NeedsOrTools = true,
            NotBefore = _ => OrToolsLoads,
            Share = _ => AtOnce,
            TurnLength = ProofRules.QuarterOfTheRest,
        },
        new(MethodNames.Levels, ProofWork.Levels)
        {
            MostSizes = 200,
            OnlyIf = run => HasTwoStages(run) && LevelModel.TooLarge(run.Problem, run.Best.Height) is null,
            NeedsOrTools = true,
            NotBefore = _ => AfterFirstPackings,
            Share = _ => Leading,
            TurnLength = (run, used) => Job.UnpausableTurn(used, mayKeepThread: run.Threads > 1),
        },
    ];

    public static bool HasTwoStages(Situation run) => run.Problem.Rule == SawRule.TwoStages;
}
