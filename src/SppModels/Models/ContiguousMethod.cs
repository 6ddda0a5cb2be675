using SppModels.Formulations;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>The exact method of Côté, Dell'Amico and Iori (2014): see <see cref="Decomposition"/>.</summary>
/// <param name="scipChecker">
/// If given, SCIP solves the master in place of CP-SAT, and this exact search checks its bounds.
/// </param>
/// <param name="boundOnly">Whether to stop at the relaxation's optimum, and look for no y's.</param>
internal sealed class ContiguousMethod(IMethod? scipChecker = null, bool boundOnly = false) : IMethod
{
    public string Name => MethodNames.Contiguous;

    public bool WantsReductions => true;

    public string? Refusal(Incumbent best) =>
        best.IsSettled ? null : ContiguousModel.TooLarge(best.Problem, best.Height);

    public void Run(Incumbent best, Budget budget)
    {
        if (scipChecker is null)
        {
            new Decomposition(best, boundOnly: boundOnly).Advance(budget, budget);
            return;
        }
        var claims = new Claims(best, Name);
        new Decomposition(best, claims, boundOnly).Advance(Claims.ShareOf(budget), budget);
        claims.Settle(scipChecker, budget);
    }
}
