using SppModels.Cuts;
using SppModels.Formulations;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>
/// Cut and branch: the cut loop at the root, since OR-Tools has no cut callbacks, and then the MILP with the cuts that
/// stayed active.
/// </summary>
/// <param name="families">The cut families.</param>
/// <param name="backend">One of <see cref="BackendNames"/>.</param>
/// <param name="exactSearch">Confirms or refutes the bounds that come from floating point.</param>
internal sealed class MilpMethod(IReadOnlyList<ICutFamily> families, string backend, IMethod exactSearch) : IMethod
{
    public static readonly IReadOnlyList<ICutFamily> UsualCuts = [.. CutFamilies.Eastman, CutFamilies.Wide];

    /// <summary>The cut loop at the root gets at most this share of the time.</summary>
    public const double RootShare = 0.25;

    /// <summary>
    /// SCIP's own cuts come from big-M rows in floating point, and have none of the model's play. On slivers they
    /// remove the optimum, whichever of its separators make them, and on the literature's instances they gain nothing.
    /// </summary>
    private const string NoCutsOfScip = "separating/maxroundsroot = 0\nseparating/maxrounds = 0\n";

    private const int MostCopies = 250;

    /// <summary>
    /// A copy and an obstacle cost as much as two copies do, and this is about the most pairs of those.
    /// </summary>
    private const int MostAreaPairs = 30_000;

    /// <summary>With tolerances of 10⁻⁶, a big-M row any larger cannot tell one unit from none.</summary>
    private const int LongestSide = 500_000;

    /// <summary>What a note calls the cuts, when a bound that rests on them is refuted.</summary>
    private const string CutsAsSource = "the cuts";

    public string Name => MethodNames.Milp;

    public bool WantsReductions => true;

    public bool AllowsObstacles => true;

    public static string? TooLarge(Problem problem, long height)
    {
        if (problem.Count > MostCopies)
            return $"its model is too large above {MostCopies} copies";
        if (problem.Obstacles is { } obstacles && problem.Count * obstacles.Below(height).Length > MostAreaPairs)
            return $"its model is too large above {MostAreaPairs} pairs of a copy and an obstacle";
        if (Math.Max(problem.Width, height) > LongestSide)
            return $"floating point cannot prove a result on a strip wider or higher than {LongestSide} units";
        return null;
    }

    /// <summary>The settings of a floating-point back end, in its own text form.</summary>
    public static string ParametersFor(string backend) => backend == BackendNames.Scip ? NoCutsOfScip : "";

    /// <summary>The whole model, with the root loop's active cuts in the form that its solver needs.</summary>
    public static PisingerSigurdModel Build(Problem problem, long lowest, CutLoop root, Func<Cut, Cut> form)
    {
        var model = new PisingerSigurdModel(problem, lowest, root.Highest);
        model.Complete(Pruning.Symmetry);
        foreach (var added in root.Cuts.Where(added => added.IsActive))
            model.AddCut(form(added.Cut));
        return model;
    }

    public string? Refusal(BestSoFar best) => TooLarge(best.Problem, best.Height);

    public void Run(BestSoFar best, Budget budget)
    {
        // The best packing can only be a hint if its own height is allowed.
        var hint = best.Height == best.Highest + 1 ? Symmetry.Normalise(best.Problem, best.Layout) : null;
        var highest = hint is null ? best.Highest : best.Height;
        var root = CutAtRoot(best, highest, budget.Slice(RootShare * budget.Remaining));
        var claims = new Claims(best, Name);
        claims.Add(root.Bound, CutsAsSource);
        if (!claims.AreFinal && !budget.Expired)
        {
            if (backend == BackendNames.Sat)
                SolveInWholeNumbers(best, root, hint, claims, budget);
            else
                SolveInFloatingPoint(best, root, hint, claims, Claims.ShareOf(budget));
        }
        claims.Settle(exactSearch, budget);
    }

    private CutLoop CutAtRoot(BestSoFar best, long highest, Budget budget)
    {
        var context = new CutContext(best.Problem, budget);
        var adapted = OnOwnCopies.Adapt(families, best.Reduction, budget);
        return CutLoop.Run(context, adapted, highest, budget);
    }

    /// <summary>
    /// For given binaries the lowest coordinates are whole, so asking for whole ones loses nothing. CP-SAT's proof is
    /// only as good as the rows, though, so with a user's cut among them its bounds are claims too.
    /// </summary>
    private void SolveInWholeNumbers(BestSoFar best, CutLoop root, Layout? hint, Claims claims, Budget budget)
    {
        var hasUsersCuts = root.Cuts.Exists(added => added.IsActive && !CutFamilies.IsBuiltIn(added.Family));
        var lowest = best.Lowest;
        var model = Build(best.Problem, lowest, root, SafeCuts.InWholeNumbers);
        var proved = WholeSolver.Minimise(
            model.Linear,
            hasUsersCuts ? Claims.ShareOf(budget) : budget,
            parameters: "",
            found: values => Offer(best, model, values),
            bounded: OfferBound,
            hint: hint is null ? null : model.ValuesOf(hint)
        );
        OfferBound(proved);

        // A bound at the lower end of H's range only repeats what the model was told.
        void OfferBound(long bound)
        {
            if (bound <= lowest)
                return;
            if (hasUsersCuts)
                claims.Add(bound, CutsAsSource);
            else
                best.OfferBound(bound, Name);
        }
    }

    private void SolveInFloatingPoint(BestSoFar best, CutLoop root, Layout? hint, Claims claims, Budget budget)
    {
        var longestSide = Math.Max(best.Problem.Width, root.Highest);
        var model = Build(best.Problem, claims.Lowest, root, cut => SafeCuts.InFloatingPoint(cut, longestSide));
        model.AddPlay();
        new FloatingSolver(backend, claims).Minimise(
            model.Linear,
            budget,
            accept: values => Offer(best, model, values),
            parameters: ParametersFor(backend),
            hint: hint is null ? null : model.ValuesOf(hint)
        );
    }

    /// <summary>
    /// Offers a solution's packing, and says whether it is one, of the height that the solution gives.
    /// </summary>
    private bool Offer(BestSoFar best, PisingerSigurdModel model, double[] values)
    {
        if (model.Read(values) is not { } layout)
            return false;
        best.Offer(layout, Name);
        return layout.Height(best.Problem) <= Math.Round(values[model.Column(Variable.Height)]);
    }
}
