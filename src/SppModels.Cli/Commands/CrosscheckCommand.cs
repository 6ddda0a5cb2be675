namespace SppModels.Cli.Commands;

internal sealed class CrosscheckCommand(SppCommand command)
    : CommandHandler(
        command,
        "Run several exact methods, one after another, and say whether they agree. The time limit is for each.",
        "instances/pinwheel.txt"
    )
{
    private readonly Operand<string> path = command.Require<string>("FILE", "The instance.");
    private readonly Flag<string?> methods = command.Declare<string?>(
        "--methods LIST",
        $"Some of {string.Join(", ", Methods.Exact)}. Default: all that are valid, but auto."
    );
    private readonly Flag<decimal?> height = command.DeclareNumber(
        "--height H",
        "Decide this height, and do not minimise."
    );
    private readonly RunFlags run = new(command);
    private readonly InputFlags input = new(command);
    private readonly TableFlags tables = new(command, ["methods"], plotExtension: null);

    protected override int Execute()
    {
        // With no common start, each method has the whole limit.
        var limits = run.Apply(new SolveOptions()) with { Started = null };
        var chosen = methods.Value?.Split(',', StringSplitOptions.TrimEntries);

        // Creating a method refuses one that is unknown or not exact, before any work is done.
        foreach (var name in chosen ?? [])
            Methods.CreateExact(limits with { Method = name });
        tables.Check(InstancePaths.Expand([path.Value]));
        var file = input.Read(path.Value);

        var claims = new List<MethodClaim>();
        foreach (var name in chosen ?? MethodClaim.UsualMethods(file.Instance))
        {
            var claim = MethodClaim.Of(file, limits with { Method = name }, height.Value, Terminal.Interrupted);
            Terminal.Remarks(claim.Run?.Notes ?? []);
            claims.Add(claim with { Status = FlagWording.Of(claim.Status) });
        }
        tables.Emit(MethodClaim.ReportOn(file.Instance.Name, claims));
        if (MethodClaim.Disagreement(claims) is not { } disagreement)
            return ExitCodes.Answered;
        Terminal.Note($"spp: {disagreement}");
        return ExitCodes.FoundFault;
    }
}
