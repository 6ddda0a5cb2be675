using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Cuts;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

internal sealed class CompareCommand : SppCommand
{
    private const string UsualBounds = "tallest,area,wide,mmv,bkcs,dff,bar";
    private const string PaperBounds = "bkcs,bar";

    private readonly Argument<string[]> paths;
    private readonly CutFlags cuts;
    private readonly Option<string?> bounds;
    private readonly Option<bool> paper;
    private readonly Option<bool> tree;
    private readonly Option<string?> backend;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly TableFlags tables;

    public CompareCommand(Terminal terminal)
        : base(
            terminal,
            "compare",
            "Set cut families and bounds side by side, and against published figures. "
                + "The time limit is for each measurement.",
            "instances/workshop.txt --cuts paper -t 5"
        )
    {
        paths = Require<string[]>("FILES", "Instances, or folders of them.");
        cuts = new CutFlags(this, "The families to measure alone, together and each left out. Default: all.");
        bounds = Declare<string?>("--bounds", $"The bounds to measure, or none. Default: {UsualBounds}.", "LIST");
        paper = Declare<bool>("--paper", "Print Bekrar and Kacem's two tables, with our columns beside theirs.");
        tree = Declare<bool>(
            "--tree",
            "Also solve the MILP with each set of families, and give its nodes, time and final gap."
        );
        backend = Declare<string?>(
            "--backend",
            "With --tree: the MILP's solver, sat, scip or cbc. Default: sat.",
            "NAME"
        );
        run = new RunFlags(this);
        input = new InputFlags(this);
        tables = new TableFlags(
            this,
            ["details", "summary", "published", "table1", "table2", "tree", "tree-summary"],
            ".svg"
        );
    }

    protected override int Execute(ParseResult args)
    {
        var options = run.Apply(args, new BoundOptions());
        var asPaper = args.GetValue(paper);
        var boundNames = ChosenBounds(args, asPaper);

        // Finding a bound refuses an unknown name, before any work is done.
        foreach (var name in boundNames)
            BoundMethods.Find(options with { Method = name });
        var milp = TreeOptions(args);
        tables.Check(args);
        var files = input.ReadAll(args, args.GetRequiredValue(paths));
        if (files.Find(file => file.Instance.HasObstacles) is { } blocked)
            throw new InputException(
                $"{blocked.Instance.Name}: cuts are compared with no blocked areas or placed parts"
            );
        if (files.Find(file => file.Instance.Guillotine)?.Instance is { } sawn)
            throw new InputException($"{sawn.Name}: cut families are compared in a model that has no {sawn.Rule}");
        if (asPaper)
            CheckThatThePaperHas(files);

        var comparisons = new List<Comparison>();
        var trees = new List<TreeComparison.Measurement>();
        foreach (var file in files)
        {
            var families = cuts.Read(args, file.Instance) ?? CutFamilies.Parse("all");
            var sets = asPaper ? PaperSets(families) : Comparison.Ablation(families);
            var comparison = Comparison.Measure(file, boundNames, sets, options, Terminal.Interrupted);
            var runs = milp is null
                ? []
                : TreeComparison.Measure(comparison, sets, milp, Terminal.Interrupted).ToList();

            // Figures that Ctrl-C cut short would not compare fairly.
            if (Terminal.Interrupted.IsCancellationRequested)
                break;
            comparisons.Add(comparison);
            trees.AddRange(runs);
        }
        var made = asPaper ? PaperTables(comparisons) : UsualTables(comparisons);
        if (milp is not null)
            made = [.. made, TreeComparison.Details(trees), TreeComparison.Summary(trees)];
        tables.Emit(args, made, () => ComparisonTables.Plots(comparisons), ComparisonTables.Rounds(comparisons));
        return ExitCodes.Answered;
    }

    private static void CheckThatThePaperHas(List<InstanceFile> files)
    {
        if (files.Find(file => Catalog.Find(file)?.CuttingPlanes is null) is { } unknown)
            throw new InputException($"{unknown.Instance.Name} is not one of the paper's instances");
    }

    private static Comparison.CutSet[] PaperSets(IReadOnlyList<ICutFamily> families) =>
        [
            new(Comparison.Together, "paper cuts", CutFamilies.Parse("paper")),
            new(Comparison.Together, "all cuts", families),
        ];

    private static Table[] PaperTables(List<Comparison> comparisons) =>
        [.. ComparisonTables.Paper(comparisons), ComparisonTables.Summary(comparisons)];

    private static Table[] UsualTables(List<Comparison> comparisons)
    {
        var details = ComparisonTables.Details(comparisons);
        var summary = ComparisonTables.Summary(comparisons) with { IsRedundant = comparisons.Count == 1 };
        return [details, summary, ComparisonTables.Published(comparisons)];
    }

    /// <summary>The options of the MILP's runs, or null if its tree is not wanted.</summary>
    private SolveOptions? TreeOptions(ParseResult args)
    {
        var options = new SolveOptions { Method = MethodNames.Milp, Backend = args.GetValue(backend) };
        if (!args.GetValue(tree))
            return options.Backend is null ? null : throw new InputException("--backend is for --tree");
        options = run.Apply(args, options);
        Methods.RejectWhatItIgnores(Methods.Find(options.Method), options);
        return options;
    }

    private List<string> ChosenBounds(ParseResult args, bool asPaper)
    {
        var byDefault = asPaper ? PaperBounds : UsualBounds;
        var names = (args.GetValue(bounds) ?? byDefault).Split(',', StringSplitOptions.TrimEntries);
        return [.. names.Where(name => name != "none").Distinct()];
    }
}
