using System.Text.Json.Nodes;
using SppModels.Formats;

namespace SppModels.Lab;

/// <summary>What collecting made of one catalogued instance.</summary>
/// <param name="Entry">The instance.</param>
/// <param name="Find">Its items, or null if they are missing.</param>
/// <param name="WasThere">Whether its file was right already, and is left as it is.</param>
internal sealed record Collected(CatalogEntry Entry, Find? Find, bool WasThere)
{
    /// <summary>
    /// Whether its file holds something else, such as the user's own changes. That is left as it is too.
    /// </summary>
    public bool IsEdited { get; init; }

    public bool IsNew => Find is not null && !WasThere;

    public bool IsTransposed => IsNew && Find is { IsTransposed: true };

    public bool IsAltered => Find is { Entry.IsAltered: true };

    public bool IsMissed => Find is null && !IsEdited;
}

/// <summary>The folder that gets a subfolder for each set. Several collections can add to one.</summary>
internal sealed class SetFolders(string folder)
{
    /// <summary>Writes every find that is better than what the folder has.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public List<Collected> Fill(Harvest harvest)
    {
        var all = Catalog.Originals.Select(entry => Choose(entry, harvest.Of(entry))).ToList();
        foreach (var collected in all.Where(collected => collected.IsNew))
        {
            OutputFile.MakeFolder(Path.GetDirectoryName(PathOf(collected.Entry))!);
            OutputFile.Write(PathOf(collected.Entry), collected.Find!.Text());
        }
        return all;
    }

    public Report ReportOn(List<Collected> all, Harvest harvest)
    {
        var sets = Table.Of(
            "sets",
            $"Sets in {folder}",
            all.GroupBy(collected => collected.Entry.Set),
            [
                ("set", set => set.Key),
                ("files", set => set.Count(collected => collected.Find is not null)),
                ("of", set => set.Count()),
                ("new", set => set.Count(collected => collected.IsNew)),
                ("transposed", set => set.Count(collected => collected.IsTransposed)),
                ("missed", set => set.Count(collected => collected.IsMissed)),
            ]
        );
        var fields = new JsonObject
        {
            ["recognisedFiles"] = harvest.Recognised,
            ["unknownFiles"] = harvest.Unknown,
            ["unreadableFiles"] = harvest.Unreadable,
            ["transposed"] = PathsOf(collected => collected.IsTransposed),
            ["altered"] = PathsOf(collected => collected.IsAltered),
            ["edited"] = PathsOf(collected => collected.IsEdited),
            ["missed"] = PathsOf(collected => collected.IsMissed),
        };
        return new Report([sets]) { Fields = fields };

        JsonArray PathsOf(Func<Collected, bool> which) =>
            [.. all.Where(which).Select(collected => JsonValue.Create(collected.Entry.Path))];
    }

    private string PathOf(CatalogEntry entry) => Path.Combine(RealPath.ToOpen(folder), entry.Set, $"{entry.Name}.txt");

    /// <summary>An altered copy gives way to the original.</summary>
    private Collected Choose(CatalogEntry entry, Find? found)
    {
        var present = Present(entry);
        if (present is null && File.Exists(PathOf(entry)))
            return new Collected(entry, Find: null, WasThere: false) { IsEdited = true };
        var isBetter = present is null || (present.Entry.IsAltered && found is { Entry.IsAltered: false });
        return new Collected(entry, isBetter ? found : present, WasThere: !isBetter);
    }

    /// <summary>The instance as its own file has it, if that is just what would be written for it.</summary>
    private Find? Present(CatalogEntry entry)
    {
        var path = PathOf(entry);
        var finds = AnyInstances.In(path).SelectMany(Find.In);
        return finds.FirstOrDefault(find => find.Entry.Path == entry.Path && find.Text() == File.ReadAllText(path));
    }
}
