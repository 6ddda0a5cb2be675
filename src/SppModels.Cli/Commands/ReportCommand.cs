using System.Diagnostics;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

internal sealed class ReportCommand(SppCommand command)
    : CommandHandler(
        command,
        "Merge the records of campaigns into tables and plots.",
        "runs.jsonl --only classes -o report.html"
    )
{
    private readonly Operand<string[]> paths = command.Require<string[]>(
        "RECORDS",
        "Files of spp bench, or folders of them."
    );
    private readonly TableFlags tables = new(command, CampaignTables.Ids, CampaignTables.PlotEnding);

    protected override int Execute()
    {
        var files = InstancePaths.Expand(paths.Value.Select(PatternOf));
        tables.Check(files);
        var records = files.SelectMany(path => CampaignFile.Read(path, Terminal.Note)).Select(RunFigures.Of).ToList();
        if (records.Count == 0)
            throw new InputException($"{files[0]}: there are no records");

        var report = CampaignTables.Report(records);
        tables.Emit(report);
        var contradictions = report[Contradictions.Id];
        if (contradictions.Rows.Count == 0)
            return ExitCodes.Answered;
        Terminal.Note(Alarm(contradictions));
        return ExitCodes.FoundFault;
    }

    /// <summary>A folder stands for the campaign files in it.</summary>
    private static string PatternOf(string path) =>
        Directory.Exists(RealPath.ToOpen(path)) ? Path.Combine(path, "*.jsonl") : path;

    private static string Alarm(Table contradictions)
    {
        if (contradictions.Rows[0] is not [var instance, var bound, var boundBy, var height, var packedBy])
            throw new UnreachableException();
        return $"spp: CONTRADICTION ({contradictions.Rows.Count} in all): on {instance}, the bound {bound} of "
            + $"{boundBy} is above the height {height} of {packedBy}. Please report this instance.";
    }
}
