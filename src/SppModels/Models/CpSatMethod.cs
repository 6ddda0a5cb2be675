using Google.OrTools.Sat;
using SppModels.Formulations;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>
/// Solves <see cref="NoOverlapModel"/> over the heights still open. Packings and bounds go out as they are
/// found. A running solve takes nothing in, so it is begun again when another method has narrowed the heights.
/// </summary>
internal sealed class CpSatMethod : IMethod
{
    private const int MostCopies = 2000;

    public string Name => MethodNames.CpSat;

    public bool WantsReductions => true;

    public static string? TooLarge(Problem problem, long height) =>
        problem.Count > MostCopies ? $"its model is too large above {MostCopies} copies"
        : (double)problem.Width * height * problem.Count > 1e18 ? "the areas are too large for its 64-bit arithmetic"
        : null;

    public string? Refusal(BestSoFar best) => TooLarge(best.Problem, best.Height);

    public void Run(BestSoFar best, Budget budget)
    {
        // Each start runs at least twice as long as the last, so that the time lost to restarts stays bounded.
        for (var patience = 0.1; !budget.Expired && SolveOnce(best, budget, patience); patience *= 2) { }
    }

    /// <summary>Says whether the solve was stopped to be begun again.</summary>
    private bool SolveOnce(BestSoFar best, Budget budget, double patience)
    {
        var (start, lowest, highest) = (best.Layout, best.Lowest, best.Highest);
        if (lowest > highest)
            return false;

        // The best packing can only be a hint if its own height is allowed.
        var hinted = start.Height(best.Problem) == highest + 1 && lowest < highest;
        var model = new NoOverlapModel(best.Problem, lowest, hinted ? highest + 1 : highest);
        if (hinted)
            model.Hint(start);
        var earliestRestart = budget.Elapsed + patience;
        var restart = false;
        var response = SatCall.Solve(
            model.Model,
            budget.Until(() =>
                restart |=
                    budget.Elapsed > earliestRestart
                    && (
                        (best.Highest < highest && best.HeightMethod != Name)
                        || (best.Lowest > lowest && best.BoundMethod != Name)
                    )
            ),
            best.Problem.Count <= 30 ? "no_overlap_2d_boolean_relations_limit:30" : "",
            values => best.Offer(model.Read(values), Name),
            OfferBound
        );

        if (response?.Status == CpSolverStatus.Infeasible)
            best.OfferBound(highest + (hinted ? 2 : 1), Name);
        else if (response?.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            OfferBound(response.BestObjectiveBound);
        return restart;

        // A bound at the lower end of the domain only repeats what the model was told.
        void OfferBound(double bound)
        {
            if (Rounding.Up(Math.Min(bound, highest + 1), 1e-12) is var whole && whole > lowest)
                best.OfferBound(whole, Name);
        }
    }
}
