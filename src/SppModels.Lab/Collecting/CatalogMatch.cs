namespace SppModels.Lab;

/// <summary>The items of a catalogued instance, as some file has them.</summary>
/// <param name="Entry">The instance.</param>
/// <param name="File">
/// What was read. Its width does not count, since collections differ in which side they give.
/// </param>
/// <param name="IsTransposed">Whether the file has every item's sides exchanged.</param>
internal sealed record CatalogMatch(CatalogEntry Entry, InstanceFile File, bool IsTransposed)
{
    /// <summary>Of two matches of one instance, the one with the lower rank is the better.</summary>
    public (bool, bool) Rank => (Entry.IsAltered, IsTransposed);

    /// <summary>One file can be several instances: some are in two sets, and some are also used transposed.</summary>
    public static IEnumerable<CatalogMatch> In(InstanceFile file)
    {
        foreach (var isTransposed in new[] { false, true })
        {
            foreach (var entry in Catalog.WithItems(ItemFingerprint.Of(file, isTransposed)))
                yield return new CatalogMatch(entry, file, isTransposed);
        }
    }

    /// <summary>The instance as the literature uses it, with the items in the file's order.</summary>
    public string Text()
    {
        var instance = new Instance(Entry.Width, File.Instance.Items.Select(Oriented), Entry.Name);
        return new InstanceWriter(new InstanceFile(instance) { BoxHeight = Entry.BoxHeight }).Text("bologna");
    }

    private Item Oriented(Item item)
    {
        var width = (long)File.Units.Size(item.Width);
        var height = (long)File.Units.Size(item.Height);
        return IsTransposed ? new Item(height, width, item.Quantity) : new Item(width, height, item.Quantity);
    }
}
