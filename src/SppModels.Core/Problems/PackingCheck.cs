using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Problems;

/// <summary>Decides whether placements are a packing, in O(n log n). It shares no code with any method.</summary>
internal static class PackingCheck
{
    /// <summary>Above any height that the limits allow, and low enough that adding a size cannot overflow.</summary>
    private const long HighestY = long.MaxValue / 2;

    /// <summary>The first fault found, or null if every copy is placed once, inside the strip and clear of the others.</summary>
    public static string? FindFault(Instance instance, ReadOnlySpan<Placement> placements)
    {
        var placed = new int[instance.Items.Count];
        foreach (var p in placements)
        {
            if ((uint)p.Item >= (uint)placed.Length)
                return Invariant($"there is no item {p.Item}");
            var item = instance.Items[p.Item];
            if (p.Width != (p.Rotated ? item.Height : item.Width) || p.Height != (p.Rotated ? item.Width : item.Height))
                return $"{instance.Describe(p.Item)} is placed with the wrong size";
            if (p.Rotated && !item.CanRotate)
                return $"{instance.Describe(p.Item)} is turned, but may not be (see --rotate)";
            if (IsOutside(p, instance.Width))
                return $"{instance.Describe(p.Item)} lies outside the strip";
            placed[p.Item]++;
        }
        for (var i = 0; i < placed.Length; i++)
        {
            if (placed[i] != instance.Items[i].Quantity)
                return Invariant(
                    $"{instance.Describe(i)} is placed {placed[i]} times, but its quantity is {instance.Items[i].Quantity}"
                );
        }
        return FindOverlap(placements, out var a, out var b)
            ? $"{instance.Describe(placements[a].Item)} overlaps {instance.Describe(placements[b].Item)}"
            : null;
    }

    /// <summary>Whether a method's layout is a packing of its problem.</summary>
    public static bool IsValid(Problem problem, Layout layout)
    {
        if (layout.X.Length != problem.Count)
            return false;
        var placements = new Placement[problem.Count];
        for (var i = 0; i < placements.Length; i++)
        {
            var turned = layout.Turned[i];
            placements[i] = new Placement(
                i,
                layout.X[i],
                layout.Y[i],
                problem.WidthOf(i, turned),
                problem.HeightOf(i, turned),
                turned
            );
            if ((turned && !problem.Turns[i]) || IsOutside(placements[i], problem.Width))
                return false;
        }
        return !FindOverlap(placements, out _, out _);
    }

    private static bool IsOutside(Placement p, long width) =>
        p.X < 0 || p.X > width - p.Width || p.Y < 0 || p.Y > HighestY;

    /// <summary>
    /// Sweeps a line upwards. The rectangles that it crosses are disjoint until the first overlap, so a
    /// rectangle that joins them need only be compared with its neighbour on each side.
    /// </summary>
    private static bool FindOverlap(ReadOnlySpan<Placement> all, out int first, out int second)
    {
        var n = all.Length;
        long[] lefts = new long[n],
            bottoms = new long[n],
            tops = new long[n];
        for (var i = 0; i < n; i++)
            (lefts[i], bottoms[i], tops[i]) = (all[i].X, all[i].Y, all[i].Y + all[i].Height);
        int[] byLeft = Ordering.Ascending(lefts),
            byBottom = Ordering.Ascending(bottoms),
            byTop = Ordering.Ascending(tops);
        var rank = Ordering.Inverse(byLeft);
        var crossed = new SuccessorSet(n);
        var closed = 0;
        foreach (var i in byBottom)
        {
            for (; tops[byTop[closed]] <= bottoms[i]; closed++)
                crossed.Remove(rank[byTop[closed]]);
            int before = crossed.Before(rank[i]),
                after = crossed.After(rank[i]);
            second = i;
            first =
                before >= 0 && lefts[byLeft[before]] + all[byLeft[before]].Width > lefts[i] ? byLeft[before]
                : after >= 0 && lefts[byLeft[after]] < lefts[i] + all[i].Width ? byLeft[after]
                : -1;
            if (first >= 0)
                return true;
            crossed.Add(rank[i]);
        }
        first = second = -1;
        return false;
    }
}
