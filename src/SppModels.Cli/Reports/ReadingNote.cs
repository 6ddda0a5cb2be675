using SppModels.Cli.Campaigns;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Reports;

/// <summary>Says what was read, so that a misread cannot be silent.</summary>
internal static class ReadingNote
{
    private const int MostListed = 10;

    /// <summary>No catalogued instance has more copies.</summary>
    private const int MostCatalogued = 100_000;

    public static void Print(Terminal terminal, InstanceFile file, ReadOptions options)
    {
        var (instance, units, turning) = (file.Instance, file.Units, 0);
        foreach (var item in instance.Items)
            turning += item.CanRotate ? item.Quantity : 0;
        terminal.Note(
            $"Read {instance.Name} as {file.Format}: {instance.CopyCount} item{(instance.CopyCount == 1 ? "" : "s")}"
                + (
                    instance.Items.Count < instance.CopyCount
                        ? $" in {instance.Items.Count} row{(instance.Items.Count == 1 ? "" : "s")}"
                        : ""
                )
                + (options.IgnoreWidth ? "" : $", W = {units.Extent(instance.Width)}")
                + (units.Name is null ? "" : $", in {units.Name}")
                + (units.Kerf > 0 ? $", kerf {units.Kerf}" : "")
                + (units.Margin > 0 ? $", margin {units.Margin}" : "")
                + (options.Transpose ? ", transposed" : "")
                + (
                    turning == 0 ? ""
                    : turning == instance.CopyCount ? ", all may turn"
                    : $", {turning} may turn"
                )
        );
        Remarks(terminal, file, options.Transpose, "");
    }

    public static void Print(Terminal terminal, List<InstanceFile> files, ReadOptions options)
    {
        if (files.Count <= MostListed)
        {
            files.ForEach(file => Print(terminal, file, options));
            return;
        }
        foreach (var same in files.GroupBy(file => file.Format))
        {
            terminal.Note(
                $"Read {same.Count()} instances as {same.Key}: {Range(same.Select(file => (decimal)file.Instance.CopyCount))} items, "
                    + $"W = {Range(same.Select(file => file.Units.Extent(file.Instance.Width)))}"
            );
        }
        files.ForEach(file => Remarks(terminal, file, options.Transpose, $"{file.Instance.Name}: "));

        static string Range(IEnumerable<decimal> values) =>
            values.Min() == values.Max() ? $"{values.Min()}" : $"{values.Min()} to {values.Max()}";
    }

    private static void Remarks(Terminal terminal, InstanceFile file, bool isTransposed, string prefix)
    {
        foreach (var note in file.Notes)
            terminal.Note($"  {prefix}{note}");
        if (
            file.Instance.CopyCount > MostCatalogued
            || Catalog.WithItems(ItemFingerprint.Of(file, transposed: true)) is not [var first, ..] mirrors
        )
            return;
        var width = file.Units.Extent(file.Instance.Width);
        var original = mirrors.Find(entry => entry.Width == width) ?? first;

        // The literature also uses some instances transposed, and names those with an r.
        var itself = Catalog.Find(ItemFingerprint.Of(file), width, file.Instance.Name);
        if (itself is null || itself.Name == $"{original.Name}r")
        {
            terminal.Note(
                $"  {prefix}These are the items of {original.Name} transposed, so its published figures do not apply. For {original.Name} itself, "
                    + (isTransposed ? "leave out --transpose" : "give --transpose")
                    + (original.Width == width ? "." : $" and --width {original.Width}.")
            );
        }
    }
}
