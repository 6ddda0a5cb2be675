using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class ConvertCommand(SppCommand command)
    : CommandHandler(
        command,
        "Show what is read from a file as a table, or write it in another format.",
        "instances/wardrobe.csv --width 1220 -o wardrobe.json"
    )
{
    private const string TableFormat = "table";

    private readonly Operand<string> path = command.Require<string>("FILE", "The instance.");
    private readonly Flag<string?> output = command.Declare<string?>(
        "--output",
        "The file to write, in place of standard output: .json, .txt, .csv, items.csv, .ins2D or .2bp.",
        "OUT",
        "-o"
    );
    private readonly Flag<string?> to = command.Declare<string?>(
        "--to",
        $"One of {string.Join(", ", InstanceReader.Formats)}, {TableFormat}. "
            + "Default: by the ending of OUT; without one, a table, and json into a pipe.",
        "NAME"
    );
    private readonly InputFlags input = new(command);

    protected override int Execute()
    {
        var source = path.Value;
        var target = output.Value;
        var format = to.Value ?? DefaultFormat(target);
        var bins = format == "packingsolver" ? BinsBeside(target) : null;
        OutputFile.CheckAllWritable(new[] { target, bins }.OfType<string>(), source);

        var isUnasked = target is null && to.Value is null;
        var options = input.Options() with
        {
            IgnoreWidth = format == "cutlist",
            MayLackWidth = isUnasked || format == TableFormat,
        };
        var file = input.Read(source, options);

        // A program that reads the output still gets JSON, which needs a width.
        if (format == TableFormat || (isUnasked && (Terminal.IsOutputSeen || file.Options.IgnoreWidth)))
        {
            Write(target, ItemTable.Text(file));
            return ExitCodes.Answered;
        }
        if (isUnasked && !Terminal.IsQuiet)
            Terminal.Show(ItemTable.Text(file));
        var writer = new InstanceWriter(file);
        var text = writer.Text(format);
        NoteChanges(writer, format, Terminal.IsQuiet);

        if (bins is not null)
            OutputFile.Write(bins, writer.Bins());
        Write(target, text);
        if (target is not null && bins is not null)
            WarnAboutPackingSolver(file, target, bins);
        return ExitCodes.Answered;
    }

    private static string DefaultFormat(string? target) => target is null ? "json" : InstanceWriter.FormatOf(target);

    private static string BinsBeside(string? items) =>
        PackingSolverFiles.BinsOf(items ?? "")
        ?? throw new InputException("packingsolver's format is two files, so --output must end in items.csv");

    private void Write(string? target, string text)
    {
        if (target is null)
            Terminal.Print(text);
        else
            OutputFile.Write(target, text);
    }

    private void NoteChanges(InstanceWriter writer, string format, bool quiet)
    {
        // Without rotation the file is another problem, so that is said even with --quiet.
        var lost = writer.LostIn(format).Where(what => !quiet || what == InstanceWriter.Rotation).ToList();
        if (lost.Count > 0)
            Terminal.Note($"{format} does not hold {string.Join(" or ", lost)}.");
        if (writer.HeightAddedIn(format) is { } height && !quiet)
            Terminal.Note($"{format} needs a height, and gets {height}, within which everything fits.");
    }

    /// <summary>These change what the files mean, so they are said even with --quiet.</summary>
    private void WarnAboutPackingSolver(InstanceFile file, string items, string bins)
    {
        if (new PackingSolverScale(file.Instance, file.Units).NoteOn($"{items} and {bins}") is { } note)
            Terminal.Note(note);
        foreach (var other in PackingSolverFiles.ReadBeside(items).Where(other => other != bins))
            Terminal.Note($"{other} is already there, and will be read with {items}.");
    }
}
