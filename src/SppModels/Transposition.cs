namespace SppModels;

/// <summary>Exchanging x and y, which turns a packing of one box into a packing of that box on its side.</summary>
internal static class Transposition
{
    /// <summary>Whether the items are the same ones again once every width and height are exchanged.</summary>
    public static bool KeepsSizes(Instance instance) =>
        CopiesBySize(instance, transposed: false).SequenceEqual(CopiesBySize(instance, transposed: true));

    /// <summary>
    /// The packing with x and y exchanged, and each place given to an item of the size that it then has.
    /// </summary>
    /// <param name="instance">An instance for which <see cref="KeepsSizes"/> holds.</param>
    /// <param name="placements">A packing of its items.</param>
    public static List<Placement> Of(Instance instance, IReadOnlyList<Placement> placements)
    {
        var unplaced = FixedCopiesBySize(instance);
        var transposed = new List<Placement>();
        foreach (var placement in placements)
        {
            var item = instance.Items[placement.Item];
            var (width, height) = (placement.Height, placement.Width);
            var row = item.CanRotate ? placement.Item : unplaced[(width, height)].Dequeue();
            var isRotated = item.CanRotate && width != item.Width;
            transposed.Add(new Placement(row, placement.Y, placement.X, width, height, isRotated));
        }
        return transposed;
    }

    private static IEnumerable<((long, long, bool) Size, int Copies)> CopiesBySize(Instance instance, bool transposed)
    {
        var groups = instance.Items.GroupBy(SizeOf);
        return groups.Select(same => (same.Key, same.Sum(item => item.Quantity))).Order();

        // An item that may rotate is taken lying down, whether transposed or not.
        (long, long, bool) SizeOf(Item item)
        {
            var exchange = item.CanRotate ? item.Width < item.Height : transposed;
            return exchange ? (item.Height, item.Width, item.CanRotate) : (item.Width, item.Height, item.CanRotate);
        }
    }

    /// <summary>For each size, the item row of every copy that has it and may not rotate.</summary>
    private static Dictionary<(long Width, long Height), Queue<int>> FixedCopiesBySize(Instance instance)
    {
        var fixedRows = instance.Items.Index().Where(row => !row.Item.CanRotate);
        var bySize = fixedRows.GroupBy(row => (row.Item.Width, row.Item.Height));
        return bySize.ToDictionary(same => same.Key, same => new Queue<int>(same.SelectMany(OnceForEachCopy)));

        static IEnumerable<int> OnceForEachCopy((int Index, Item Item) row) =>
            Enumerable.Repeat(row.Index, row.Item.Quantity);
    }
}
