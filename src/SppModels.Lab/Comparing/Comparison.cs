using SppModels.Cuts;
using SppModels.Formats;
using SppModels.Problems;

namespace SppModels.Lab;

/// <summary>
/// Bounds and sets of cut families measured on one instance. The comparison is fair in that every set starts
/// from the same relaxation of the instance as given, with the same H̄.
/// </summary>
internal sealed class Comparison
{
    // The kinds of entry: a bound, one family, several families, and all the chosen families but one.
    public const string Bound = "bound";
    public const string Alone = "alone";
    public const string Together = "together";
    public const string Without = "without";

    private Comparison(InstanceFile file, SolveResult solved)
    {
        File = file;
        Solved = solved;
        Published = Catalog.Find(file);
    }

    public InstanceFile File { get; }

    /// <summary>
    /// The default solver's result, whose checked packing is what gaps are measured to and what refutes published
    /// bounds.
    /// </summary>
    public SolveResult Solved { get; }

    public CatalogEntry? Published { get; }

    public List<Entry> Entries { get; } = [];

    /// <summary>The sets that show what each family gives alone, and what is lost without it.</summary>
    public static IEnumerable<CutSet> Ablation(IReadOnlyList<ICutFamily> families)
    {
        List<CutSet> sets = [new(Alone, "none", [])];
        sets.AddRange(families.Select(family => new CutSet(Alone, family.Name, [family])));
        if (families.Count > 1)
            sets.Add(new CutSet(Together, "all chosen", families));

        // Of two families, one left out is the other alone.
        if (families.Count > 2)
            sets.AddRange(families.Select(AllBut));
        return sets;

        CutSet AllBut(ICutFamily family) => new(Without, family.Name, [.. families.Where(other => other != family)]);
    }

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
            comparison.MeasureBound(name, options, token);
        var problem = Problem.From(file.Instance);
        if (sets.Any() && problem.Count > CutLoop.MostCopies)
        {
            throw new InputException(
                $"{file.Instance.Name}: the cut loop is too large above {CutLoop.MostCopies} copies"
            );
        }
        foreach (var set in sets)
            comparison.MeasureCuts(set, problem, options, token);
        return comparison;
    }

    /// <summary>
    /// The share of the way from the bound with no cuts, the tallest item, to the packing. Null if those are equal.
    /// </summary>
    public double? GapClosed(Entry entry)
    {
        var tallest = Problem.From(File.Instance).H.Max();
        if (Solved.Height <= tallest)
            return null;
        var gained = Math.Max(0, entry.Value - tallest);
        return 100 * gained / (Solved.Height - tallest);
    }

    /// <summary>The way from the rounded bound to the packing, as a percentage of the user's height.</summary>
    public double GapLeft(Entry entry)
    {
        var reached = File.Units.Extent(entry.Bound) / File.Units.Extent(Solved.Height);
        return 100 - (100 * (double)reached);
    }

    /// <summary>Which published figures the checked packing shows to be wrong.</summary>
    public string Refuted()
    {
        var refuted = new List<string>();
        if (Published?.Bkcs > Solved.Height)
            refuted.Add("L_BKCS");
        if (Published?.CuttingPlanes > Solved.Height)
            refuted.Add("L_CP");

        // The paper calls its heights optimal only for Hifi's instances.
        if (Published is { Set: "hifi" } && Published.PaperHeight > Solved.Height)
            refuted.Add("OPT");
        return string.Join(" ", refuted);
    }

    private void MeasureBound(string name, BoundOptions options, CancellationToken token)
    {
        var result = StripSolver.Bound(File.Instance, options with { Method = name }, token);
        Add(new Entry(Bound, name, result.Value, result.LowerBound, result.Run.Seconds, result.WasStopped, Loop: null));
    }

    private void MeasureCuts(CutSet set, Problem problem, BoundOptions options, CancellationToken token)
    {
        var budget = Run.BudgetOf(options, token);
        var loop = CutLoop.Run(new CutContext(problem, budget), set.Families, Solved.Height, budget);
        var value = Math.Min(loop.Value, loop.Bound);
        Add(new Entry(set.Kind, set.Name, value, loop.Bound, budget.Elapsed, budget.Expired, loop));
    }

    private void Add(Entry entry)
    {
        if (entry.Bound > Solved.Height)
        {
            throw new InvalidOperationException(
                $"the bound {entry.Bound} from {entry.Name} is above a checked packing of height {Solved.Height}"
            );
        }
        Entries.Add(entry);
    }

    public sealed record CutSet(string Kind, string Name, IReadOnlyList<ICutFamily> Families);

    /// <summary>One measurement, in whole units. Only a set of cut families has a loop.</summary>
    public sealed record Entry(
        string Kind,
        string Name,
        double Value,
        long Bound,
        double Seconds,
        bool WasStopped,
        CutLoop? Loop
    )
    {
        public int? CutsAdded => Loop?.Cuts.Count;

        public int? CutsActive => Loop?.Cuts.Count(cut => cut.IsActive);

        public int? Rounds => Loop?.Rounds.Count;
    }
}
