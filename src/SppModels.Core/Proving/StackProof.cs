using SppModels.Exact;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>
/// Looks for a stacking of copies whose lines are given, by Giffler and Thompson's branching, and records the steps
/// that show there to be none.
/// </summary>
internal sealed class StackProof(long mostSteps)
{
    /// <summary>Fewer copies than this can always be stacked, if no line is overloaded.</summary>
    public const int FewestToStack = 3;

    private const long Stacked = -1;
    private const int StepsPerLook = 1024;
    private const long WorkPerStep = 300;

    private readonly List<byte> steps = [];
    private (long Start, SweepShape Shape)[] copies = [];

    /// <summary>For each copy, the later ones that start on one of its lines end before this index.</summary>
    private int[] reach = [];
    private long capacity;
    private Budget budget = null!;

    public IReadOnlyList<byte> Steps => steps;

    /// <param name="placed">In the order of their starts.</param>
    /// <param name="capacity">The most load on a line.</param>
    /// <param name="budget">Is told the work.</param>
    public Verdict Solve(ReadOnlySpan<(long Start, SweepShape Shape)> placed, long capacity, Budget budget)
    {
        (this.capacity, this.budget) = (capacity, budget);
        copies = placed.ToArray();
        reach = new int[copies.Length];
        for (var copy = 0; copy < copies.Length; copy++)
        {
            reach[copy] = copy + 1;
            while (
                reach[copy] < copies.Length && copies[reach[copy]].Start < copies[copy].Start + copies[copy].Shape.Along
            )
                reach[copy]++;
        }
        steps.Clear();
        var verdict = Search(new long[copies.Length]);
        budget.Spend(WorkPerStep * (copies.Length + (steps.Count % StepsPerLook)));
        return verdict;
    }

    private Verdict Search(ReadOnlySpan<long> floors)
    {
        var looks = steps.Count % StepsPerLook == 0;
        if (looks && steps.Count > 0 && (budget.Spend(StepsPerLook * WorkPerStep) || steps.Count > mostSteps))
            return Verdict.GaveUp;
        var overflows = SomeLineOverflows(floors);
        steps.Add((byte)(overflows ? 'x' : 'o'));
        if (overflows)
            return Verdict.None;
        var lowest = -1;
        var lowestTop = long.MaxValue;
        for (var copy = 0; copy < floors.Length; copy++)
        {
            if (floors[copy] == Stacked || floors[copy] + copies[copy].Shape.Across >= lowestTop)
                continue;
            lowest = copy;
            lowestTop = floors[copy] + copies[copy].Shape.Across;
        }
        if (lowest < 0)
            return Verdict.Found;

        Span<long> child = stackalloc long[floors.Length];
        for (var next = 0; next < reach[lowest]; next++)
        {
            if (floors[next] == Stacked || floors[next] >= lowestTop || !Meet(next, lowest))
                continue;
            if (next > 0 && floors[next - 1] != Stacked && copies[next - 1] == copies[next])
                continue;
            Stack(floors, next, child);
            if (Search(child) is var verdict and not Verdict.None)
                return verdict;
        }
        return Verdict.None;
    }

    private void Stack(ReadOnlySpan<long> floors, int copy, Span<long> child)
    {
        var top = floors[copy] + copies[copy].Shape.Across;
        floors.CopyTo(child);
        for (var other = 0; other < reach[copy]; other++)
        {
            if (floors[other] != Stacked && Meet(other, copy))
                child[other] = Math.Max(floors[other], top);
        }
        child[copy] = Stacked;
    }

    private bool Meet(int one, int other) => Math.Max(one, other) < reach[Math.Min(one, other)];

    /// <summary>Each line on which copies start is looked at once, with the last of them.</summary>
    private bool SomeLineOverflows(ReadOnlySpan<long> floors)
    {
        for (var last = 0; last < floors.Length; last++)
        {
            if (last + 1 < floors.Length && copies[last + 1].Start == copies[last].Start)
                continue;
            var floor = capacity;
            long load = 0;
            for (var copy = 0; copy <= last; copy++)
            {
                if (floors[copy] == Stacked || reach[copy] <= last)
                    continue;
                floor = Math.Min(floor, floors[copy]);
                load += copies[copy].Shape.Across;
            }
            if (floor + load > capacity)
                return true;
        }
        return false;
    }
}
