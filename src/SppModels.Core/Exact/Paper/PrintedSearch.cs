using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The function SearchPacking as Grandcolas and Pinto print it, so that its nodes can be set beside their tables. A
/// node extends a placement by one copy. Each node checks the memory, all of it, and the waste.
/// </summary>
/// <remarks>
/// <see cref="Outcome.Failure"/> is a proof. It says that no canonical placement extends the node, and if the copies
/// fit at all, the root has a canonical placement (their Property 1). <see cref="Outcome.NoConsistent"/> is none: only
/// copies with a locally minimal extension are tried at later positions, so packings can be missed.
/// </remarks>
internal sealed class PrintedSearch
{
    private const int NoPosition = int.MaxValue;

    // Work, in rough nanoseconds.
    private const int NodesPerReport = 256;
    private const long WorkPerNode = 200;
    private const long WorkPerType = 15;

    private readonly int width;
    private readonly int outerHeight;
    private readonly int height;
    private readonly Budget budget;
    private readonly RoomCheck? roomCheck;
    private readonly FailureMemory? memory;
    private readonly VerticalSearch vertical = new();

    // By type, in the order of their ranks: largest area first.
    private readonly ItemType[] types;
    private readonly int[] countsLeft;
    private readonly ItemSet[] singles;

    // By depth. The arrays within are made when the search first gets there.
    private readonly Strip[] strips;
    private readonly int[] copies;
    private readonly SweepStep[]?[] profiles;
    private readonly int[]?[] extensions;

    private ItemSet placedSet;
    private long areaLeft;

    /// <param name="problem">Copies that cannot rotate and are no taller than either height.</param>
    /// <param name="outerHeight">The height for the outer phase. Below the box's, a failure proves nothing.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="options">Which pruning to use.</param>
    /// <param name="budget">When it expires, the search stops.</param>
    public PrintedSearch(Problem problem, int outerHeight, int height, SmpOptions options, Budget budget)
    {
        width = problem.Width;
        this.outerHeight = outerHeight;
        this.height = height;
        this.budget = budget;
        var largestFirst = Ordering.Descending(problem.Types.Length, type => problem.Types[type].Area);
        types = Array.ConvertAll(largestFirst, type => problem.Types[type]);
        countsLeft = Array.ConvertAll(types, type => type.Count);
        singles = ItemSet.Singles(countsLeft, out var fieldsFit);
        areaLeft = (long)problem.Area;
        roomCheck = RoomCheck.For(types, (width, outerHeight), options);
        if (options.MemoryBytes > 0 && fieldsFit)
            memory = new FailureMemory(
                mostPerSet: int.MaxValue,
                Heap.Cap(options.MemoryBytes) / FailureMemory.BytesPerUnit
            );
        strips = new Strip[problem.Count];
        copies = new int[problem.Count];
        profiles = new SweepStep[problem.Count][];
        extensions = new int[problem.Count][];
        Layout = new Layout(problem.Count);
    }

    public enum Outcome
    {
        /// <summary>There is no placement of all the copies on the x-axis.</summary>
        Failure,

        /// <summary>There are some, and those that were tried have no y's.</summary>
        NoConsistent,
        Success,
        Stopped,
    }

    /// <summary>The packing, after a success.</summary>
    public Layout Layout { get; }

    /// <summary>The paper's N1.</summary>
    public long OuterNodes { get; private set; }

    public long InnerNodes => vertical.Nodes;

    public Outcome Run() =>
        Visit(depth: 0, new Last(Type: 0, X: 0, LoadBefore: outerHeight), [new SweepStep(width, 0, 0)]);

    private static int LoadAt(int x, ReadOnlySpan<SweepStep> profile)
    {
        foreach (var step in profile)
        {
            if (step.End > x)
                return step.Load;
        }
        return 0;
    }

    /// <param name="depth">How many copies are placed.</param>
    /// <param name="last">The last of them.</param>
    /// <param name="profile">The loads from its position on, which fall from left to right.</param>
    private Outcome Visit(int depth, Last last, ReadOnlySpan<SweepStep> profile)
    {
        if (depth == strips.Length)
            return SearchVerticalPositions();
        if (memory?.AgeOfDominating(placedSet, last.X, massNeeded: 0, profile) is not (null or FailureMemory.NoFailure))
            return Outcome.Failure;
        if (!HasRoom(last.X, profile))
            return Outcome.Failure;

        var positions = extensions[depth] ??= new int[types.Length];
        var allCanExtend = true;
        for (var type = 0; type < types.Length; type++)
        {
            positions[type] = countsLeft[type] > 0 ? LocallyMinimal(type, last, profile) : NoPosition;
            allCanExtend &= countsLeft[type] == 0 || positions[type] != NoPosition;
        }

        var outcome = Outcome.Failure;
        for (var type = SelectMin(positions); positions[type] != NoPosition; type = SelectMin(positions))
        {
            var below = Extend(depth, type, positions[type], last, profile);
            if (below is Outcome.Success or Outcome.Stopped)
                return below;
            if (below == Outcome.NoConsistent)
                outcome = below;
            positions[type] = below == Outcome.NoConsistent ? FirstFit(type, positions[type], profile) : NoPosition;
        }

        // Only then is every completion of this profile, moved left, one that this node has tried (their §4).
        if (outcome == Outcome.Failure && allCanExtend && memory?.HasRoomFor(placedSet) == true)
            memory.Add(placedSet, last.X, massNeeded: 0, profile);
        return outcome;
    }

