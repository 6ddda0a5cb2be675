using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Reports;

/// <summary>Says what was read, so that a misread cannot be silent.</summary>
internal static class ReadingNote
{
    /// <summary>More files than this get one line for each format, and not one each.</summary>
    private const int MostListed = 10;

    /// <summary>No catalogued instance has more copies.</summary>
    private const int MostCatalogued = 100_000;

    public static void Print(Terminal terminal, List<InstanceFile> files, ReadOptions options)
    {
        if (terminal.IsQuiet)
        {
            foreach (var file in files)
                file.Caveats.ToList().ForEach(caveat => terminal.Note($"{file.Instance.Name}: {caveat}"));
        }
        else if (files.Count <= MostListed)
        {
            foreach (var file in files)
            {
                terminal.Note($"Read {file.Instance.Name} as {file.Format}: {Description(file, options)}");
                Remarks(terminal, file, options.Transpose, prefix: "");
            }
        }
        else
        {
            PrintByFormat(terminal, files, options);
        }
    }

    private static void PrintByFormat(Terminal terminal, List<InstanceFile> files, ReadOptions options)
    {
        foreach (var same in files.GroupBy(file => file.Format))
        {
            var copies = Range(same.Select(file => (decimal)file.Instance.CopyCount));
            var widths = Range(same.Select(file => file.Units.Extent(file.Instance.Width)));
            terminal.Note($"Read {same.Count()} instances as {same.Key}: {copies} items, W = {widths}");
        }
        foreach (var file in files)
            Remarks(terminal, file, options.Transpose, prefix: $"{file.Instance.Name}: ");
    }

    private static string Description(InstanceFile file, ReadOptions options)
    {
        var instance = file.Instance;
        var units = file.Units;
        var text = Counted(instance.CopyCount, "item");
        if (instance.Items.Count < instance.CopyCount)
            text += $" in {Counted(instance.Items.Count, "row")}";
        if (!options.IgnoreWidth)
            text += $", W = {units.Extent(instance.Width)}";
        if (units.Name is not null)
            text += $", in {units.Name}";
        if (units.Kerf > 0)
            text += $", kerf {units.Kerf}";
        if (units.Margin > 0)
            text += $", margin {units.Margin}";
        if (options.Transpose)
            text += ", transposed";
        var turning = CopiesThatMayTurn(instance);
        if (turning > 0)
            text += turning == instance.CopyCount ? ", all may turn" : $", {turning} may turn";
        if (instance.PlacedCount > 0)
            text += $", {instance.PlacedCount} already placed";
        if (instance.Blocked.Count > 0)
            text += $", {Counted(instance.Blocked.Count, "blocked area")}";
        if (instance.Rule is { } rule)
            text += $", {rule}";
        return text;
    }

    private static int CopiesThatMayTurn(Instance instance)
    {
        var copies = 0;
        foreach (var item in instance.Items)
        {
            if (item.CanRotate)
                copies += item.Quantity;
        }
        return copies;
    }

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Range(IEnumerable<decimal> values)
    {
        var least = values.Min();
        var most = values.Max();
        return least == most ? $"{least}" : $"{least} to {most}";
    }

    private static void Remarks(Terminal terminal, InstanceFile file, bool isTransposed, string prefix)
    {
        foreach (var note in file.Notes)
            terminal.Note($"  {prefix}{note}");
        if (TransposedWarning(file, isTransposed) is { } warning)
            terminal.Note($"  {prefix}{warning}");
    }

    /// <summary>What to say if the items are a published instance's with widths and heights exchanged.</summary>
    private static string? TransposedWarning(InstanceFile file, bool isTransposed)
    {
        if (file.Instance.CopyCount > MostCatalogued || file.Instance.HasObstacles)
            return null;
        var mirrors = Catalog.WithItems(ItemFingerprint.Of(file, transposed: true));
        if (mirrors.Count == 0)
            return null;
        var width = file.Units.Extent(file.Instance.Width);
        var original = mirrors.Find(entry => entry.Width == width) ?? mirrors[0];

        // The literature also uses some instances transposed, and names those with an r.
        var itself = Catalog.Find(ItemFingerprint.Of(file), width, file.Instance.Name);
        if (itself is not null && itself.Name != $"{original.Name}r")
            return null;

        var remedy = isTransposed ? "leave out --transpose" : "give --transpose";
        if (original.Width != width)
            remedy += $" and --width {original.Width}";
        return $"These are the items of {original.Name} transposed, so its published figures do not apply. "
            + $"For {original.Name} itself, {remedy}.";
    }
}
