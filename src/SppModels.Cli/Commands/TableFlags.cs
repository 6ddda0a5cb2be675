using System.CommandLine;
using System.Text.Json.Nodes;
using SppModels.Cli.Reports;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

/// <summary>The options of the commands whose result is tables.</summary>
/// <param name="command">The command.</param>
/// <param name="tableIds">The tables that it makes.</param>
/// <param name="plotExtension">The kind of file that holds its plots, if it has any.</param>
internal sealed class TableFlags(SppCommand command, string[] tableIds, string? plotExtension)
{
    private readonly Option<string?> form = command.Declare<string?>(
        "--table",
        $"The form to print: {string.Join(", ", TableText.Forms)}.",
        "FORM"
    );
    private readonly Option<bool> json = command.Declare<bool>("--json", "The same as --table json.");
    private readonly Option<string?> only = command.Declare<string?>(
        "--only",
        $"Just one table: {string.Join(", ", tableIds)}. CSV holds only one, by default the first.",
        "TABLE"
    );
    private readonly Option<string[]?> output = command.Declare<string[]?>(
        "--output",
        $"Also save as .csv, .md, .tex, .json or .txt{(plotExtension is null ? "" : $", or with plots as {plotExtension}")}. May be repeated.",
        "FILE",
        "-o"
    );

    /// <summary>Checks the options of a command whose arguments are instances.</summary>
    public void Check(ParseResult args)
    {
        var words = command.Arguments.SelectMany(argument => args.GetResult(argument)?.Tokens ?? []);
        Check(args, InstancePaths.Expand(words.Select(word => word.Value)));
    }

    /// <summary>Fails before the work, and not after it, if an option is wrong or a file cannot be written.</summary>
    public void Check(ParseResult args, IReadOnlyList<string> inputs)
    {
        if (args.GetValue(form) is { } name && !TableText.Forms.Contains(name))
            throw new InputException(
                $"there is no table form '{name}'; choose from {string.Join(", ", TableText.Forms)}"
            );
        if (args.GetValue(only) is { } id && !tableIds.Contains(id))
            throw new InputException($"there is no table '{id}'; choose from {string.Join(", ", tableIds)}");
        foreach (var path in args.GetValue(output) ?? [])
        {
            if (
                TableText.FormOf(path) is null
                && !Path.GetExtension(path).Equals(plotExtension, StringComparison.OrdinalIgnoreCase)
            )
                throw new InputException(
                    $"{path}: the name must end in .csv, .md, .tex, .json{(plotExtension is null ? "" : $", {plotExtension}")} or .txt"
                );
        }
        OutputFile.CheckAllWritable(args.GetValue(output) ?? [], inputs);
    }

    public void Emit(ParseResult args, IReadOnlyList<Table> tables, Func<string> plots, JsonObject? extra = null)
    {
        if (args.GetValue(only) is { } id)
            tables = tables.Where(table => table.Id == id).ToList() is { Count: > 0 } chosen
                ? chosen
                : throw new InputException($"these options make no table '{id}'");
        command.Terminal.Print(
            TableText.Render(args.GetValue(json) ? "json" : args.GetValue(form) ?? "terminal", tables, extra)
        );
        foreach (var path in args.GetValue(output) ?? [])
            OutputFile.Write(
                path,
                TableText.FormOf(path) is { } kind ? TableText.Render(kind, tables, extra) : plots()
            );
    }
}
