using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Problems;

/// <summary>Decides whether placements are a packing, by sorting. It shares only primitives with the methods.</summary>
internal static class PackingCheck
{
    /// <summary>Above any height that the limits allow, and low enough that adding a size cannot overflow.</summary>
    private const long HighestY = long.MaxValue / 2;

    /// <summary>
    /// The first fault found, or null if every copy is placed once, inside the strip and clear of the others, and every
    /// constraint is met. Blocked areas and placed parts are first checked as the user gave them.
    /// </summary>
    public static string? FindFault(Instance instance, ReadOnlySpan<Placement> placements)
    {
        var placed = new int[instance.Items.Count];
        foreach (var placement in placements)
        {
            if (FaultOf(instance, placement) is { } fault)
                return fault;
            placed[placement.Item]++;
        }
        for (var row = 0; row < placed.Length; row++)
        {
            var times = placed[row];
            var quantity = instance.Items[row].Quantity;
            if (times != quantity)
                return Invariant($"{instance.Describe(row)} is placed {times} times, but its quantity is {quantity}");
        }
        var copies = new PlacedCopies(placements.Length);
        var nextCopy = instance.FirstCopies();
        foreach (var placement in placements)
        {
            copies.Set(nextCopy[placement.Item], placement);
            nextCopy[placement.Item]++;
        }
        if (FindOverlap(copies, out var first, out var second))
            return $"{Describe(first)} overlaps {Describe(second)}";
        return BlockedFault(instance, copies, Describe) ?? instance.Constraints.FindFault(copies, Describe);

        string Describe(int copy) => instance.Describe(Array.FindIndex(nextCopy, end => copy < end));
    }

    /// <summary>Whether a method's layout is a packing of its problem.</summary>
    public static bool IsValid(Problem problem, Layout layout)
    {
        if (layout.X.Length != problem.Count)
            return false;
        var copies = new PlacedCopies(problem.Count);
        for (var copy = 0; copy < problem.Count; copy++)
        {
            var rotated = layout.Rotated[copy];
            if (rotated && !problem.CanRotate[copy])
                return false;
            var width = problem.WidthOf(copy, rotated);
            var height = problem.HeightOf(copy, rotated);
            var placement = new Placement(copy, layout.X[copy], layout.Y[copy], width, height, rotated);
            if (IsOutside(placement, problem.Width))
                return false;
            copies.Set(copy, placement);
        }
        return !FindOverlap(copies, out _, out _) && problem.Constraints.FindFault(copies, _ => "a copy") is null;
    }

    private static string? BlockedFault(Instance instance, PlacedCopies copies, Func<int, string> describe)
    {
        if (instance.Blocked.Count == 0)
            return null;
        var blocked = BlockedArea.IndexOf(instance.Blocked);
        for (var copy = 0; copy < copies.Count; copy++)
        {
            var area = blocked.First(copies.Of(copy));
            if (area != RectangleIndex.None)
                return Invariant($"{describe(copy)} overlaps blocked area {area}");
        }
        return null;
    }

    /// <summary>What is wrong with a placement on its own, or null.</summary>
    private static string? FaultOf(Instance instance, Placement placement)
    {
        var row = placement.Item;
        if (row < 0 || row >= instance.Items.Count)
            return Invariant($"there is no item {row}");
        var item = instance.Items[row];
        var width = placement.Rotated ? item.Height : item.Width;
        var height = placement.Rotated ? item.Width : item.Height;
        if (placement.Width != width || placement.Height != height)
            return $"{instance.Describe(row)} is placed with the wrong size";
        if (item.PlacedAt is { } at && (placement.X != at.X || placement.Y != at.Y || placement.Rotated))
            return $"{instance.Describe(row)} is a placed part, but does not lie as it was placed";
        if (placement.Rotated && !item.CanRotate)
            return $"{instance.Describe(row)} is turned, but may not be (see Item.CanRotate)";
        if (IsOutside(placement, instance.Width))
            return $"{instance.Describe(row)} lies outside the strip";
        return null;
    }

    private static bool IsOutside(Placement placement, long stripWidth) =>
        placement.X < 0 || placement.X > stripWidth - placement.Width || placement.Y < 0 || placement.Y > HighestY;

    /// <summary>
    /// Sweeps a line upwards. The rectangles that it crosses are disjoint until the first overlap, so a
    /// rectangle that joins them need only be compared with its neighbour on each side.
    /// </summary>
    private static bool FindOverlap(PlacedCopies copies, out int first, out int second)
    {
        var (lefts, widths, bottoms, tops) = copies;
        var byLeft = Ordering.Ascending(lefts);
        var byBottom = Ordering.Ascending(bottoms);
        var byTop = Ordering.Ascending(tops);

        // The rectangles that the line crosses, by their ranks from the left.
        var rank = Ordering.Inverse(byLeft);
        var crossed = new SuccessorSet(lefts.Length);
        var passed = 0;
        foreach (var joining in byBottom)
        {
            while (tops[byTop[passed]] <= bottoms[joining])
            {
                crossed.Remove(rank[byTop[passed]]);
                passed++;
            }
            var before = crossed.Before(rank[joining]);
            if (before >= 0 && lefts[byLeft[before]] + widths[byLeft[before]] > lefts[joining])
            {
                (first, second) = (byLeft[before], joining);
                return true;
            }
            var after = crossed.After(rank[joining]);
            if (after >= 0 && lefts[byLeft[after]] < lefts[joining] + widths[joining])
            {
                (first, second) = (byLeft[after], joining);
                return true;
            }
            crossed.Add(rank[joining]);
        }
        (first, second) = (-1, -1);
        return false;
    }
}
