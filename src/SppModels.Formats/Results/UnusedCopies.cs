namespace SppModels.Formats;

/// <summary>Hands out an instance's copies by size, each once, to placements that do not name their items.</summary>
internal sealed class UnusedCopies
{
    /// <summary>Each queue has an item's number once for each of its copies that is left.</summary>
    private readonly Dictionary<SizeKey, Queue<int>> bySize = [];

    /// <summary>The placed parts that are left, by their places, and with 0 for the item.</summary>
    private readonly Dictionary<Placement, int> placed = [];

    public UnusedCopies(Instance instance)
    {
        foreach (var (number, item) in instance.Items.Index())
        {
            if (item.PlacedAt is { } at)
            {
                placed[new Placement(Item: 0, at.X, at.Y, item.Width, item.Height, Rotated: false)] = number;
                continue;
            }
            var key = SizeKey.Of(item.Width, item.Height, item.CanRotate);
            if (!bySize.TryGetValue(key, out var copies))
            {
                copies = new Queue<int>();
                bySize[key] = copies;
            }
            for (var copy = 0; copy < item.Quantity; copy++)
                copies.Enqueue(number);
        }
    }

    /// <summary>
    /// Uses up the part that is placed here or else a copy of this size, and returns its item, or null if none is left.
    /// </summary>
    /// <remarks>Copies that may turn fit either way round, so those that may not are used up first.</remarks>
    public int? Take(Placement placement)
    {
        if (placed.Remove(placement with { Item = 0 }, out var item))
            return item;
        var (width, height) = (placement.Width, placement.Height);
        return Take(SizeKey.Of(width, height, turns: false)) ?? Take(SizeKey.Of(width, height, turns: true));
    }

    private int? Take(SizeKey key) =>
        bySize.TryGetValue(key, out var copies) && copies.TryDequeue(out var item) ? item : null;

    private readonly record struct SizeKey(long Width, long Height, bool Turns)
    {
        /// <summary>A size that may turn is kept lying down, so that both ways round are one key.</summary>
        public static SizeKey Of(long width, long height, bool turns) =>
            turns && width < height ? new(height, width, turns) : new(width, height, turns);
    }
}
