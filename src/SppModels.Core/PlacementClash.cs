using SppModels.Primitives;

namespace SppModels;

/// <summary>What keeps a placed part from lying where it is said to.</summary>
/// <param name="Item">The part's item.</param>
/// <param name="OtherItem">The placed part that it overlaps, if any.</param>
/// <param name="Area">The blocked area that it overlaps, if any. With neither, it lies outside the strip.</param>
internal sealed record PlacementClash(int Item, int? OtherItem = null, int? Area = null)
{
    /// <summary>The first clash among the items that are placed, or null.</summary>
    public static PlacementClash? Find(long stripWidth, IReadOnlyList<Item> items, IReadOnlyList<BlockedArea> blocked)
    {
        var rows = new List<int>();
        var parts = new List<Rect>();
        for (var row = 0; row < items.Count; row++)
        {
            if (items[row] is not { PlacedAt: { } at } item)
                continue;
            if (at.X < 0 || at.Y < 0 || at.X > stripWidth - item.Width)
                return new PlacementClash(row);
            rows.Add(row);
            parts.Add(new Rect(at.X, at.Y, at.X + item.Width, at.Y + item.Height));
        }
        return rows.Count == 0 ? null : FindOverlap(rows, [.. parts], BlockedArea.IndexOf(blocked));
    }

    private static PlacementClash? FindOverlap(List<int> rows, Rect[] parts, RectangleIndex blocked)
    {
        var placed = new RectangleIndex(parts);
        for (var part = 0; part < parts.Length; part++)
        {
            var other = placed.First(parts[part]);
            if (other < part)
                return new PlacementClash(rows[part], OtherItem: rows[other]);
            var area = blocked.First(parts[part]);
            if (area != RectangleIndex.None)
                return new PlacementClash(rows[part], Area: area);
        }
        return null;
    }
}
