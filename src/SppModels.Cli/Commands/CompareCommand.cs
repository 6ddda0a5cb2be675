using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;
using SppModels.Cuts;

namespace SppModels.Cli.Commands;

internal sealed class CompareCommand : SppCommand
{
    private const string UsualBounds = "tallest,area,wide,mmv,bkcs,dff,bar";

    private readonly Argument<string[]> paths;
    private readonly CutFlags cuts;
    private readonly Option<string?> bounds;
    private readonly Option<bool> paper;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly TableFlags tables;

    public CompareCommand(Terminal terminal)
        : base(
            terminal,
            "compare",
            "Set cut families and bounds side by side, and against published figures. The time limit is for each measurement.",
            "instances/workshop.txt --cuts paper -t 5"
        )
    {
        paths = Require<string[]>("FILES", "Instances, or folders of them.");
        cuts = new CutFlags(this, "The families to measure alone, together and each left out. Default: all.");
        bounds = Declare<string?>("--bounds", $"The bounds to measure, or none. Default: {UsualBounds}.", "LIST");
        paper = Declare<bool>("--paper", "Print Bekrar and Kacem's two tables, with our columns beside theirs.");
        (run, input) = (new RunFlags(this), new InputFlags(this));
        tables = new TableFlags(this, ["details", "summary", "published", "table1", "table2"], ".svg");
    }

    protected override int Execute(ParseResult args)
    {
        var options = run.Apply(args, new BoundOptions());
        var asPaper = args.GetValue(paper);
        var names = (args.GetValue(bounds) ?? (asPaper ? "bkcs,bar" : UsualBounds))
            .Split(',', StringSplitOptions.TrimEntries)
            .Where(name => name != "none")
            .Distinct()
            .ToList();
        names.ForEach(name => BoundMethods.Find(options with { Method = name }));
        tables.Check(args);
        var files = input.ReadAll(args, args.GetRequiredValue(paths));
        if (asPaper && files.Find(file => Catalog.Find(file)?.CuttingPlanes is null) is { } unknown)
            throw new InputException($"{unknown.Instance.Name} is not one of the paper's instances");
        var all = new List<Comparison>();
        foreach (var file in files)
        {
            var families = cuts.Read(args, file.Instance) ?? CutFamilies.Parse("all");
            var sets = asPaper
                ?
                [
                    new(Comparison.Together, "paper cuts", CutFamilies.Parse("paper")),
                    new Comparison.CutSet(Comparison.Together, "all cuts", families),
                ]
                : Comparison.Ablation(families);
            var comparison = Comparison.Measure(file, names, sets, options, Terminal.Interrupted);

            // Figures that Ctrl-C cut short would not compare fairly.
            if (Terminal.Interrupted.IsCancellationRequested)
                break;
            all.Add(comparison);
        }
        Table[] made = asPaper
            ? [.. ComparisonTables.Paper(all), ComparisonTables.Summary(all)]
            :
            [
                ComparisonTables.Details(all),
                ComparisonTables.Summary(all) with
                {
                    IsRedundant = all.Count == 1,
                },
                ComparisonTables.Published(all),
            ];
        tables.Emit(args, made, () => ComparisonTables.Plots(all), ComparisonTables.Rounds(all));
        return ExitCodes.Answered;
    }
}
