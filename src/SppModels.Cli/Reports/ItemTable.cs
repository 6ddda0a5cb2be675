using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Reports;

/// <summary>The items that were read from a file, for the user to check.</summary>
internal static class ItemTable
{
    /// <summary>Nobody checks more rows by eye.</summary>
    private const int MostRows = 1000;

    public static string Text(InstanceFile file)
    {
        var instance = file.Instance;
        var units = file.Units;
        var unit = units.Name is null ? "" : $" ({units.Name})";
        var strip = file.Options.IgnoreWidth ? "" : $", on a strip {units.Extent(instance.Width)} wide";
        var shown = instance.Items.Count > MostRows ? $" The first {MostRows} rows are shown." : "";
        string[] columns = ["Item", "Label", $"Width{unit}", $"Height{unit}", "Copies", "May turn", "Placed at"];
        var table = new Table("items", instance.Name, columns)
        {
            Note = $"{instance.CopyCount} in all{strip}. The width runs across the strip.{shown}",
        };
        foreach (var (index, item) in instance.Items.Take(MostRows).Index())
        {
            var place = item.PlacedAt is { } at ? $"{units.Coordinate(at.X)}, {units.Coordinate(at.Y)}" : null;
            var turns = item.CanRotate ? "yes" : "no";
            table.Rows.Add([
                file.RowOf(index),
                item.Label,
                units.Size(item.Width),
                units.Size(item.Height),
                item.Quantity,
                turns,
                place,
            ]);
        }
        return TerminalTable.Text(table.WithoutEmptyColumns());
    }
}
