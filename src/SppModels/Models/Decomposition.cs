using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>
/// The Benders loop on one best-so-far: the master chooses x's, the vertical search looks for y's, and x's that have
/// none become a cut. The cuts and the reduced costs are kept between calls.
/// </summary>
/// <param name="best">Its heights are the master's range, so the best packing is the cutoff.</param>
/// <param name="scipClaims">If given, SCIP solves the master in place of CP-SAT, and its bounds go here.</param>
/// <param name="boundOnly">Whether to stop at the relaxation's optimum, and look for no y's.</param>
internal sealed class Decomposition(BestSoFar best, Claims? scipClaims = null, bool boundOnly = false)
{
    private const string Name = MethodNames.Contiguous;

    private readonly Problem problem = best.Problem;
    private readonly List<BendersCut> cuts = [];
    private readonly VerticalSearch vertical = new();
    private Slot[] slots = [];

    /// <summary>For each slot, a lower bound on H in any solution that uses it.</summary>
    private double[]? leastHeights;
    private int solves;
    private long verticalNodes = 30_000;

    /// <summary>Whether the relaxation is solved, when only that is asked for.</summary>
    private bool isRelaxationSolved;

    private bool IsFinished => isRelaxationSolved || best.IsSettled || scipClaims?.AreFinal == true;

    private long Lowest => scipClaims?.Lowest ?? best.Lowest;

    public void Advance(Budget budget)
    {
        if (leastHeights is null && !budget.Expired)
            Relax(budget);
        for (var patience = 0.2; !IsFinished && !budget.Expired; patience *= 1.5)
            SolveMaster(budget, patience);
    }

    /// <summary>Solves the linear relaxation. Using a slot raises its Lagrangian bound by at least the slot's reduced cost.</summary>
    private void Relax(Budget budget)
    {
        slots = ContiguousModel.AllSlots(problem);
        var height = best.Height;
        var model = new ContiguousModel(problem, slots, 0, 2 * height);

        // CLP is no quicker here, and it takes Ctrl-C for itself while it solves.
        using var solver = new LinearSolver(model.Linear, "glop");
        leastHeights = new double[slots.Length];
        if (solver.Solve(budget.Slice(budget.Remaining / 2)) != LinearSolver.Outcome.Optimal)
            return;
        var bound = model.Linear.SafeBound(solver.Duals, out var reducedCosts);
        best.OfferBound(Rounding.Up(bound, 1e-12), Name);
        for (var s = 0; s < slots.Length; s++)
            leastHeights[s] = bound + Math.Max(0, reducedCosts[1 + s]);
    }

    private void SolveMaster(Budget budget, double patience)
    {
        var lowest = Lowest;
        var highest = best.Highest;
        if (lowest > highest)
            return;
        Slot[] usable = [.. slots.Where((_, s) => Rounding.Up(leastHeights![s], 1e-12) <= highest)];
        var model = new ContiguousModel(problem, usable, lowest, highest, byCovers: scipClaims is null);
        cuts.ForEach(model.Add);
        best.Count("contiguous.solves", 1);

        // A lower packing from elsewhere fixes more slots, which is worth beginning again for.
        var earliestRestart = budget.Elapsed + patience;
        var untilOvertaken = budget.Until(() =>
            budget.Elapsed > earliestRestart && best.Highest < highest && best.HeightMethod != Name
        );
        var solution = scipClaims is null
            ? SolveByCpSat(model, untilOvertaken, budget)
            : SolveByScip(model, scipClaims, budget);
        if (solution is null || solution.Height > best.Highest)
            return;
        if (boundOnly)
            isRelaxationSolved = solution.Height <= Lowest;
        else
            Resolve(solution.Placement, solution.Height, budget);
    }

    /// <summary>CP-SAT reports each solution on the way, and each gets a short search for y's. The last is returned.</summary>
    private Solution? SolveByCpSat(ContiguousModel model, Budget untilOvertaken, Budget budget)
    {
        const long QuickNodes = 3000;
        var lowest = model.Linear.Columns[0].Lower;
        Solution? last = null;
        OfferBound(
            WholeSolver.Minimise(
                model.Linear,
                untilOvertaken,
                "linearization_level:2",
                Found,
                OfferBound,
                attempt: solves++
            )
        );
        return last;

        void Found(double[] values)
        {
            last = Read(model, values);
            if (last is not null && !boundOnly)
                Stack(last.Placement, last.Height, QuickNodes, budget);
        }

        // A bound at the lower end of the range only repeats what the model was told.
        void OfferBound(long value)
        {
            if (value > lowest)
                best.OfferBound(value, Name);
        }
    }

    private Solution? SolveByScip(ContiguousModel model, Claims claims, Budget budget)
    {
        Solution? solution = null;
        var permutation = FormattableString.Invariant($"randomization/permutationseed = {solves++}\n");
        new FloatingSolver(BackendNames.Scip, claims).Minimise(model.Linear, budget, Accept, permutation);
        return solution;

        bool Accept(double[] values)
        {
            solution = Read(model, values);
            return solution is not null;
        }
    }

    private static Solution? Read(ContiguousModel model, double[] values) =>
        model.Read(column => values[column]) is { } placement
            ? new Solution(placement, (int)Math.Round(values[0]))
            : null;

    /// <summary>Turns the master's solution into a packing or a cut. If the search gives up, the next solve, with another seed, may find easier x's.</summary>
    private void Resolve(Layout placement, int height, Budget budget)
    {
        var verdict = Stack(placement, height, verticalNodes, budget);
        if (verdict == Verdict.GaveUp)
            verticalNodes = Math.Min(2 * verticalNodes, 1L << 50);
        if (verdict != Verdict.None)
            return;
        cuts.Add(BendersCut.Derive(problem, placement, height, (int)best.Highest, vertical, budget));
        best.Count("contiguous.cuts", 1);
    }

    /// <summary>Early mistakes are costly in the vertical search, so half the nodes go to short tries in varied orders.</summary>
    private Verdict Stack(Layout placement, int height, long nodes, Budget budget)
    {
        var (rng, shortTry, verdict) = (new Rng(budget.Seed, solves), 10L * problem.Count, Verdict.GaveUp);
        for (long spent = 0; verdict == Verdict.GaveUp && spent < nodes && !budget.Expired; spent += shortTry)
            verdict = vertical.Complete(problem, placement, height, shortTry, budget, rng);
        if (verdict == Verdict.GaveUp)
            verdict = vertical.Complete(problem, placement, height, nodes, budget);
        if (verdict == Verdict.Found)
            best.Offer(placement, Name);
        return verdict;
    }

    /// <summary>A solution of the master: x's and orientations, and the value of H.</summary>
    private sealed record Solution(Layout Placement, int Height);
}
