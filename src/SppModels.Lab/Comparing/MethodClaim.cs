namespace SppModels.Lab;

/// <summary>
/// An exact method's answer in a cross-check, in the user's units. If it refused the instance, the status says why.
/// </summary>
internal sealed record MethodClaim(
    string Method,
    string Status,
    decimal? LowerBound = null,
    decimal? Height = null,
    RunRecord? Run = null,
    Evidence? Evidence = null
)
{
    private const int SecondsDigits = 3;

    /// <summary>Auto is left out, unless there would be nothing to compare with.</summary>
    public static string[] UsualMethods(Instance instance)
    {
        var valid = Methods.ExactUnder(instance.GuillotineCuts);
        return valid.Length > 2 ? Array.FindAll(valid, name => name != MethodNames.Auto) : valid;
    }

    /// <summary>Asks a method for the least height, or whether the items fit within a given one.</summary>
    public static MethodClaim Of(InstanceFile file, SolveOptions options, decimal? height, CancellationToken token)
    {
        try
        {
            if (height is { } asked)
            {
                var fit = StripSolver.Fit(file.Instance, file.Units.Height(asked), options, token);
                return Claim(ResultJson.Word(fit.Status), fit.Packing, fit.Proof, fit.Run);
            }
            var solved = StripSolver.Solve(file.Instance, options, token);
            return Claim(solved.IsOptimal ? "optimal" : "feasible", solved.Packing, solved.Proof, solved.Run);
        }
        catch (InputException refusal)
        {
            return new MethodClaim(options.Method, refusal.Message);
        }

        MethodClaim Claim(string status, Packing? packing, Proof? proof, RunRecord run) =>
            new(options.Method, status, file.Units.BoundOf(proof), file.Units.HeightOf(packing), run, proof?.Evidence);
    }

    /// <summary>A bound of one method that is above the checked packing of another, if there is one.</summary>
    public static string? Disagreement(List<MethodClaim> claims)
    {
        var highest = claims.MaxBy(claim => claim.LowerBound);
        var lowest = claims.MinBy(claim => claim.Height ?? decimal.MaxValue);
        if (highest?.LowerBound is not { } bound || lowest?.Height is not { } packed || bound <= packed)
            return null;
        return $"DISAGREEMENT: {highest.Method} claims that no packing is below {bound}, "
            + $"but {lowest.Method} has a checked one of height {packed}. "
            + $"{highest.Method} is wrong: please report this instance.";
    }

    public static Report ReportOn(string title, List<MethodClaim> claims)
    {
        var disagreement = Disagreement(claims);
        var settled = claims.Count(claim => ResultJson.IsSettled(claim.Status));
        var table = Table.Of(
            "methods",
            title,
            claims,
            [
                ("method", claim => claim.Method),
                ("status", claim => claim.Status),
                ("lower bound", claim => claim.LowerBound),
                ("height", claim => claim.Height),
                ("seconds", claim => Table.Round(claim.Run?.Seconds, SecondsDigits)),
                ("evidence", claim => claim.Evidence is { } evidence ? ResultJson.Word(evidence) : null),
            ],
            disagreement ?? $"No method contradicts another, and {settled} of {claims.Count} finished."
        );
        return new Report([table]) { Fields = { ["agree"] = disagreement is null } };
    }
}
