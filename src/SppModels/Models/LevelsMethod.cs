using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>Asks the <see cref="LevelModel"/> for the lowest packing below the best.</summary>
/// <param name="backend">One of <see cref="BackendNames"/>.</param>
/// <param name="exactSearch">Confirms or refutes the bounds from floating point. CP-SAT needs none.</param>
internal sealed class LevelsMethod(string backend = BackendNames.Sat, IMethod? exactSearch = null) : IMethod
{
    /// <summary>The model's strength is its LP, all of which CP-SAT uses only when told to.</summary>
    private const string WholeLp = "linearization_level:2";

    /// <summary>The bound over whole levels is stronger than the model's LP. It gets this share of the time.</summary>
    private const double BoundShare = 0.25;

    public string Name => MethodNames.Levels;

    public bool WantsReductions => true;

    /// <summary>Under any other rule there are lower packings than it knows.</summary>
    public ConstraintKinds Obeys => ConstraintKinds.TwoStages;

    public string? Refusal(Incumbent best)
    {
        if (best.IsSettled)
            return null;
        if (backend != BackendNames.Sat && FloatingSolver.TooLarge(best.Problem.Width, best.Height) is { } reason)
            return reason;
        return LevelModel.TooLarge(best.Problem, best.Height);
    }

    public void Run(Incumbent best, Budget budget)
    {
        LevelPricing.OfferBound(best, Name, budget.Slice(BoundShare * budget.Remaining));
        RunModel(best, budget);
    }

    /// <summary>The model alone, for a run that has the bound over whole levels already.</summary>
    public void RunModel(Incumbent best, Budget budget)
    {
        var (lowest, highest) = (best.Lowest, best.Highest);
        if (lowest > highest)
            return;
        var model = new LevelModel(best.Problem, lowest, highest);
        if (backend == BackendNames.Sat)
        {
            WholeSolver.Minimise(
                model.Linear,
                budget,
                WholeLp,
                values => Offer(values),
                bound => best.OfferBound(bound, Name)
            );
            return;
        }
        var claims = new Claims(best, Name);
        var solver = new FloatingSolver(backend, claims);
        solver.Minimise(model.Linear, Claims.ShareOf(budget), accept: Offer);
        claims.Settle(exactSearch ?? new LevelsMethod(), budget);

        // Says whether the values are a packing, of the height that they give.
        bool Offer(double[] values)
        {
            if (model.Read(values) is not { } layout)
                return false;
            best.Offer(layout, Name);
            return layout.Height(best.Problem) <= Math.Round(values[0]);
        }
    }
}
