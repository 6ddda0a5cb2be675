using SppModels.Cuts;
using SppModels.Formats;
using SppModels.Problems;

namespace SppModels.Cli.Reports;

/// <summary>
/// Bounds and sets of cut families measured on one instance. The comparison is fair in that every set starts
/// from the same relaxation of the instance as given, with the same H̄.
/// </summary>
internal sealed class Comparison
{
    public const string Bound = "bound";
    public const string Alone = "alone";
    public const string Together = "together";
    public const string Without = "without";

    private Comparison(InstanceFile file, SolveResult solved) =>
        (File, Solved, Published) = (file, solved, Catalog.Find(file));

    public InstanceFile File { get; }

    /// <summary>The default solver's result, whose checked packing is what gaps are measured to and what refutes published bounds.</summary>
    public SolveResult Solved { get; }

    public CatalogEntry? Published { get; }

    public List<Entry> Entries { get; } = [];

    /// <summary>The sets that show what each family gives alone, and what is lost without it.</summary>
    public static IEnumerable<CutSet> Ablation(IReadOnlyList<ICutFamily> families) =>
        [
            new(Alone, "none", []),
            .. families.Select(family => new CutSet(Alone, family.Name, [family])),
            .. families.Count > 1 ? [new CutSet(Together, "all chosen", families)] : Array.Empty<CutSet>(),
            .. families.Count > 2
                ? families.Select(family => new CutSet(
                    Without,
                    family.Name,
                    [.. families.Where(other => other != family)]
                ))
                : [],
        ];

    /// <summary>Each measurement has the options' limit to itself.</summary>
    public static Comparison Measure(
        InstanceFile file,
        IEnumerable<string> bounds,
        IEnumerable<CutSet> sets,
        BoundOptions options,
        CancellationToken token
    )
    {
        options = options with { Started = null };
        var solving = new SolveOptions
        {
            TimeLimit = options.TimeLimit,
            WorkLimit = options.WorkLimit,
            Threads = options.Threads,
            Seed = options.Seed,
        };
        var comparison = new Comparison(file, StripSolver.Solve(file.Instance, solving, token));
        foreach (var name in bounds)
        {
            var result = StripSolver.Bound(file.Instance, options with { Method = name }, token);
            comparison.Add(
                new Entry(Bound, name, result.Value, result.LowerBound, result.Run.Seconds, result.WasStopped, null)
            );
        }
        var problem = Problem.From(file.Instance);
        if (sets.Any() && problem.Count > CutLoop.MostCopies)
            throw new InputException(
                $"{file.Instance.Name}: the cut loop is too large above {CutLoop.MostCopies} copies"
            );
        foreach (var set in sets)
        {
            var budget = Run.BudgetOf(options, token);
            var loop = CutLoop.Run(new CutContext(problem, budget), set.Families, comparison.Solved.Height, budget);
            comparison.Add(
                new Entry(
                    set.Kind,
                    set.Name,
                    Math.Min(loop.Value, loop.Bound),
                    loop.Bound,
                    budget.Elapsed,
                    budget.Expired,
                    loop
                )
            );
        }
        return comparison;
    }

    /// <summary>The share of the way from the bound with no cuts, the tallest item, to the packing. Null if those are equal.</summary>
    public double? GapClosed(Entry entry)
    {
        var tallest = Problem.From(File.Instance).H.Max();
        return Solved.Height > tallest ? 100 * Math.Max(0, entry.Value - tallest) / (Solved.Height - tallest) : null;
    }

    /// <summary>Which published figures the checked packing shows to be wrong.</summary>
    public string Refuted() =>
        string.Join(
            " ",
            new[]
            {
                Published?.Bkcs > Solved.Height ? "L_BKCS" : null,
                Published?.CuttingPlanes > Solved.Height ? "L_CP" : null,
                Published is { Set: "hifi" } && Published.PaperHeight > Solved.Height ? "OPT" : null,
            }.OfType<string>()
        );

    private void Add(Entry entry) =>
        Entries.Add(
            entry.Bound <= Solved.Height
                ? entry
                : throw new InvalidOperationException(
                    $"the bound {entry.Bound} from {entry.Name} is above a checked packing of height {Solved.Height}"
                )
        );

    public sealed record CutSet(string Kind, string Name, IReadOnlyList<ICutFamily> Families);

    public sealed record Entry(
        string Kind,
        string Name,
        double Value,
        long Bound,
        double Seconds,
        bool WasStopped,
        CutLoop? Loop
    );
}
