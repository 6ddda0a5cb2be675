using System.Globalization;
using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Lab;

/// <summary>
/// A hash of an instance's sizes that is the same under any name, order and format. Records and the catalog hold it.
/// </summary>
internal static class ItemFingerprint
{
    private const ulong FnvOffsetBasis = 0xCBF29CE484222325;
    private const ulong FnvPrime = 0x100000001B3;

    /// <summary>
    /// FNV-1a of "{width}x{height}x{copies};" for each size, in increasing order, and then of the obstacles. So an
    /// instance with those matches no other.
    /// </summary>
    public static string Of(InstanceFile file, bool transposed = false)
    {
        var items = file.Instance.Items;
        var keys = new long[items.Count];
        for (var row = 0; row < keys.Length; row++)
        {
            var (width, height) = SizeOf(items[row], transposed);
            keys[row] = Ordering.Pair(width, height);
        }

        var order = Ordering.Ascending(keys);
        var hash = FnvOffsetBasis;
        var copies = 0;
        for (var rank = 0; rank < order.Length; rank++)
        {
            var row = order[rank];
            copies += items[row].Quantity;
            var nextHasSameSize = rank + 1 < order.Length && keys[order[rank + 1]] == keys[row];
            if (nextHasSameSize)
                continue;
            var (width, height) = SizeOf(items[row], transposed);
            hash = Fnv1a(hash, $"{file.Units.Size(width)}x{file.Units.Size(height)}x{copies};");
            copies = 0;
        }
        if (file.Instance.HasObstacles)
            hash = Fnv1a(hash, string.Concat(Obstacles(file).Order(StringComparer.Ordinal)));
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>A text for each blocked area and each placed part.</summary>
    public static IEnumerable<string> Obstacles(InstanceFile file)
    {
        var units = file.Units;
        foreach (var area in file.Blocked)
            yield return $"blocked {area.Text};";
        foreach (var item in file.Instance.Items)
        {
            if (item.PlacedAt is not { } at)
                continue;
            var corner = Invariant($"{units.Coordinate(at.X)},{units.Coordinate(at.Y)}");
            yield return Invariant($"placed {corner},{units.Size(item.Width)},{units.Size(item.Height)};");
        }
    }

    private static (int Width, int Height) SizeOf(Item item, bool transposed) =>
        transposed ? ((int)item.Height, (int)item.Width) : ((int)item.Width, (int)item.Height);

    /// <summary>Carries the hash on over more text.</summary>
    private static ulong Fnv1a(ulong hash, string text)
    {
        foreach (var character in text)
            hash = (hash ^ character) * FnvPrime;
        return hash;
    }
}
