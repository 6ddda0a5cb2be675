using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class CrosscheckCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<string?> methods;
    private readonly Option<decimal?> height;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly TableFlags tables;

    public CrosscheckCommand(Terminal terminal)
        : base(
            terminal,
            "crosscheck",
            "Run several exact methods, one after another, and say whether they agree. The time limit is for each.",
            "instances/pinwheel.txt"
        )
    {
        path = Require<string>("FILE", "The instance.");
        methods = Declare<string?>(
            "--methods",
            $"Some of {string.Join(", ", Methods.Exact)}. Default: all but auto.",
            "LIST"
        );
        height = DeclareNumber("--height", "Decide this height, and do not minimise.", "H");
        (run, input, tables) = (new RunFlags(this), new InputFlags(this), new TableFlags(this, ["methods"], null));
    }

    /// <summary>A bound of one method that is above the checked packing of another, if there is one.</summary>
    public static string? Disagreement(List<Claim> claims) =>
        claims.MaxBy(claim => claim.LowerBound) is { } highest
        && claims.MinBy(claim => claim.Height ?? decimal.MaxValue) is { } lowest
        && highest.LowerBound > lowest.Height
            ? $"DISAGREEMENT: {highest.Method} claims that no packing is below {highest.LowerBound}, but {lowest.Method} has a checked one of height {lowest.Height}. "
                + $"{highest.Method} is wrong: please report this instance."
            : null;

    protected override int Execute(ParseResult args)
    {
        var options = run.Apply(args, new SolveOptions()) with { Started = null };
        var names = args.GetValue(methods)?.Split(',', StringSplitOptions.TrimEntries)
            ?? [.. Methods.Exact.Where(name => name != "auto")];
        Array.ForEach(names, name => Methods.CreateExact(options with { Method = name }));
        tables.Check(args);
        var file = input.Read(args, args.GetRequiredValue(path));
        var claims = names
            .Select(name => Ask(file, options with { Method = name }, args.GetValue(height), input.IsQuiet(args)))
            .ToList();
        var disagreement = Disagreement(claims);
        var settled = claims.Count(claim => ResultJson.IsSettled(claim.Status));
        var table = new Table(
            "methods",
            file.Instance.Name,
            "method",
            "status",
            "lower bound",
            "height",
            "seconds",
            "evidence"
        )
        {
            Note = disagreement ?? $"No method contradicts another, and {settled} of {claims.Count} finished.",
        };
        table.Rows.AddRange(
            claims.Select(claim =>
                new object?[]
                {
                    claim.Method,
                    claim.Status,
                    claim.LowerBound,
                    claim.Height,
                    Table.Round(claim.Seconds, 3),
                    claim.EvidenceWord,
                }
            )
        );
        tables.Emit(args, [table], () => "", new() { ["agree"] = disagreement is null });
        if (disagreement is null)
            return ExitCodes.Answered;
        Terminal.Note($"spp: {disagreement}");
        return ExitCodes.FoundFault;
    }

    private Claim Ask(InstanceFile file, SolveOptions options, decimal? box, bool quiet)
    {
        var units = file.Units;
        try
        {
            if (box is not { } asked)
            {
                var solved = StripSolver.Solve(file.Instance, options, Terminal.Interrupted);
                Terminal.Notes(solved.Run, quiet);
                return new Claim(
                    options.Method,
                    solved.IsOptimal ? "optimal" : "feasible",
                    units.Extent(solved.LowerBound),
                    units.Extent(solved.Height),
                    solved.Run.Seconds,
                    solved.Proof.Evidence
                );
            }
            var fit = StripSolver.Fit(file.Instance, units.Height(asked), options, Terminal.Interrupted);
            Terminal.Notes(fit.Run, quiet);
            return new Claim(
                options.Method,
                ResultJson.Word(fit.Status),
                fit.Proof is { } proof ? units.Extent(proof.LowerBound) : null,
                fit.Packing is { } packing ? units.Extent(packing.Height) : null,
                fit.Run.Seconds,
                fit.Proof?.Evidence
            );
        }
        catch (InputException refusal)
        {
            return new Claim(options.Method, refusal.Message, null, null, null);
        }
    }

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
