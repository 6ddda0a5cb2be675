using System.CommandLine;
using SppModels.Cli.Campaigns;
using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class ReportCommand : SppCommand
{
    private readonly Argument<string[]> paths;
    private readonly TableFlags tables;

    public ReportCommand(Terminal terminal)
        : base(
            terminal,
            "report",
            "Merge the records of campaigns into tables and plots.",
            "runs.jsonl --only classes -o report.html"
        )
    {
        paths = Require<string[]>("RECORDS", "Files of spp bench, or folders of them.");
        tables = new TableFlags(this, CampaignTables.Ids, ".html");
    }

    protected override int Execute(ParseResult args)
    {
        var patterns = args.GetRequiredValue(paths)
            .Select(path => Directory.Exists(RealPath.ToOpen(path)) ? Path.Combine(path, "*.jsonl") : path);
        var files = InstancePaths.Expand(patterns);
        tables.Check(args, files);
        var records = files.SelectMany(path => CampaignFile.Read(path, Terminal.Note)).Select(RunFigures.Of).ToList();
        var runs =
            records.Count > 0
                ? RunFigures.Merge(records)
                : throw new InputException($"{files[0]}: there are no records");
        var (made, contradictions) = (new CampaignTables(runs), Contradictions.In(records));
        Table[] all = [made.Instances(), made.Classes(), made.Sets(), made.Methods(), made.Failures(), contradictions];
        tables.Emit(args, all, () => CampaignPage.Html(runs, all));
        if (contradictions.Rows is not [var first, ..])
            return ExitCodes.Answered;
        Terminal.Note(
            $"spp: CONTRADICTION ({contradictions.Rows.Count} in all): on {first[0]}, the bound {first[1]} of {first[2]} is above the height {first[3]} of {first[4]}. Please report this instance."
        );
        return ExitCodes.FoundFault;
    }
}
