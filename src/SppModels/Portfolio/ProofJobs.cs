using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Models;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Portfolio;

/// <summary>
/// The bounds and exact methods of the portfolio, with the share that each gets by the instance's size and shape.
/// Those that load OR-Tools wait until the native ones have had a chance. <c>docs/methods.md</c> has the table.
/// </summary>
internal sealed class ProofJobs(BestSoFar best, Budget budget)
{
    private readonly Problem problem = best.Problem;

    /// <summary>About how many copies lie side by side.</summary>
    private double PerRow
    {
        get
        {
            double heights = 0;
            foreach (var h in problem.H)
                heights += h;
            return heights * problem.Width / (double)problem.Area;
        }
    }

    public void AddTo(List<Job> jobs)
    {
        var (count, perRow) = (problem.Count, PerRow);
        var searchable = !problem.AnyTurns && count <= 120;
        if (searchable)
        {
            Add("smp", Smp(SmpAxis.X));
            Add("smp", Smp(SmpAxis.Y));
        }
        var loading = searchable && count <= 30 ? 0.15 : 0.03;
        Add("dff", Once(0.02, _ => best.OfferBound(DffBound.Best(problem, DffBound.UsualWork / 10), "dff")));
        if (count <= 2000)
            Add("sideways", Sideways(0.02, (height, _) => SidewaysBound.Refutes(problem, height)));
        if (problem.Types.Length <= 500 && perRow <= 12)
            Add("bar", IfOrToolsLoads(Once(loading, slice => best.OfferBound(BarRelaxation.Solve(problem, slice, best.Bound), "bar"))));
        if (count <= 60 && !problem.AnyTurns && count <= 8 * perRow)
            Add("sideways bar", IfOrToolsLoads(Sideways(loading, (height, slice) => BarRelaxation.RefutesSideways(problem, height, slice))));
        if (perRow <= 4.5 && count <= 300)
            Add("contiguous", IfOrToolsLoads(Contiguous(loading + 0.05)));
        if (count <= 40 && (problem.AnyTurns || best.Lowest > Limits.Size || budget.Threads >= 6))
            Add("cpsat", IfOrToolsLoads(NoOverlap(loading + 0.05)));

        void Add(string name, Job job)
        {
            job.Name = name;
            jobs.Add(job);
        }
    }

    /// <summary>The job, which gives way to the native ones, with a note, if OR-Tools turns out not to load.</summary>
    private Job IfOrToolsLoads(Job job)
    {
        var canRun = true;
        return new Job(() => canRun ? job.Share : 0, TakeTurn) { NotBefore = job.NotBefore, Length = job.Length };

        void TakeTurn(Budget slice, Budget whole)
        {
            canRun = NativeLibraries.Missing is null;
            if (canRun)
                job.TakeTurn(slice, whole);
            else
                best.Note($"{NativeLibraries.Missing} The run went on without bar, contiguous and cpsat.");
        }
    }

    private Job Once(double notBefore, Action<Budget> work)
    {
        var done = false;
        return new Job(() => done ? 0 : 100, (slice, _) =>
        {
            done = true;
            work(slice);
        })
        { NotBefore = notBefore, Length = _ => budget.Remaining / 4 };
    }

    /// <summary>Its trees grow exponentially with the different sizes, and above about 30 only luck ends them.</summary>
    private Job Smp(SmpAxis axis)
    {
        var threads = Math.Max(1, budget.Threads / 4);
        var probes = new SmpProbes(best, axis, threads);
        var share = threads * Math.Clamp(Math.Pow(0.8, problem.Types.Length - 22), 0.01, 1);
        return new Job(() => best.Highest <= Limits.Size ? share : 0, (slice, _) => probes.Advance(slice)) { Threads = threads };
    }

    /// <summary>Tries each new bound as a height to refute, and then heights further up in growing steps.</summary>
    private Job Sideways(double notBefore, Func<int, Budget, bool> refutes)
    {
        long unrefuted = -1, step = 1;
        return new Job(() => best.Lowest != unrefuted && best.Lowest <= Limits.Size / 2 ? 0.5 : 0, (slice, _) =>
        {
            var height = Math.Min(Math.Min(best.Lowest + step - 1, best.Highest), Limits.Size);
            slice.Spend(300_000);
            if (refutes((int)height, slice))
            {
                best.OfferBound(height + 1, "sideways");
                step *= 2;
                return;
            }
            (unrefuted, step) = (step == 1 ? height : -1, 1);
        })
        { NotBefore = notBefore, Length = _ => budget.Remaining / 10 };
    }

    private Job Contiguous(double notBefore)
    {
        var decomposition = (Decomposition?)null;
        return new Job(
            () => ContiguousModel.TooLarge(problem, best.Height) is null && (double)problem.Width * problem.Types.Length <= 60_000 ? 2 : 0,
            (slice, _) => (decomposition ??= new Decomposition(best)).Advance(slice))
        { NotBefore = notBefore, Length = Unpausable };
    }

    private Job NoOverlap(double notBefore) =>
        new(() => CpSatMethod.TooLarge(problem, best.Height) is null ? 1 : 0, (slice, _) => new CpSatMethod().Run(best, slice)) { NotBefore = notBefore, Length = Unpausable };

    /// <summary>A solver that loses its work when stopped gets ever longer turns.</summary>
    private double Unpausable(double used) => budget.Threads > 1 ? Math.Max(1, 20 * used) : Math.Max(0.3, 2 * used);
}
