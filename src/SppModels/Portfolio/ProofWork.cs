using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Heuristics;
using SppModels.Models;
using SppModels.Primitives;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Portfolio;

/// <summary>The bounds and the exact methods, a turn at a time.</summary>
internal static class ProofWork
{
    /// <summary>Beside other jobs the dual feasible functions get a tenth of the work that they get alone.</summary>
    private const int DffWork = DffBound.UsualWork / 10;

    /// <summary>
    /// Where the suggested orientations lead to a packing at all, the beam finds it in about this time.
    /// </summary>
    private const double SuggestionSeconds = 0.2;

    /// <summary>The work counted for reducing a box, in rough nanoseconds.</summary>
    private const long SidewaysWork = 300_000;

    /// <summary>Every thread's job takes turns at the run's one planner.</summary>
    public static Work Smp(Situation run, int thread) =>
        new(WantsTime: () => true, TakeTurn: (slice, whole) => run.Sweeps.Advance(slice, whole, run.Threads));

    public static Work PaperSmp(Situation run, int thread)
    {
        var probe = new PaperProbe(run.Best);
        return new Work(WantsTime: () => probe.HasWork, TakeTurn: (slice, _) => probe.Advance(slice));
    }

    public static Work QuickBar(Situation run, int thread) =>
        Work.Once(slice => run.Best.OfferBound(new LanePricing(run.Problem).Bar(slice), BoundNames.Bar));

    /// <summary>The branching, and then a short search for a packing in the orientations that it suggests.</summary>
    public static Work Turns(Situation run, int thread)
    {
        var branching = new TurnBranching(run.Best);
        FixedTurnsBeam? beam = null;
        double beamSeconds = 0;
        return new Work(WantsTime: () => !branching.IsFinished || WantsBeam(), TakeTurn);

        bool WantsBeam() =>
            branching.Suggestion is not null && beam is not { IsFinished: true } && beamSeconds < SuggestionSeconds;

        void TakeTurn(Budget slice, Budget whole)
        {
            if (branching.Suggestion is not { } oriented)
            {
                branching.Advance(slice, whole);
                return;
            }
            var started = slice.Elapsed;
            beam ??= new FixedTurnsBeam(run.Best, oriented, new Rng(whole.Seed));
            beam.Advance(slice, whole);
            beamSeconds += slice.Elapsed - started;
        }
    }

    public static Work Dff(Situation run, int thread) =>
        Work.Once(_ => run.Best.OfferBound(DffBound.Best(run.Problem, DffWork), BoundNames.Dff));

    /// <summary>Obstacles lift a scale's bound, so among them it need not beat the best by itself.</summary>
    public static Work Bar(Situation run, int thread) =>
        Work.Once(slice =>
        {
            long? toBeat = run.Problem.Obstacles is null ? run.Best.Bound : null;
            run.Best.OfferBound(BarRelaxation.Solve(run.Problem, slice, toBeat), BoundNames.Bar);
        });

    public static Work Sideways(Situation run, int thread) =>
        Refuting(run.Best, (height, _) => SidewaysBound.Refutes(run.Problem, height));

    public static Work SidewaysBar(Situation run, int thread) =>
        Refuting(run.Best, (height, slice) => BarRelaxation.RefutesSideways(run.Problem, height, slice));

    public static Work Contiguous(Situation run, int undercut)
    {
        Decomposition? decomposition = null;
        return new Work(WantsTime: () => ContiguousModel.TooLarge(run.Problem, run.Best.Height) is null, TakeTurn);

        void TakeTurn(Budget slice, Budget whole)
        {
            decomposition ??= new Decomposition(run.Best) { Undercut = undercut };
            decomposition.Advance(slice);
        }
    }

    public static Work CpSat(Situation run, int thread) =>
        new(
            WantsTime: () => CpSatMethod.TooLarge(run.Problem, run.Best.Height) is null,
            TakeTurn: (slice, _) => new CpSatMethod().Run(run.Best, slice)
        );

    public static Work Assembly(Situation run, int thread)
    {
        var ladder = new AssemblyLadder(run.Best);
        return new Work(WantsTime: () => ladder.HasWork, TakeTurn: (slice, _) => ladder.Advance(slice));
    }

    public static Work LevelBound(Situation run, int thread) =>
        Work.Once(slice => run.Best.OfferBound(LevelPricing.BoundOf(run.Problem, slice), BoundNames.Levels));

    public static Work Levels(Situation run, int thread) =>
        new(WantsTime: () => true, TakeTurn: (slice, _) => new LevelsMethod().RunModel(run.Best, slice));

    /// <summary>
    /// The same work, which gives way to the native jobs, with a note, if OR-Tools turns out not to load.
    /// </summary>
    public static Work IfOrToolsLoads(Work work, BestSoFar best)
    {
        var canRun = true;
        return work with { WantsTime = () => canRun && work.WantsTime(), TakeTurn = TakeTurn };

        void TakeTurn(Budget slice, Budget whole)
        {
            canRun = NativeLibraries.Missing is null;
            if (canRun)
                work.TakeTurn(slice, whole);
            else
                best.Note($"{NativeLibraries.Missing} The run went on without bar, contiguous and cpsat.");
        }
    }

    /// <summary>Tries each new bound as a height to refute, and then heights further up in growing steps.</summary>
    private static Work Refuting(BestSoFar best, Func<int, Budget, bool> refutes)
    {
        long? unrefuted = null;
        long step = 1;
        return new Work(WantsTime: () => best.Lowest != unrefuted && best.Lowest <= Limits.Size / 2, TakeTurn);

        void TakeTurn(Budget slice, Budget whole)
        {
            var stepAbove = best.Lowest + step - 1;
            var height = Math.Min(stepAbove, Math.Min(best.Highest, Limits.Size));
            slice.Spend(SidewaysWork);
            if (refutes((int)height, slice))
            {
                best.OfferBound(height + 1, "sideways");
                step *= 2;
                return;
            }

            // After a long step fails, the lowest height is tried again. If that fails, the job rests until the bound
            // rises.
            unrefuted = step == 1 ? height : null;
            step = 1;
        }
    }
}
