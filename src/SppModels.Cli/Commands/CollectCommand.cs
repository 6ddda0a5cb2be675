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
        "-o, --output OUT",
        "The folder that gets SET/NAME.txt for each instance.",
        isRequired: true
    );
    private readonly Flag<bool> json = command.Declare<bool>("--json", "Print what was found as one JSON object.");
    private readonly Flag<bool> quiet = command.Declare<bool>("-q, --quiet", "Print no progress.");

    protected override int Execute()
    {
        Terminal.IsQuiet = quiet.Value;
        var paths = FolderWalk.FilesIn(folders.Value);
        var target = output.Value;
        OutputFile.MakeFolder(target);
        var search = new CatalogSearch();
        using (new StatusLine(Terminal, () => $"{search.FilesDone} of {paths.Count} files"))
            search.Read(paths, Terminal.Interrupted);
        if (search.FilesDone < paths.Count)
            Terminal.Note($"Stopped after {search.FilesDone} of {paths.Count} files, so more may be found.");

        var sets = new SetFolders(target);
        var all = sets.Fill(search);
        foreach (var edited in all.Where(collected => collected.IsEdited))
            Terminal.Note(
                $"{edited.Entry.Path} is not as collect writes it, and is kept. Remove it to have it written."
            );
        var report = sets.ReportOn(all, search);
        Terminal.Print(report.Text(json.Value ? "json" : TableText.Plain));
        if (!json.Value)
            Summarise(search, all);
        return ExitCodes.Answered;
    }

    private void Summarise(CatalogSearch search, List<Collected> all)
    {
        Terminal.Line(
            $"Of {Source.Counted(search.FilesDone, "file")}, {search.Recognised} held catalogued instances, "
                + $"{search.Unknown} held others, and {search.Unreadable} could not be read as instances."
        );
        foreach (var set in all.GroupBy(collected => collected.Entry.Set))
        {
            // Of a set that is missing whole, the table says enough.
            var missed = set.Where(collected => collected.IsMissed).Select(collected => collected.Entry.Name).ToList();
            if (missed.Count > 0 && missed.Count < set.Count())
                Terminal.Line($"Missed in {set.Key}: {Source.FirstFew(missed, MostNamed)}.");
        }
        foreach (var collected in all.Where(collected => collected.IsAltered))
            Terminal.Line($"{collected.Entry.Path} is OR-Datasets' copy, in which one item is smaller than elsewhere.");
    }
}
