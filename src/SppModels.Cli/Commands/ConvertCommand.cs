using SppModels.Cli.Reports;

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
        "-o, --output OUT",
        "The file to write, in place of standard output: .json, .txt, .csv, items.csv, .ins2D or .2bp."
    );
    private readonly Flag<string?> to = command.Declare<string?>(
        "--to NAME",
        $"One of {string.Join(", ", InstanceReader.Formats)}, {TableFormat}. "
            + "Default: by the ending of OUT; without one, a table, and json into a pipe."
    );
    private readonly InputFlags input = new(command);

    protected override int Execute()
    {
        var target = output.Value;
        var format = to.Value ?? (target is null ? "json" : InstanceWriter.FormatOf(target));
        OutputFile.CheckAllWritable(
            new[] { target, InstanceWriter.Beside(target, format) }.OfType<string>(),
            path.Value
        );

        var isUnasked = target is null && to.Value is null;
        var options = input.Options() with
        {
            IgnoreWidth = format == "cutlist",
            MayLackWidth = isUnasked || format == TableFormat,
        };
        var file = input.Read(path.Value, options);

        // A program that reads the output still gets JSON, which needs a width.
        if (format == TableFormat || (isUnasked && (Terminal.IsOutputSeen || file.Options.IgnoreWidth)))
        {
            if (target is null)
                Terminal.Print(ItemTable.Text(file));
            else
                OutputFile.Write(target, ItemTable.Text(file));
            return ExitCodes.Answered;
        }
        if (isUnasked && !Terminal.IsQuiet)
            Terminal.Show(ItemTable.Text(file));
        var writer = new InstanceWriter(file);
        if (target is null)
            Terminal.Print(writer.Text(format));
        else
            writer.Write(target, format);
        foreach (var note in writer.Notes(target, format, onlyCaveats: Terminal.IsQuiet))
            Terminal.Note(note);
        return ExitCodes.Answered;
    }
}
