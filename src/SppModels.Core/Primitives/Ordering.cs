namespace SppModels.Primitives;

/// <summary>Permutations that sort by a key.</summary>
internal static class Ordering
{
    public static int[] Identity(int count)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
            order[i] = i;
        return order;
    }

    /// <summary>
    /// The indexes in increasing order of key, and of index where keys are equal. A radix sort, since the
    /// framework's sort of keys with items is not stable, and has to be compiled at every start.
    /// </summary>
    public static int[] Ascending(long[] keys)
    {
        var (least, varying) = (long.MaxValue, 0UL);
        foreach (var key in keys)
            least = Math.Min(least, key);
        foreach (var key in keys)
            varying |= (ulong)(key - least);
        var bits = keys.Length < 4096 ? 6 : 11;
        int[] order = Identity(keys.Length),
            sorted = new int[keys.Length],
            starts = new int[(1 << bits) + 1];
        for (int shift = 0, mask = (1 << bits) - 1; shift < 64; shift += bits)
        {
            if (((int)(varying >> shift) & mask) == 0)
                continue;
            Array.Clear(starts);
            foreach (var key in keys)
                starts[((int)((key - least) >>> shift) & mask) + 1]++;
            for (var digit = 0; digit < mask; digit++)
                starts[digit + 1] += starts[digit];
            foreach (var i in order)
                sorted[starts[(int)((keys[i] - least) >>> shift) & mask]++] = i;
            (order, sorted) = (sorted, order);
        }
        return order;
    }

    public static int[] Ascending(int count, Func<int, long> key)
    {
        var keys = new long[count];
        for (var i = 0; i < count; i++)
            keys[i] = key(i);
        return Ascending(keys);
    }

    public static int[] Descending(int count, Func<int, long> key) => Ascending(count, i => -key(i));

    /// <summary>One key that sorts by the first size and then by the second.</summary>
    public static long Pair(int first, int second) => ((long)first << 31) | (uint)second;

    public static int[] Inverse(int[] order)
    {
        var rank = new int[order.Length];
        for (var i = 0; i < order.Length; i++)
            rank[order[i]] = i;
        return rank;
    }
}
