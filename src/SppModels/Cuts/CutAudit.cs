using Google.OrTools.Sat;
using SppModels.Formulations;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Cuts;

/// <summary>
/// Tests cuts against the truth: CP-SAT minimises each one's left side over all packings within H̄, with no
/// symmetry broken. Whole coordinates are enough, since for fixed relations the vertices are whole.
/// </summary>
internal sealed class CutAudit(Instance instance, Problem problem, long highest)
{
    /// <summary>Runs the cut loop with each family alone, so that each has its say, and with all together. Then tests every cut added.</summary>
    public AuditResult Run(IReadOnlyList<ICutFamily> families, Budget budget)
    {
        var generating = budget.Slice(budget.Remaining / 2);
        var context = new CutContext(problem, generating);
        var cuts = families
            .Select(family => (IReadOnlyList<ICutFamily>)[family])
            .Append(families)
            .SelectMany(set => CutLoop.Run(context, set, highest, generating).Cuts)
            .DistinctBy(added => (added.Family, added.Cut.ToString()))
            .ToList();
        var (stopped, proved, violations) = (generating.Expired, 0, new List<CutViolation>());
        for (var k = 0; k < cuts.Count && !budget.Expired; k++)
        {
            if (Holds(cuts[k], budget.Slice(budget.Remaining / (cuts.Count - k)), out var violation))
                proved++;
            else if (violation is not null)
                violations.Add(violation);
        }
        return new AuditResult(proved, cuts.Count - proved - violations.Count, violations) { WasStopped = stopped };
    }

    private static BoolVar Relation(NoOverlapModel packings, Dictionary<Variable, BoolVar> relations, Variable variable)
    {
        if (relations.TryGetValue(variable, out var known))
            return known;
        var (i, j) = (variable.First, variable.Second);
        Variable[] four = [Variable.Left(i, j), Variable.Left(j, i), Variable.Below(i, j), Variable.Below(j, i)];
        foreach (var v in four)
        {
            var apart =
                v.Kind == VariableKind.Left
                    ? packings.Right(v.First) <= packings.X[v.Second]
                    : packings.Top(v.First) <= packings.Y[v.Second];
            packings.Model.Add(apart).OnlyEnforceIf(relations[v] = packings.Model.NewBoolVar(""));
        }
        packings.Model.AddBoolOr(four.Select(v => relations[v]));
        return relations[variable];
    }

    private bool Holds(AddedCut added, Budget budget, out CutViolation? violation)
    {
        var cut = added.Cut;
        var packings = new NoOverlapModel(problem, 0, highest, normalForm: false);
        var relations = new Dictionary<Variable, BoolVar>();
        var variables = cut.Terms.ToDictionary(
            term => term.Variable,
            term =>
                term.Variable.Kind switch
                {
                    VariableKind.Height => packings.Height,
                    VariableKind.X => packings.X[term.Variable.First],
                    VariableKind.Y => packings.Y[term.Variable.First],
                    VariableKind.Turned => packings.Turned[term.Variable.First] ?? packings.Model.NewConstant(0),
                    _ => Relation(packings, relations, term.Variable),
                }
        );

        // Coefficients are rounded down, and no variable is negative, so every violation passes the cutoff.
        var scale = Math.Floor(Math.Min(1e10, 1e17 / (cut.Terms.Count + 1) / Math.Max(highest, problem.Width)));
        var leftSide = LinearExpr.WeightedSum(
            cut.Terms.Select(term => variables[term.Variable]),
            cut.Terms.Select(term => (long)Math.Floor(term.Coefficient * scale))
        );
        var tolerance = 10 * Cut.Tolerance(cut.AtLeast);
        packings.Model.Add(leftSide <= (long)Math.Clamp(Math.Floor((cut.AtLeast - tolerance) * scale), -2e17, 2e17));
        packings.Model.Minimize(leftSide);
        long[]? worst = null;
        var response = SatCall.Solve(packings.Model, budget, "", values => worst = [.. values]);
        violation = null;
        if (worst is null)
            return response?.Status == CpSolverStatus.Infeasible;
        var shortfall = cut.Shortfall(variable => worst[variables[variable].Index]);
        if (shortfall > tolerance / 2)
            violation = new CutViolation(
                added.Family.Name,
                cut,
                cut.AtLeast - shortfall,
                packings.Read(worst).ToPacking(instance, problem)
            );
        return false;
    }
}
