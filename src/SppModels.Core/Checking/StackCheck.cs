namespace SppModels.Checking;

/// <summary>
/// Checks that copies on given lines cannot be stacked within the capacity. A node holds each copy's floor: the top of
/// the highest stacked copy that shares a line with it.
/// </summary>
internal sealed class StackCheck(ProofText text, List<(long Start, Form Form)> copies, long capacity)
{
    /// <summary>In place of the floor of a copy that is stacked.</summary>
    private const long Stacked = -1;

    public void Run() => Close(new long[copies.Count]);

    private void Close(ReadOnlySpan<long> floors)
    {
        var step = text.Step();
        if (step == 'x')
        {
            text.Require(SomeLineOverflows(floors), "rule 'x' does not close this node");
            return;
        }
        text.Require(step == 'o', "this is no step of a stacking");
        var lowest = LowestTop(floors);
        text.Require(lowest >= 0, "the copies can be stacked");
        Span<long> child = stackalloc long[floors.Length];
        for (var next = 0; next < floors.Length; next++)
        {
            var isRival = floors[next] != Stacked && Meet(next, lowest) && floors[next] < Top(floors, lowest);
            var hasTwin = next > 0 && floors[next - 1] != Stacked && copies[next - 1] == copies[next];
            if (!isRival || hasTwin)
                continue;
            for (var other = 0; other < floors.Length; other++)
            {
                var rises = floors[other] != Stacked && Meet(other, next);
                child[other] = rises ? Math.Max(floors[other], Top(floors, next)) : floors[other];
            }
            child[next] = Stacked;
            Close(child);
        }
    }

    /// <summary>The first of the copies left whose top would be lowest, or −1 if none is left.</summary>
    private int LowestTop(ReadOnlySpan<long> floors)
    {
        var lowest = -1;
        for (var copy = 0; copy < floors.Length; copy++)
        {
            if (floors[copy] != Stacked && (lowest < 0 || Top(floors, copy) < Top(floors, lowest)))
                lowest = copy;
        }
        return lowest;
    }

    /// <summary>
    /// Rule x. The copies left on a line lie on top of each other, from the lowest of their floors up.
    /// </summary>
    private bool SomeLineOverflows(ReadOnlySpan<long> floors)
    {
        foreach (var (line, _) in copies)
        {
            var floor = capacity;
            long load = 0;
            for (var copy = 0; copy < floors.Length; copy++)
            {
                if (floors[copy] == Stacked || !Crosses(copy, line))
                    continue;
                floor = Math.Min(floor, floors[copy]);
                load += copies[copy].Form.Load;
            }
            if (floor + load > capacity)
                return true;
        }
        return false;
    }

    private long Top(ReadOnlySpan<long> floors, int copy) => floors[copy] + copies[copy].Form.Load;

    private bool Meet(int one, int other) => Crosses(one, copies[other].Start) || Crosses(other, copies[one].Start);

    private bool Crosses(int copy, long line) =>
        copies[copy].Start <= line && line < copies[copy].Start + copies[copy].Form.Length;
}
