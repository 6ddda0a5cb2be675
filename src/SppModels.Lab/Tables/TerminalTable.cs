using Spectre.Console;
using Markup = SppModels.Formats.Markup;
using SpectreTable = Spectre.Console.Table;

namespace SppModels.Lab;

/// <summary>A table as aligned plain text, which is the same on any terminal and in a file.</summary>
internal static class TerminalTable
{
    /// <summary>Wide enough that Spectre has no reason to squeeze a table.</summary>
    private const int PageWidth = 1000;

    public static string Text(Table table)
    {
        var drawn = Draw(GridOf(table)).Split('\n').Select(line => line.TrimEnd());
        List<string> lines = [table.Title, .. drawn.Where(line => line.Length > 0)];
        if (table.Note is not null)
            lines.Add(table.Note);
        return string.Join('\n', lines) + "\n";
    }

    private static SpectreTable GridOf(Table table)
    {
        var grid = new SpectreTable().Border(TableBorder.SimpleHeavy);
        foreach (var (index, heading) in table.Columns.Index())
        {
            var column = new TableColumn(new Text(heading))
            {
                NoWrap = true,
                Alignment = table.IsNumeric(index) ? Justify.Right : Justify.Left,
                Padding = new Padding(left: 1, top: 0, right: 0, bottom: 0),
            };
            grid.AddColumn(column);
        }
        foreach (var row in table.Rows)
            grid.AddRow(row.Select(cell => new Text(Markup.Printable(Table.Show(cell)))));
        return grid;
    }

    private static string Draw(SpectreTable grid)
    {
        using var text = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = PageWidth;
        console.Profile.Capabilities.Unicode = true;
        console.Write(grid);
        return text.ToString();
    }
}
