using System.Globalization;
using SppModels.Formats;
using SppModels.Primitives;

namespace SppModels.Cli.Campaigns;

/// <summary>A hash of an instance's sizes that is the same under any name, order and format. Records and the catalog hold it.</summary>
internal static class ItemFingerprint
{
    /// <summary>FNV-1a of "{width}x{height}x{copies};" for each size, in increasing order.</summary>
    public static string Of(InstanceFile file, bool transposed = false)
    {
        var items = file.Instance.Items;
        var keys = new long[items.Count];
        for (var i = 0; i < keys.Length; i++)
            keys[i] = transposed
                ? Ordering.Pair((int)items[i].Height, (int)items[i].Width)
                : Ordering.Pair((int)items[i].Width, (int)items[i].Height);
        var (order, hash, copies) = (Ordering.Ascending(keys), 0xCBF29CE484222325, 0);
        for (var k = 0; k < order.Length; k++)
        {
            var key = keys[order[k]];
            copies += items[order[k]].Quantity;
            if (k + 1 < order.Length && keys[order[k + 1]] == key)
                continue;
            foreach (var c in $"{file.Units.Size(key >> 31)}x{file.Units.Size(key & int.MaxValue)}x{copies};")
                hash = (hash ^ c) * 0x100000001B3;
            copies = 0;
        }
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
