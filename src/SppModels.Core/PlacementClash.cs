namespace SppModels;

/// <summary>What keeps a placed part from lying where it is said to.</summary>
/// <param name="Item">The part's item.</param>
/// <param name="OtherItem">The placed part that it overlaps, if any.</param>
/// <param name="Area">The blocked area that it overlaps, if any. With neither, it lies outside the strip.</param>
internal sealed record PlacementClash(int Item, int? OtherItem = null, int? Area = null)
{
    /// <summary>The first clash among the items that are placed, or null. It takes quadratic time.</summary>
    public static PlacementClash? Find(long stripWidth, IReadOnlyList<Item> items, IReadOnlyList<BlockedArea> blocked)
    {
        var earlier = new List<Placement>();
        for (var row = 0; row < items.Count; row++)
        {
            if (items[row] is not { PlacedAt: { } at } item)
                continue;
            if (at.X < 0 || at.Y < 0 || at.X > stripWidth - item.Width)
                return new PlacementClash(row);
            var part = new Placement(row, at.X, at.Y, item.Width, item.Height, Rotated: false);
            foreach (var other in earlier)
            {
                if (Overlap(part, other))
                    return new PlacementClash(row, OtherItem: other.Item);
            }
            for (var area = 0; area < blocked.Count; area++)
            {
                if (blocked[area].Overlaps(part))
                    return new PlacementClash(row, Area: area);
            }
            earlier.Add(part);
        }
        return null;
    }

    private static bool Overlap(Placement one, Placement other) =>
        one.X < other.X + other.Width
        && other.X < one.X + one.Width
        && one.Y < other.Y + other.Height
        && other.Y < one.Y + one.Height;
}
