using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>
/// The Benders loop on one incumbent: the master chooses x's, the vertical search looks for y's, and x's that have
/// none become a cut. The cuts and the reduced costs are kept between calls.
/// </summary>
/// <param name="best">Its heights are the master's range, so the best packing is the cutoff.</param>
/// <param name="scipClaims">If given, SCIP solves the master in place of CP-SAT, and its bounds go here.</param>
/// <param name="boundOnly">Whether to stop at the relaxation's optimum, and look for no y's.</param>
internal sealed class Decomposition(Incumbent best, Claims? scipClaims = null, bool boundOnly = false) : ISubsolver
{
    private const string Name = MethodNames.Contiguous;

    /// <summary>The seconds that the first solve of the master runs before it may be begun again.</summary>
    private const double FirstPatience = 0.2;

    /// <summary>Each solve is given longer than the last, so that the time lost to restarts stays bounded.</summary>
    private const double PatienceGrowth = 1.5;

    /// <summary>The linear relaxation gets at most this share of the time.</summary>
    private const double RelaxationShare = 0.5;

    /// <summary>The vertical search's nodes for a solution that CP-SAT reports on the way, and waits for.</summary>
    private const long QuickNodes = 3000;

    /// <summary>Its nodes for the master's last solution. They double each time that it gives up.</summary>
    private const long FirstVerticalNodes = 30_000;

    /// <summary>The doubling ends here, well short of an overflow.</summary>
    private const long MostVerticalNodes = 1L << 50;

    /// <summary>Has CP-SAT put every row into its own linear relaxation.</summary>
    private const string FullLinearisation = "linearization_level:2";

    private readonly Problem problem = best.Problem;
    private readonly List<BendersCut> cuts = [];
    private readonly VerticalSearch vertical = new();
    private Slot[] slots = [];

    /// <summary>For each slot, a lower bound on H in any solution that uses it.</summary>
    private double[]? leastHeights;

    /// <summary>The solves of the master so far. It varies the seeds.</summary>
    private int solves;
    private long verticalNodes = FirstVerticalNodes;

    /// <summary>Whether the relaxation is solved, when only that is asked for.</summary>
    private bool isRelaxationSolved;

    public bool HasWork => ContiguousModel.TooLarge(problem, best.Height) is null;

    private bool IsFinished => isRelaxationSolved || best.IsSettled || scipClaims?.AreFinal == true;

    private long Lowest => scipClaims?.Lowest ?? best.Lowest;

    public void Advance(Budget slice, Budget whole)
    {
        if (leastHeights is null && !slice.Expired)
            Relax(slice);
        for (var patience = FirstPatience; !IsFinished && !slice.Expired; patience *= PatienceGrowth)
            SolveMaster(slice, patience);
    }

    /// <summary>
    /// Solves the linear relaxation. Using a slot raises its Lagrangian bound by at least the slot's reduced cost.
    /// </summary>
    private void Relax(Budget budget)
    {
        slots = ContiguousModel.AllSlots(problem);
        var model = new ContiguousModel(problem, slots, lowest: 0, highest: 2 * best.Height);

        // CLP is no quicker here, and it takes Ctrl-C for itself while it solves.
        using var solver = new LinearSolver(model.Linear, LinearSolver.Glop);
        leastHeights = new double[slots.Length];
        var outcome = solver.Solve(budget.Slice(RelaxationShare * budget.Remaining));
        if (outcome != LinearSolver.Outcome.Optimal)
            return;
        var bound = model.Linear.SafeBound(solver.Duals, out var reducedCosts);
        best.OfferBound(Rounding.Up(bound, Rounding.ArithmeticError), Name);

        // Column 0 is H, and the slots' columns follow it.
        for (var slot = 0; slot < slots.Length; slot++)
            leastHeights[slot] = bound + Math.Max(0, reducedCosts[ContiguousModel.ColumnOf(slot)]);
    }

    private void SolveMaster(Budget budget, double patience)
    {
        var lowest = Lowest;
        if (lowest > best.Highest)
            return;
        var highest = Math.Max(lowest, best.Highest);
        var model = new ContiguousModel(
            problem,
            SlotsUsableWithin(highest),
            lowest,
            highest,
            byCovers: scipClaims is null
        );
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

    private Slot[] SlotsUsableWithin(long height) =>
        [.. slots.Where((_, slot) => Rounding.Up(leastHeights![slot], Rounding.ArithmeticError) <= height)];

    /// <summary>
    /// CP-SAT reports each solution on the way, and each gets a short search for y's. The last is returned.
    /// </summary>
    private Solution? SolveByCpSat(ContiguousModel model, Budget untilOvertaken, Budget budget)
    {
        Solution? last = null;
        var attempt = solves;
        solves++;
        WholeSolver.Minimise(
            model.Linear,
            untilOvertaken,
            FullLinearisation,
            Found,
            bound => best.OfferBound(bound, Name),
            attempt
        );
        return last;

        void Found(double[] values)
        {
            last = Read(model, values);
            if (last is not null && !boundOnly)
                Stack(last.Placement, last.Height, QuickNodes, budget);
        }
    }

    private Solution? SolveByScip(ContiguousModel model, Claims claims, Budget budget)
    {
        Solution? solution = null;
        var permutation = FormattableString.Invariant($"randomization/permutationseed = {solves}\n");
        solves++;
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
            ? new Solution(placement, (int)Math.Round(values[ContiguousModel.HeightColumn]))
            : null;

    /// <summary>
    /// Turns the master's solution into a packing or a cut. If the search gives up, the next solve, with another seed,
    /// may find easier x's.
    /// </summary>
    private void Resolve(Layout placement, int height, Budget budget)
    {
        var verdict = Stack(placement, height, verticalNodes, budget);
        if (verdict == Verdict.GaveUp)
            verticalNodes = Math.Min(2 * verticalNodes, MostVerticalNodes);
        if (verdict != Verdict.None)
            return;
        cuts.Add(BendersCut.Derive(problem, placement, height, (int)best.Highest, vertical, budget));
        best.Count("contiguous.cuts", 1);
    }

    /// <summary>
    /// Half the nodes go to short tries.
    /// </summary>
    private Verdict Stack(Layout placement, int height, long nodes, Budget budget)
    {
        var rng = new Rng(budget.Seed, solves);
        var verdict = vertical.CompleteByShortTries(problem, placement, height, nodes, budget, rng);
        if (verdict == Verdict.GaveUp)
            verdict = vertical.Complete(problem, placement, height, nodes, budget);
        if (verdict == Verdict.Found)
            best.Offer(placement, Name);
        return verdict;
    }

    /// <summary>A solution of the master: x's and orientations, and the value of H.</summary>
    private sealed record Solution(Layout Placement, int Height);
}
