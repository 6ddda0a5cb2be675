using SppModels.Primitives;

namespace SppModels.Lab;

/// <summary>A table of a report, before it takes any form.</summary>
/// <param name="Id">Its name in JSON and for <c>--only</c>.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Columns">The column headings.</param>
internal sealed record Table(string Id, string Title, params string[] Columns)
{
    /// <summary>Cells are text, numbers or null. Numbers should already be rounded.</summary>
    public List<object?[]> Rows { get; } = [];

    /// <summary>A line under the table.</summary>
    public string? Note { get; init; }

    /// <summary>Whether another table of its report says the same.</summary>
    public bool IsRedundant { get; init; }

    public static string Show(object? cell) => cell is double number ? $"{number:0.######}" : $"{cell}";

    /// <summary>Adding zero turns a negative zero, which would print as -0, into a plain one.</summary>
    public static double? Round(double? value, int digits) =>
        value is { } number ? Math.Round(number, digits) + 0 : null;

    public Table WithoutEmptyColumns()
    {
        var kept = Array.FindAll(Ordering.Identity(Columns.Length), HasCells);
        var table = new Table(Id, Title, Array.ConvertAll(kept, column => Columns[column])) { Note = Note };
        foreach (var row in Rows)
            table.Rows.Add(Array.ConvertAll(kept, column => row[column]));
        return table;
    }

    public bool IsNumeric(int column) => Rows.TrueForAll(row => row[column] is not string);

    private bool HasCells(int column) => Rows.Exists(row => row[column] is not (null or ""));
}
