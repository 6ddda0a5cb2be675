using System.Text.Json.Nodes;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

/// <summary>The options of the commands whose result is tables.</summary>
/// <param name="command">The command.</param>
/// <param name="tableIds">The tables that it makes.</param>
/// <param name="plotExtension">The kind of file that holds its plots, if it has any.</param>
internal sealed class TableFlags(SppCommand command, string[] tableIds, string? plotExtension)
{
    private readonly Flag<string?> form = command.Declare<string?>(
        "--table",
        $"The form to print: {string.Join(", ", TableText.Forms)}.",
        "FORM"
    );
    private readonly Flag<bool> json = command.Declare<bool>("--json", "The same as --table json.");
    private readonly Flag<string?> only = command.Declare<string?>(
        "--only",
        $"Just one table: {string.Join(", ", tableIds)}. CSV holds only one, by default the first.",
        "TABLE"
    );
    private readonly Flag<string[]?> output = command.Declare<string[]?>(
        "--output",
        OutputHelp(plotExtension),
        "FILE",
        "-o"
    );

    /// <summary>Checks the options of a command whose arguments are instances.</summary>
    public void Check()
    {
        var words = command.Arguments.SelectMany(argument => command.Args.GetResult(argument)?.Tokens ?? []);
        Check(InstancePaths.Expand(words.Select(word => word.Value)));
    }

    /// <summary>Fails before the work, and not after it, if an option is wrong or a file cannot be written.</summary>
    public void Check(IReadOnlyList<string> inputs)
    {
        if (form.Value is { } name && !TableText.Forms.Contains(name))
        {
            var forms = string.Join(", ", TableText.Forms);
            throw new InputException($"there is no table form '{name}'; choose from {forms}");
        }
        if (only.Value is { } id && !tableIds.Contains(id))
            throw new InputException($"there is no table '{id}'; choose from {string.Join(", ", tableIds)}");
        var paths = output.Value ?? [];
        foreach (var path in paths)
            CheckEnding(path);
        OutputFile.CheckAllWritable(paths, inputs);
    }

    /// <summary>Prints the tables, and saves them, or the plots, in each file that was asked for.</summary>
    public void Emit(IReadOnlyList<Table> tables, Func<string> plots, JsonObject? extra = null)
    {
        var chosen = Chosen(tables);
        command.Terminal.Print(TableText.Render(PrintedForm(), chosen, extra));
        foreach (var path in (output.Value ?? []).OrderBy(OutputFile.MayBePipe))
            command.Terminal.Attempt(() => OutputFile.Write(path, TextFor(path)));

        string TextFor(string path) =>
            TableText.FormOf(path) is { } savedForm ? TableText.Render(savedForm, chosen, extra) : plots();
    }

    private static string OutputHelp(string? plotExtension)
    {
        var withPlots = plotExtension is null ? "" : $", or with plots as {plotExtension}";
        return $"Also save as .csv, .md, .tex, .json or .txt{withPlots}. May be repeated.";
    }

    private void CheckEnding(string path)
    {
        var isForPlots = Path.GetExtension(path).Equals(plotExtension, StringComparison.OrdinalIgnoreCase);
        if (isForPlots || TableText.FormOf(path) is not null)
            return;
        var plotEnding = plotExtension is null ? "" : $", {plotExtension}";
        throw new InputException($"{path}: the name must end in .csv, .md, .tex, .json{plotEnding} or .txt");
    }

    private IReadOnlyList<Table> Chosen(IReadOnlyList<Table> tables)
    {
        if (only.Value is not { } id)
            return tables;
        var chosen = tables.Where(table => table.Id == id).ToList();
        if (chosen.Count > 0)
            return chosen;
        var made = string.Join(", ", tables.Select(table => table.Id));
        throw new InputException($"these files and options make no table '{id}'; choose from {made}");
    }

    private string PrintedForm()
    {
        if (json.Value)
            return "json";
        return form.Value ?? "terminal";
    }
}
