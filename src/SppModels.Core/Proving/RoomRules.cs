using System.Runtime.CompilerServices;
using SppModels.Exact;

namespace SppModels.Proving;

/// <summary>
/// The copies left in a proof's tree, and the rule that closes a node for lack of room. Its sums and its knapsack may
/// be coarser than a checker's. That only overstates the room, so a checker agrees with every rule that it gives.
/// </summary>
internal sealed class RoomRules
{
    public const char NoRule = ' ';

    /// <summary>From this on, a checker takes every number for a sum.</summary>
    private const int SumsReach = 4096;

    private readonly SweepBox box;
    private readonly bool halvesByDual;

    /// <summary>For each type, the least that a copy brings of area and of dual value.</summary>
    private readonly (long Area, long Mass)[] least;
    private long area;
    private long mass;

    public RoomRules(SweepBox box)
    {
        this.box = box;
        Left = new CopiesLeft(box);
        halvesByDual = box.Kind == SweepKind.UpwardsByDual;
        least = new (long, long)[box.Counts.Length];
        for (var type = 0; type < least.Length; type++)
        {
            var first = box.Shapes[box.ShapesOfType[type].First];
            var second = box.Shapes[box.ShapesOfType[type].Second];
            least[type].Area = (long)first.Across * first.Along;
            least[type].Mass = Math.Min((long)first.Dual * first.Along, (long)second.Dual * second.Along);
            area += box.Counts[type] * least[type].Area;
            mass += box.Counts[type] * least[type].Mass;
        }
        FirstDebt = halvesByDual ? mass : area;
    }

    public CopiesLeft Left { get; }

    /// <summary>What all the copies must bring into the first half, in half lines.</summary>
    public long FirstDebt { get; }

    public void Take(int type)
    {
        Left.Take(type);
        area -= least[type].Area;
        mass -= least[type].Mass;
    }

    public void PutBack(int type)
    {
        Left.PutBack(type);
        area += least[type].Area;
        mass += least[type].Mass;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Early(long start, long end) => Math.Min(2 * end, box.Length) - Math.Min(2 * start, box.Length);

    /// <summary>One of a, w and h, or <see cref="NoRule"/>.</summary>
    public char Plain(long position, long debt, ReadOnlySpan<SweepStep> profile)
    {
        var lightest = Lightest();
        var room = default(Room);
        foreach (ref readonly var step in profile)
        {
            var free = box.Capacity - step.Load;
            if (free >= lightest)
            {
                room.Area += free * (step.End - position);
                AddLines(ref room, position, step, free);
            }
            position = step.End;
        }
        return RuleFor(room, debt, "awh");
    }

    /// <summary>One of A, W, H and n, or <see cref="NoRule"/>. Some copy must be left.</summary>
    public char WithSums(long position, long debt, ReadOnlySpan<SweepStep> profile)
    {
        var entry = Left.Sums();
        var room = default(Room);
        var start = position;
        long rowsBefore = 0;
        foreach (ref readonly var step in profile)
        {
            var free = box.Capacity - step.Load;
            var rows = free < entry.Lightest ? 0 : (int)Within(entry.Across, free);
            room.Area += (rows - rowsBefore) * Within(entry.Along, box.Length - start);
            AddLines(ref room, start, step, rows);
            rowsBefore = rows;
            start = step.End;
        }
        var rule = RuleFor(room, debt, "AWH");
        return rule == NoRule && HasCopyWithNoPlace(position, profile) ? 'n' : rule;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Within(SumTable.Sums sums, long limit) => limit >= SumsReach ? limit : sums.AtMost(limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLines(ref Room room, long start, in SweepStep step, int rows)
    {
        var dual = box.HasDuals ? box.DualCapacity - step.Dual - box.Duals.Shortfall(step.Dual, rows) : 0;
        room.Mass += dual * (step.End - start);
        room.Early += (halvesByDual ? dual : rows) * Early(start, step.End);
    }

    /// <param name="room">What the lines can take.</param>
    /// <param name="debt">What the first half must take.</param>
    /// <param name="letters">The rules for area, for weight and for the half.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char RuleFor(in Room room, long debt, string letters)
    {
        if (room.Area < area)
            return letters[0];
        if (room.Mass < mass)
            return letters[1];
        return room.Early < debt ? letters[2] : NoRule;
    }

    private int Lightest()
    {
        var shapes = box.Shapes;
        for (var index = shapes.Length - 1; index >= 0; index--)
        {
            if (Left.ByType[shapes[index].Type] > 0)
                return shapes[index].Across;
        }
        return int.MaxValue;
    }

    private bool HasCopyWithNoPlace(long position, ReadOnlySpan<SweepStep> profile)
    {
        for (var index = Left.NextShape(0); index < box.Shapes.Length; index = Left.NextShape(index + 1))
        {
            var (first, second) = box.ShapesOfType[box.Shapes[index].Type];
            if (index == first && !HasPlace(first, position, profile) && !HasPlace(second, position, profile))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasPlace(int index, long position, ReadOnlySpan<SweepStep> profile)
    {
        ref readonly var shape = ref box.Shapes[index];
        foreach (ref readonly var step in profile)
        {
            if (shape.Across <= box.Capacity - step.Load)
                break;
            position = step.End;
        }
        return position + shape.Along <= box.Length;
    }

    private struct Room
    {
        public long Area;
        public long Mass;
        public long Early;
    }
}
