using SppModels.Cli.ConsoleIO;
using SppModels.Cuts;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

internal sealed class CompareCommand(SppCommand command)
    : CommandHandler(
        command,
        "Set cut families and bounds side by side, and against published figures. "
            + "The time limit is for each measurement.",
        "instances/workshop.txt --cuts paper -t 5"
    )
{
    private const string UsualBounds = "tallest,area,wide,mmv,bkcs,dff,bar";
    private const string PaperBounds = "bkcs,bar";

    private readonly Operand<string[]> paths = command.Require<string[]>("FILES", "Instances, or folders of them.");
    private readonly CutFlags cuts = new(
        command,
        "The families to measure alone, together and each left out. Default: all."
    );
    private readonly Flag<string?> bounds = command.Declare<string?>(
        "--bounds",
        $"The bounds to measure, or none. Default: {UsualBounds}.",
        "LIST"
    );
    private readonly Flag<bool> paper = command.Declare<bool>(
        "--paper",
        "Print Bekrar and Kacem's two tables, with our columns beside theirs."
    );
    private readonly Flag<bool> tree = command.Declare<bool>(
        "--tree",
        "Also solve the MILP with each set of families, and give its nodes, time and final gap."
    );
    private readonly Flag<string?> backend = command.Declare<string?>(
        "--backend",
        "With --tree: the MILP's solver, sat, scip or cbc. Default: sat.",
        "NAME"
    );
    private readonly RunFlags run = new(command);
    private readonly InputFlags input = new(command);
    private readonly TableFlags tables = new(
        command,
        ["details", "summary", "published", "table1", "table2", "tree", "tree-summary"],
        ".svg"
    );

    protected override int Execute()
    {
        var options = run.Apply(new BoundOptions());
        var asPaper = paper.Value;
        var boundNames = ChosenBounds(asPaper);

        // Finding a bound refuses an unknown name, before any work is done.
        foreach (var name in boundNames)
            BoundMethods.Find(options with { Method = name });
        var milp = TreeOptions();
        tables.Check();
        var files = input.ReadAll(paths.Value);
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
            var families = cuts.Read(file.Instance) ?? CutFamilies.Parse("all");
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
        tables.Emit(made, () => ComparisonTables.Plots(comparisons), ComparisonTables.Rounds(comparisons));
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
    private SolveOptions? TreeOptions()
    {
        var options = new SolveOptions { Method = MethodNames.Milp, Backend = backend.Value };
        if (!tree.Value)
            return options.Backend is null ? null : throw new InputException("--backend is for --tree");
        options = run.Apply(options);
        Methods.RejectWhatItIgnores(Methods.Find(options.Method), options);
        return options;
    }

    private List<string> ChosenBounds(bool asPaper)
    {
        var byDefault = asPaper ? PaperBounds : UsualBounds;
        var names = (bounds.Value ?? byDefault).Split(',', StringSplitOptions.TrimEntries);
        return [.. names.Where(name => name != "none").Distinct()];
    }
}
