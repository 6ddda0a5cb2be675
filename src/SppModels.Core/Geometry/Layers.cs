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
        var stretches = new Stretches(placements);
        var counts = new double[placements.Count];
        var above = new HashSet<int>();
        foreach (var copy in Ordering.Descending(placements.Count, i => placements[i].Y))
        {
            stretches.Take(copy, placements[copy], above);
            var meanAbove = above.Count == 0 ? 0 : above.Average(other => counts[other]);
            counts[copy] = 1 + meanAbove;
        }
        var floor = placements.Min(placement => placement.Y);
        var lowest = Enumerable.Range(0, counts.Length).Where(copy => placements[copy].Y == floor);
        return lowest.Average(copy => counts[copy]);
    }

    /// <summary>The x axis, cut at sides of copies into stretches, each of which one copy owns, or none.</summary>
    private sealed class Stretches
    {
        private const int Nobody = -1;

        /// <summary>The x's of all sides, in order. A stretch is known by the index here of its start.</summary>
        private readonly long[] sides;

        private readonly SuccessorSet starts;
        private readonly int[] owners;

        public Stretches(IReadOnlyList<Placement> placements)
        {
            var allSides = placements.SelectMany(placement => new[] { placement.X, placement.X + placement.Width });
            sides = [.. allSides.Distinct().Order()];
            starts = new SuccessorSet(sides.Length);
            owners = new int[sides.Length];
            Begin(0, Nobody);
        }

        /// <summary>Gives a copy all x's that it covers, and replaces the set's members by their last owners.</summary>
        public void Take(int copy, Placement placement, HashSet<int> lastOwners)
        {
            var left = SplitAt(placement.X);
            var right = SplitAt(placement.X + placement.Width);
            lastOwners.Clear();
            for (var start = left; start < right; start = starts.After(start))
            {
                lastOwners.Add(owners[start]);
                starts.Remove(start);
            }
            lastOwners.Remove(Nobody);
            Begin(left, copy);
        }

        /// <summary>Makes a stretch start at a side, with no change of owner, and returns it.</summary>
        private int SplitAt(long x)
        {
            var start = Array.BinarySearch(sides, x);
            var whole = starts.Before(start + 1);
            Begin(start, owners[whole]);
            return start;
        }

        private void Begin(int start, int owner)
        {
            starts.Add(start);
            owners[start] = owner;
        }
    }
}
