using SppModels.Bounds;
using SppModels.Exact;
using SppModels.Portfolio;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Proving;
using SppModels.Search;
using static System.FormattableString;

namespace SppModels;

/// <summary>Makes the proof file of a run's bound, in the time that the run's method has left.</summary>
internal sealed class Prover
{
    public const int MostMegabytes = 4000;

    private const long Megabyte = 1_000_000;

    /// <summary>The share of the limit after which a method stops, if its bound will need a tree.</summary>
    private const double MethodsShare = 0.5;

    /// <summary>The share of the time left that one search for weights may take.</summary>
    private const double ScaleShare = 0.2;

    private readonly Instance instance;
    private readonly Run run;
    private readonly long goal;
    private readonly RootProofs roots;

    /// <summary>Why the proof does not reach the goal, if it does not.</summary>
    private string shortfall = "the time ran out";

    private Prover(Instance instance, Run run, long goal)
    {
        this.instance = instance;
        this.run = run;
        this.goal = goal;
        roots = new RootProofs(instance, Problem, highest: run.Reduction.Restore(run.Best.Bound) - 1);
        Best = roots.Plain();
    }

    private ProofFile Best { get; set; }

    private Problem Problem => run.Reduction.Original;

    /// <exception cref="InputException">A proof is asked for, and cannot be given.</exception>
    public static void CheckRequest(Instance instance, SolveOptions options)
    {
        if (options.Prove && instance is { HasObstacles: true })
            throw new InputException(ProofChecker.ObstacleRefusal);
        if (options.ProofMegabytes is < 1 or > MostMegabytes)
            throw new InputException(Invariant($"the limit on a proof must be from 1 to {MostMegabytes} MB"));
    }

    /// <summary>What a method may use of a run's budget. A bound from a scale is proved in no time.</summary>
    public static Budget ShareOfMethod(Run run)
    {
        var budget = run.Budget;
        var handOver = budget.Elapsed + (MethodsShare * budget.Remaining);
        var mayHaveTree = run.Reduction.Original.Count <= ProofSweeps.MostCopies;
        return budget.Until(() => mayHaveTree && budget.Elapsed > handOver && run.Best.Scale is null);
    }

    /// <param name="instance">The instance.</param>
    /// <param name="run">The run, whose method has ended.</param>
    /// <param name="goal">The bound that is wanted, which is at most the run's.</param>
    /// <param name="options">The limit on the text of a tree.</param>
    public static ProofFile Prove(Instance instance, Run run, long goal, SolveOptions options)
    {
        var started = run.Budget.Elapsed;
        var prover = new Prover(instance, run, goal);
        if (options.StartProof?.LowerBound > prover.Best.LowerBound)
            prover.Best = options.StartProof;
        if (!Heap.LastsFor(() => prover.Improve(options.ProofMegabytes)))
            prover.shortfall = "the memory ran out";
        var proof = prover.Best;
        if (proof.LowerBound < goal)
            run.Best.Note($"The proof file shows a weaker bound than the run found: {prover.shortfall}.");
        run.Best.Count("proof.bytes", proof.Length);
        run.Best.Count("proof.seconds", Math.Round(run.Budget.Elapsed - started, 4));
        return proof;
    }

    /// <summary>What half of the time left proves of the free problem. A tree is tried only below that.</summary>
    private static long FreeBound(Instance instance, Budget budget)
    {
        var slice = budget.Slice(MethodsShare * budget.Remaining);
        var free = new Run(instance.Plain(), new SolveOptions(), reduce: true, goal: null, slice);
        free.Best.OfferSimpleBounds();
        free.Apply(new AutoMethod(wantsBound: true));
        return free.Reduction.Restore(free.Best.Bound);
    }

    private static ConservativeScale BestScale(Problem problem, Budget budget) =>
        problem.Types.Length <= BarRelaxation.MostSizes
            ? BarRelaxation.Solve(problem, budget.Slice(ScaleShare * budget.Remaining))
            : SimpleBounds.Bkcs(problem);

    private void Improve(int megabytes)
    {
        ImproveInOneStep();
        if (Problem.Count > ProofSweeps.MostCopies)
            shortfall = Invariant($"it would need a tree, which can have at most {ProofSweeps.MostCopies} copies");
        else if (Best.LowerBound < goal)
            ImproveByTrees(megabytes);
    }

    private void ImproveInOneStep()
    {
        ImproveBy(run.Reduction.Restore(run.Best.Scale));
        if (Best.LowerBound < goal)
            ImproveBy(DffBound.Best(Problem));
        if (Best.LowerBound < goal && !run.Budget.Expired)
            ImproveBy(BestScale(Problem, run.Budget));
    }

    private void ImproveBy(ConservativeScale scale)
    {
        if (roots.HeightOf(scale) >= Best.LowerBound)
            Best = roots.By(scale) ?? Best;
    }

    private void ImproveByTrees(int megabytes)
    {
        var constraint = instance.Constraints.Beyond(ConstraintKinds.FreeCuts);
        var provable = constraint is null ? goal : Math.Min(goal, FreeBound(instance, run.Budget));
        if (provable < goal)
            shortfall = $"proofs have no rule for {constraint}, so they show only what holds for free layouts too";
        if (Best.LowerBound >= provable || run.Budget.Expired)
            return;
        var sweeps = new ProofSweeps(Problem.Plain(), BestScale, run.Budget);
        var search = new ProofSearch(sweeps, Best, megabytes * Megabyte, run.Budget);
        try
        {
            search.Climb(provable - 1);
        }
        finally
        {
            Best = search.Best;
        }
        if (search.MetSizeLimit)
            shortfall = Invariant($"a longer proof was stopped at the limit of {megabytes} MB");
    }
}
