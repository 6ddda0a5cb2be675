using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

internal sealed class CrosscheckCommand(SppCommand command)
    : CommandHandler(
        command,
        "Run several exact methods, one after another, and say whether they agree. The time limit is for each.",
        "instances/pinwheel.txt"
    )
{
    private const int SecondsDigits = 3;

    private readonly Operand<string> path = command.Require<string>("FILE", "The instance.");
    private readonly Flag<string?> methods = command.Declare<string?>(
        "--methods",
        $"Some of {string.Join(", ", Methods.Exact)}. Default: all that are valid, but auto.",
        "LIST"
    );
    private readonly Flag<decimal?> height = command.DeclareNumber(
        "--height",
        "Decide this height, and do not minimise.",
        "H"
    );
    private readonly RunFlags run = new(command);
    private readonly InputFlags input = new(command);
    private readonly TableFlags tables = new(command, ["methods"], plotExtension: null);

    /// <summary>A bound of one method that is above the checked packing of another, if there is one.</summary>
    public static string? Disagreement(List<Claim> claims)
    {
        var highest = claims.MaxBy(claim => claim.LowerBound);
        var lowest = claims.MinBy(claim => claim.Height ?? decimal.MaxValue);
        if (highest?.LowerBound is not { } bound || lowest?.Height is not { } packed || bound <= packed)
            return null;
        return $"DISAGREEMENT: {highest.Method} claims that no packing is below {bound}, "
            + $"but {lowest.Method} has a checked one of height {packed}. "
            + $"{highest.Method} is wrong: please report this instance.";
    }

    protected override int Execute()
    {
        // With no common start, each method has the whole limit.
        var limits = run.Apply(new SolveOptions()) with { Started = null };
        var chosen = methods.Value?.Split(',', StringSplitOptions.TrimEntries);

        // Creating a method refuses one that is unknown or not exact, before any work is done.
        foreach (var name in chosen ?? [])
            Methods.CreateExact(limits with { Method = name });
        tables.Check();
        var file = input.Read(path.Value);

        var optionsOfEach = (chosen ?? UsualMethods(file.Instance)).Select(name => limits with { Method = name });
        var claims = optionsOfEach.Select(each => Ask(file, each, height.Value)).ToList();
        var disagreement = Disagreement(claims);
        var table = TableOf(file.Instance.Name, claims, disagreement);
        tables.Emit([table], plots: () => "", extra: new() { ["agree"] = disagreement is null });
        if (disagreement is null)
            return ExitCodes.Answered;
        Terminal.Note($"spp: {disagreement}");
        return ExitCodes.FoundFault;
    }

    private static Table TableOf(string title, List<Claim> claims, string? disagreement)
    {
        var settled = claims.Count(claim => ResultJson.IsSettled(claim.Status));
        var table = new Table("methods", title, "method", "status", "lower bound", "height", "seconds", "evidence")
        {
            Note = disagreement ?? $"No method contradicts another, and {settled} of {claims.Count} finished.",
        };
        foreach (var claim in claims)
        {
            var seconds = Table.Round(claim.Seconds, SecondsDigits);
            table.Rows.Add([claim.Method, claim.Status, claim.LowerBound, claim.Height, seconds, claim.EvidenceWord]);
        }
        return table;
    }

    /// <summary>Auto is left out, unless there would be nothing to compare with.</summary>
    private static string[] UsualMethods(Instance instance)
    {
        var valid = Methods.ExactUnder(instance.Rule);
        return valid.Length > 2 ? Array.FindAll(valid, name => name != MethodNames.Auto) : valid;
    }

    private Claim Ask(InstanceFile file, SolveOptions options, decimal? boxHeight)
    {
        try
        {
            return boxHeight is { } asked ? Decide(file, options, asked) : Minimise(file, options);
        }
        catch (InputException refusal)
        {
            return new Claim(
                options.Method,
                FlagWording.Of(refusal.Message),
                LowerBound: null,
                Height: null,
                Seconds: null
            );
        }
    }

    private Claim Minimise(InstanceFile file, SolveOptions options)
    {
        var solved = StripSolver.Solve(file.Instance, options, Terminal.Interrupted);
        Terminal.Remarks(solved.Run.Notes);
        var status = solved.IsOptimal ? "optimal" : "feasible";
        var bound = file.Units.Extent(solved.LowerBound);
        var packed = file.Units.Extent(solved.Height);
        return new Claim(options.Method, status, bound, packed, solved.Run.Seconds, solved.Proof.Evidence);
    }

    private Claim Decide(InstanceFile file, SolveOptions options, decimal boxHeight)
    {
        var fit = StripSolver.Fit(file.Instance, file.Units.Height(boxHeight), options, Terminal.Interrupted);
        Terminal.Remarks(fit.Run.Notes);
        var status = ResultJson.Word(fit.Status);
        decimal? bound = fit.Proof is { } proof ? file.Units.Extent(proof.LowerBound) : null;
        decimal? packed = fit.Packing is { } packing ? file.Units.Extent(packing.Height) : null;
        return new Claim(options.Method, status, bound, packed, fit.Run.Seconds, fit.Proof?.Evidence);
    }

    /// <summary>One method's answer, in the user's units. If it refused the instance, the status says why.</summary>
    public sealed record Claim(
        string Method,
        string Status,
        decimal? LowerBound,
        decimal? Height,
        double? Seconds,
        Evidence? Evidence = null
    )
    {
        public string? EvidenceWord => Evidence is { } evidence ? ResultJson.Word(evidence) : null;
    }
}
