using System.Text.Json.Nodes;

namespace SppModels.Lab;

/// <summary>What collecting made of one catalogued instance.</summary>
/// <param name="Entry">The instance.</param>
/// <param name="Match">Its items, or null if they are missing.</param>
/// <param name="WasThere">Whether its file was right already, and is left as it is.</param>
internal sealed record Collected(CatalogEntry Entry, CatalogMatch? Match, bool WasThere)
{
    /// <summary>
    /// Whether its file holds something else, such as the user's own changes. That is left as it is too.
    /// </summary>
    public bool IsEdited { get; init; }

    public bool IsNew => Match is not null && !WasThere;

    public bool IsTransposed => IsNew && Match is { IsTransposed: true };

    public bool IsAltered => Match is { Entry.IsAltered: true };

    public bool IsMissed => Match is null && !IsEdited;
}

/// <summary>The folder that gets a subfolder for each set. Several collections can add to one.</summary>
internal sealed class SetFolders(string folder)
{
    /// <summary>Writes every match that is better than what the folder has.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public List<Collected> Fill(CatalogSearch search)
    {
        var all = Catalog.Originals.Select(entry => Choose(entry, search.Of(entry))).ToList();
        foreach (var collected in all.Where(collected => collected.IsNew))
        {
            OutputFile.MakeFolder(Path.GetDirectoryName(PathOf(collected.Entry))!);
            OutputFile.Write(PathOf(collected.Entry), collected.Match!.Text());
        }
        return all;
    }

    public Report ReportOn(List<Collected> all, CatalogSearch search)
    {
        var sets = Table.Of(
            "sets",
            $"Sets in {folder}",
            all.GroupBy(collected => collected.Entry.Set),
            [
                ("set", set => set.Key),
                ("files", set => set.Count(collected => collected.Match is not null)),
                ("of", set => set.Count()),
                ("new", set => set.Count(collected => collected.IsNew)),
                ("transposed", set => set.Count(collected => collected.IsTransposed)),
                ("missed", set => set.Count(collected => collected.IsMissed)),
            ]
        );
        var fields = new JsonObject
        {
            ["recognisedFiles"] = search.Recognised,
            ["unknownFiles"] = search.Unknown,
            ["unreadableFiles"] = search.Unreadable,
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
    private Collected Choose(CatalogEntry entry, CatalogMatch? found)
    {
        var present = Present(entry);
        if (present is null && File.Exists(PathOf(entry)))
            return new Collected(entry, Match: null, WasThere: false) { IsEdited = true };
        var isBetter = present is null || (present.Entry.IsAltered && found is { Entry.IsAltered: false });
        return new Collected(entry, isBetter ? found : present, WasThere: !isBetter);
    }

    /// <summary>The instance as its own file has it, if that is just what would be written for it.</summary>
    private CatalogMatch? Present(CatalogEntry entry)
    {
        var path = PathOf(entry);
        var matches = AnyInstances.In(path).SelectMany(CatalogMatch.In);
        return matches.FirstOrDefault(match =>
            match.Entry.Path == entry.Path && match.Text() == File.ReadAllText(path)
        );
    }
}
