using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Problems;

/// <summary>Decides whether placements are a packing, by sorting. It shares only primitives with the methods.</summary>
internal static class PackingCheck
{
    /// <summary>Above any height that the limits allow, and low enough that adding a size cannot overflow.</summary>
    private const long HighestY = long.MaxValue / 2;

    /// <summary>
    /// The first fault found, or null if every copy is placed once, inside the strip and clear of the others and of
    /// the blocked areas, every placed part is at its place, and any rule on cuts is kept.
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
        var sides = new Sides(placements.Length);
        for (var i = 0; i < placements.Length; i++)
            sides.Set(i, placements[i]);
        if (FindOverlap(sides, out var first, out var second))
            return $"{instance.Describe(placements[first].Item)} overlaps {instance.Describe(placements[second].Item)}";
        if (instance.Rule is { } rule && CuttingFault(instance, rule, placements, sides) is { } uncut)
            return uncut;
        return instance.Blocked.Count == 0 ? null : BlockedFault(instance, placements, sides);
    }

    /// <summary>Whether a method's layout is a packing of its problem.</summary>
    public static bool IsValid(Problem problem, Layout layout)
    {
        if (layout.X.Length != problem.Count)
            return false;
        var sides = new Sides(problem.Count);
        for (var copy = 0; copy < problem.Count; copy++)
        {
            var turned = layout.Turned[copy];
            if (turned && !problem.Turns[copy])
                return false;
            var width = problem.WidthOf(copy, turned);
            var height = problem.HeightOf(copy, turned);
            var placement = new Placement(copy, layout.X[copy], layout.Y[copy], width, height, turned);
            if (IsOutside(placement, problem.Width))
                return false;
            sides.Set(copy, placement);
        }
        if (problem.Obstacles is { } obstacles && !Respects(obstacles, sides))
            return false;
        if (FindOverlap(sides, out _, out _))
            return false;
        return problem.Rule is null || sides.ToSawing().CountStages() <= problem.Rule.MostStages;
    }

    private static string? CuttingFault(
        Instance instance,
        SawRule rule,
        ReadOnlySpan<Placement> placements,
        Sides sides
    )
    {
        var sawing = sides.ToSawing();
        var stages = sawing.CountStages();
        if (sawing.Knot is { } knot)
        {
            var first = instance.Describe(placements[knot[0]].Item);
            return Invariant(
                $"no edge-to-edge cut parts {first} and the {knot.Length - 1} parts that interlock with it"
            );
        }
        if (stages > rule.MostStages)
            return Invariant($"the cuts need {stages} stages, but only {rule.Stages} are allowed");
        return null;
    }

    private static string? BlockedFault(Instance instance, ReadOnlySpan<Placement> placements, Sides sides)
    {
        var blocked = BlockedArea.IndexOf(instance.Blocked);
        for (var i = 0; i < placements.Length; i++)
        {
            var area = blocked.First(sides.Of(i));
            if (area != RectangleIndex.None)
                return Invariant($"{instance.Describe(placements[i].Item)} overlaps blocked area {area}");
        }
        return null;
    }

    private static bool Respects(Obstacles obstacles, Sides sides)
    {
        var (lefts, _, bottoms, _) = sides;
        foreach (var (copy, place) in obstacles.Pins)
        {
            if (lefts[copy] != place.Left || bottoms[copy] != place.Bottom)
                return false;
        }
        for (var copy = 0; copy < lefts.Length; copy++)
        {
            if (obstacles.Block(sides.Of(copy)))
                return false;
        }
        return true;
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
            return $"{instance.Describe(row)} is turned, but may not be (see --rotate)";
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
    private static bool FindOverlap(Sides sides, out int first, out int second)
    {
        var (lefts, widths, bottoms, tops) = sides;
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

    /// <summary>All that the sweep reads of the rectangles, in about half the memory of their placements.</summary>
    private sealed record Sides(long[] Lefts, int[] Widths, long[] Bottoms, long[] Tops)
    {
        public Sides(int count)
            : this(new long[count], new int[count], new long[count], new long[count]) { }

        /// <summary>The placement must lie inside the strip, so that its width fits an <see cref="int"/>.</summary>
        public void Set(int index, Placement placement)
        {
            Lefts[index] = placement.X;
            Widths[index] = (int)placement.Width;
            Bottoms[index] = placement.Y;
            Tops[index] = placement.Y + placement.Height;
        }

        public Rect Of(int index) => new(Lefts[index], Bottoms[index], Lefts[index] + Widths[index], Tops[index]);

        public Sawing ToSawing()
        {
            var rights = new long[Lefts.Length];
            for (var index = 0; index < rights.Length; index++)
                rights[index] = Lefts[index] + Widths[index];
            return new Sawing(Lefts, rights, Bottoms, Tops);
        }
    }
}