    /// <summary>The type with the leftmost extension, and of those the first.</summary>
    private static int SelectMin(int[] positions)
    {
        var chosen = 0;
        for (var type = 1; type < positions.Length; type++)
        {
            if (positions[type] < positions[chosen])
                chosen = type;
        }
        return chosen;
    }

    private bool HasRoom(int x, ReadOnlySpan<SweepStep> profile)
    {
        if (roomCheck is not null)
            return roomCheck.Admits(x, profile, countsLeft, areaLeft);
        var room = (long)(width - x) * outerHeight;
        foreach (var step in profile)
        {
            room -= (step.End - x) * step.Load;
            x = (int)step.End;
        }
        return room >= areaLeft;
    }

    /// <summary>
    /// The first position of an ordered extension, if a copy there could not start one unit further left.
    /// </summary>
    private int LocallyMinimal(int type, Last last, ReadOnlySpan<SweepStep> profile)
    {
        var mostLoad = outerHeight - types[type].H;
        if (LoadAt(last.X, profile) > mostLoad)
            return FirstFit(type, last.X, profile);
        var isInside = last.X + types[type].W <= width;
        return type >= last.Type && last.LoadBefore > mostLoad && isInside ? last.X : NoPosition;
    }

    /// <summary>The first right side beyond an x at which a copy fits.</summary>
    private int FirstFit(int type, int after, ReadOnlySpan<SweepStep> profile)
    {
        for (var step = 0; step < profile.Length; step++)
        {
            var x = (int)profile[step].End;
            var load = step + 1 < profile.Length ? profile[step + 1].Load : 0;
            if (x > after && load + types[type].H <= outerHeight)
                return x + types[type].W <= width ? x : NoPosition;
        }
        return NoPosition;
    }

    private Outcome Extend(int depth, int type, int x, Last last, ReadOnlySpan<SweepStep> profile)
    {
        OuterNodes++;
        var work = NodesPerReport * (WorkPerNode + (WorkPerType * types.Length));
        if (OuterNodes % NodesPerReport == 0 && budget.Spend(work))
            return Outcome.Stopped;
        var item = types[type];
        strips[depth] = new Strip(x, item.W, item.H);
        countsLeft[type]--;
        copies[depth] = item.Copies[countsLeft[type]];
        placedSet += singles[type];
        areaLeft -= item.Area;

        var loadBefore = x == last.X ? last.LoadBefore : LoadAt(x - 1, profile);
        var outcome = Visit(depth + 1, new Last(type, x, loadBefore), ProfileWith(depth, profile));

        areaLeft += item.Area;
        placedSet -= singles[type];
        countsLeft[type]++;
        return outcome;
    }

    /// <summary>The profile from a depth's strip on, with that strip in it.</summary>
    private ReadOnlySpan<SweepStep> ProfileWith(int depth, ReadOnlySpan<SweepStep> profile)
    {
        var (x, stripWidth, load) = strips[depth];
        while (profile[0].End <= x)
            profile = profile[1..];
        ref var steps = ref profiles[depth];
        if (steps is null || steps.Length <= profile.Length)
            steps = new SweepStep[2 * profile.Length];
        var shape = default(SweepShape) with { Across = load };
        return steps.AsSpan(0, SweepStep.Raise(profile, shape, x + stripWidth, steps));
    }

    private Outcome SearchVerticalPositions()
    {
        var verdict = vertical.Solve(strips, height, long.MaxValue, budget);
        if (verdict != Verdict.Found)
            return verdict == Verdict.None ? Outcome.NoConsistent : Outcome.Stopped;
        for (var depth = 0; depth < strips.Length; depth++)
            Layout.Set(copies[depth], strips[depth].X, vertical.Y[depth], rotated: false);
        return Outcome.Success;
    }

    /// <summary>The last copy of a placement, and the load just left of it. Left of 0 there is no room.</summary>
    private readonly record struct Last(int Type, int X, int LoadBefore);
}
