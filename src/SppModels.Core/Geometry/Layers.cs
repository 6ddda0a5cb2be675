using SppModels.Primitives;

namespace SppModels.Geometry;

/// <summary>
/// Grandcolas and Pain-Barre's count of layers. An item counts 1 plus the mean count of those immediately above
/// it, with no item between, and a packing counts the mean of its lowest items.
/// </summary>
internal static class Layers
{
    /// <summary>O(n log n): going down, each stretch of x remembers the last item seen over it.</summary>
    public static double Above(IReadOnlyList<Placement> placements)
    {
        long[] xs = [.. placements.SelectMany(p => new[] { p.X, p.X + p.Width }).Distinct().Order()];
        var (starts, owners, counts) = (new SuccessorSet(xs.Length), new int[xs.Length], new double[placements.Count]);
        starts.Add(0);
        owners[0] = -1;
        var above = new HashSet<int>();
        foreach (var i in Ordering.Descending(placements.Count, i => placements[i].Y))
        {
            int left = Split(placements[i].X),
                right = Split(placements[i].X + placements[i].Width);
            above.Clear();
            for (var start = left; start < right; start = starts.After(start))
            {
                above.Add(owners[start]);
                starts.Remove(start);
            }
            above.Remove(-1);
            counts[i] = 1 + (above.Count == 0 ? 0 : above.Average(j => counts[j]));
            starts.Add(left);
            owners[left] = i;
        }
        var floor = placements.Min(p => p.Y);
        return Enumerable.Range(0, counts.Length).Where(i => placements[i].Y == floor).Average(i => counts[i]);

        int Split(long x)
        {
            var at = Array.BinarySearch(xs, x);
            owners[at] = owners[starts.Before(at + 1)];
            starts.Add(at);
            return at;
        }
    }
}
