using System.Text.Json.Nodes;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

internal sealed class CollectCommand(SppCommand command)
    : CommandHandler(
        command,
        "Find the literature's instances in any folders, and write the sets as the literature uses them.",
        "instances -o benchmarks"
    )
{
    /// <summary>The text names so many of a set's missing instances. JSON names all.</summary>
    private const int MostNamed = 12;

    private readonly Operand<string[]> folders = command.Require<string[]>(
        "FOLDERS",
        "Collections of instances, in any format, at any depth."
    );
    private readonly Flag<string> output = command.Declare<string>(
        "--output",
        "The folder that gets SET/NAME.txt for each instance.",
        "OUT",
        "-o",
        isRequired: true
    );
    private readonly Flag<bool> json = command.Declare<bool>("--json", "Print what was found as one JSON object.");
    private readonly Flag<bool> quiet = command.Declare<bool>("--quiet", "Print no progress.", alias: "-q");

    protected override int Execute()
    {
        Terminal.IsQuiet = quiet.Value;
        var paths = FolderWalk.FilesIn(folders.Value);
        var target = output.Value;
        OutputFile.MakeFolder(target);
        var harvest = new Harvest();
        using (new StatusLine(Terminal, () => $"{harvest.FilesDone} of {paths.Count} files"))
            harvest.Read(paths, Terminal.Interrupted);
        if (harvest.FilesDone < paths.Count)
            Terminal.Note($"Stopped after {harvest.FilesDone} of {paths.Count} files, so more may be found.");

        var all = new SetFolders(target).Fill(harvest);
        foreach (var edited in all.Where(collected => collected.IsEdited))
            Terminal.Note(
                $"{edited.Entry.Path} is not as collect writes it, and is kept. Remove it to have it written."
            );
        if (json.Value)
            Terminal.Print(TableText.Render("json", [Sets(all, target)], Details(harvest, all)));
        else
            Print(harvest, all, target);
        return ExitCodes.Answered;
    }

    private static Table Sets(List<Collected> all, string target)
    {
        var table = new Table("sets", $"Sets in {target}", "set", "files", "of", "new", "transposed", "missed");
        foreach (var set in all.GroupBy(collected => collected.Entry.Set))
        {
            var found = set.Where(collected => collected.Find is not null).ToList();
            var written = found.FindAll(collected => !collected.WasThere);
            var transposed = written.Count(IsTransposed);
            table.Rows.Add([set.Key, found.Count, set.Count(), written.Count, transposed, set.Count(IsMissed)]);
        }
        return table;
    }

    private static JsonObject Details(Harvest harvest, List<Collected> all)
    {
        return new JsonObject
        {
            ["recognisedFiles"] = harvest.Recognised,
            ["unknownFiles"] = harvest.Unknown,
            ["unreadableFiles"] = harvest.Unreadable,
            ["transposed"] = PathsOf(IsTransposed),
            ["altered"] = PathsOf(IsAltered),
            ["edited"] = PathsOf(collected => collected.IsEdited),
            ["missed"] = PathsOf(IsMissed),
        };

        JsonArray PathsOf(Func<Collected, bool> which) =>
            [.. all.Where(which).Select(collected => JsonValue.Create(collected.Entry.Path))];
    }

    private static bool IsTransposed(Collected collected) => collected is { Find.IsTransposed: true, WasThere: false };

    private static bool IsAltered(Collected collected) => collected is { Find.Entry.IsAltered: true };

    private static bool IsMissed(Collected collected) => collected is { Find: null, IsEdited: false };

    private void Print(Harvest harvest, List<Collected> all, string target)
    {
        Terminal.Print(TableText.Render("terminal", [Sets(all, target)]));
        Terminal.Line(
            $"Of {Source.Counted(harvest.FilesDone, "file")}, {harvest.Recognised} held catalogued instances, "
                + $"{harvest.Unknown} held others, and {harvest.Unreadable} could not be read as instances."
        );
        foreach (var set in all.GroupBy(collected => collected.Entry.Set))
        {
            // Of a set that is missing whole, the table says enough.
            var missed = set.Where(IsMissed).Select(collected => collected.Entry.Name).ToList();
            if (missed.Count > 0 && missed.Count < set.Count())
                Terminal.Line($"Missed in {set.Key}: {Source.FirstFew(missed, MostNamed)}.");
        }
        foreach (var collected in all.Where(IsAltered))
            Terminal.Line($"{collected.Entry.Path} is OR-Datasets' copy, in which one item is smaller than elsewhere.");
    }
}
