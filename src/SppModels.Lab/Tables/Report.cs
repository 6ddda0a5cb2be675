using System.Text.Json.Nodes;

namespace SppModels.Lab;

/// <summary>The tables and plots of a comparison or of a campaign.</summary>
public sealed class Report
{
    internal Report(IReadOnlyList<Table> tables) => Tables = tables;

    /// <summary>Its tables. Later versions may add some.</summary>
    public IReadOnlyList<Table> Tables { get; }

    /// <summary>The ending of the file that holds its plots, and that file's text.</summary>
    internal (string Ending, Func<string> Text)? Plots { get; init; }

    /// <summary>The fields that stand beside the tables in JSON.</summary>
    internal JsonObject Fields { get; init; } = [];

    /// <summary>The table with this <see cref="Table.Id"/>.</summary>
    /// <exception cref="InputException">It has none.</exception>
    public Table this[string id] =>
        Tables.FirstOrDefault(table => table.Id == id)
        ?? throw new InputException(
            $"these files and options make no table '{id}'; choose from {string.Join(", ", Tables.Select(IdOf))}"
        );

    /// <summary>The same report with just one of its tables.</summary>
    /// <exception cref="InputException">It has no such table.</exception>
    public Report Only(string id) => new([this[id]]) { Plots = Plots, Fields = Fields };

    /// <summary>
    /// Writes it, whole or not at all, in the form of the path's ending: .md, .tex, .json, .txt, or .csv, which holds
    /// only the first table. A comparison's plots go to .svg, and a campaign's to .html.
    /// </summary>
    /// <exception cref="InputException">The ending is not known, or the file cannot be written.</exception>
    public void Write(string path)
    {
        using var culture = new InvariantCultureScope();
        var form = TableText.FormOf(path, Plots?.Ending);
        OutputFile.Write(path, form is null ? Plots!.Value.Text() : Text(form));
    }

    /// <summary>The tables as aligned plain text.</summary>
    public override string ToString()
    {
        using var culture = new InvariantCultureScope();
        return Text(TableText.Plain);
    }

    internal string Text(string form) => TableText.Render(form, Tables, Fields);

    private static string IdOf(Table table) => table.Id;
}
