using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using Markup = SppModels.Formats.Markup;

namespace SppModels.Cli.Reports;

/// <summary>Tables in each form that a report can take. In all of them a user's text stays text.</summary>
internal static class TableText
{
    public static readonly string[] Forms = ["terminal", "csv", "markdown", "latex", "json"];

    public static string? FormOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".txt" => "terminal",
            ".csv" => "csv",
            ".md" => "markdown",
            ".tex" => "latex",
            ".json" => "json",
            _ => null,
        };

    /// <summary>CSV holds one table, so it gets the first.</summary>
    public static string Render(string form, IReadOnlyList<Table> tables, JsonObject? extra = null) =>
        form switch
        {
            "csv" => CsvText.Of(tables[0].Rows.Select(row => row.Select(Table.Show)).Prepend(tables[0].Columns)),
            "json" => Json(tables, extra),
            "terminal" when tables is [{ Rows.Count: 0 } empty] => $"{empty.Title}: none\n",
            _ => string.Join(
                "\n",
                ForPeople(tables)
                    .Select<Table, string>(
                        form == "markdown" ? Markdown
                        : form == "latex" ? Latex
                        : ForTerminal
                    )
            ),
        };

    /// <summary>Programs get every table and column, and people only those that say something.</summary>
    public static IEnumerable<Table> ForPeople(IReadOnlyList<Table> tables) =>
        tables
            .Where(table => table.Rows.Count > 0 && (tables.Count == 1 || !table.IsRedundant))
            .Select(table => table.WithoutEmptyColumns());

    public static string Html(Table table)
    {
        var rows = table.Rows.Select(row => Line("td", row.Select(Table.Show))).Prepend(Line("th", table.Columns));
        return $"<h2>{Markup.Escape(table.Title)}</h2>\n<table>\n{string.Concat(rows)}</table>\n<p>{Markup.Escape(table.Note ?? "")}</p>\n";

        string Line(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, c) => $"<{tag}{(table.Rows[0][c] is string ? " class=\"name\"" : "")}>{Markup.Escape(cell)}</{tag}>"))}</tr>\n";
    }

    private static string ForTerminal(Table table)
    {
        var grid = new Spectre.Console.Table().Border(TableBorder.SimpleHeavy);
        foreach (var (c, column) in table.Columns.Index())
            grid.AddColumn(
                new TableColumn(new Text(column))
                {
                    NoWrap = true,
                    Alignment = table.IsNumeric(c) ? Justify.Right : Justify.Left,
                    Padding = new Padding(1, 0, 0, 0),
                }
            );
        foreach (var row in table.Rows)
            grid.AddRow(row.Select(cell => new Text(Terminal.Printable(Table.Show(cell)))));
        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        (console.Profile.Width, console.Profile.Capabilities.Unicode) = (1000, true);
        console.Write(grid);
        var lines = text.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0);
        return string.Concat(
            lines.Prepend(table.Title).Concat(table.Note is null ? [] : [table.Note]).Select(line => line + "\n")
        );
    }

    private static string Markdown(Table table)
    {
        var text = new StringBuilder($"### {Escape(table.Title)}\n\n");
        Line(table.Columns.Select(Escape));
        Line(table.Columns.Select((_, c) => table.IsNumeric(c) ? "---:" : "---"));
        foreach (var row in table.Rows)
            Line(row.Select(cell => Escape(Table.Show(cell))));
        return text + (table.Note is null ? "" : $"\n{Escape(table.Note)}\n");

        void Line(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");

        static string Escape(string cell) =>
            string.Concat(Terminal.Printable(cell).Select(c => "\\`*_[]<>|&~".Contains(c) ? $"\\{c}" : $"{c}"));
    }

    private static string Latex(Table table)
    {
        var text = new StringBuilder("\\begin{table}\n\\centering\n")
            .Append("\\caption{")
            .Append(Escape($"{table.Title}. {table.Note}".Trim()))
            .Append("}\n");
        text.Append("\\begin{tabular}{")
            .AppendJoin("", table.Columns.Select((_, c) => table.IsNumeric(c) ? 'r' : 'l'))
            .Append("}\n\\hline\n");
        text.AppendJoin(" & ", table.Columns.Select(Escape)).Append(" \\\\\n\\hline\n");
        foreach (var row in table.Rows)
            text.AppendJoin(" & ", row.Select(cell => Escape(Table.Show(cell)))).Append(" \\\\\n");
        return text.Append("\\hline\n\\end{tabular}\n\\end{table}\n").ToString();

        static string Escape(string cell) =>
            string.Concat(
                Terminal
                    .Printable(cell)
                    .Select(c =>
                        c switch
                        {
                            '\\' => "\\textbackslash{}",
                            '~' => "\\textasciitilde{}",
                            '^' => "\\textasciicircum{}",
                            '<' => "\\textless{}",
                            '>' => "\\textgreater{}",
                            '|' => "\\textbar{}",
                            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
                            '[' or ']' or '*' => $"{{{c}}}",
                            _ => $"{c}",
                        }
                    )
            );
    }

    private static string Json(IReadOnlyList<Table> tables, JsonObject? extra)
    {
        var json = new JsonObject { ["schema"] = ResultJson.Schema };
        foreach (var table in tables)
        {
            var names = Array.ConvertAll(table.Columns, FieldName);
            json[table.Id] = new JsonArray([
                .. table.Rows.Select(row => new JsonObject(
                    row.Select((cell, c) => KeyValuePair.Create(names[c], JsonSerializer.SerializeToNode(cell)))
                )),
            ]);
        }
        foreach (var (name, value) in extra ?? [])
            json[name] = value?.DeepClone();
        return json.ToJsonString() + "\n";

        // "gap closed %" becomes gapClosedPercent.
        static string FieldName(string heading) =>
            string.Concat(
                heading
                    .Replace("%", "percent", StringComparison.Ordinal)
                    .ToLowerInvariant()
                    .Split(' ', '_', '-')
                    .Select((word, k) => k == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
            );
    }
}
