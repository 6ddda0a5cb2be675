using System.Runtime.CompilerServices;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// SMP's outer phase (Grandcolas and Pinto): it lists the ways to give every copy an x such that no column is
/// loaded above a height. At each position, from the left, it chooses the copies that start there, and then moves
/// on to the next right side. The stack is its own, so the search can be as deep as it likes, and can pause.
/// </summary>
/// <remarks>
/// <para>
/// <b>Nothing is missed.</b> A packing pushed to the left has each x at 0 or at a right side, and the tree holds
/// all such placements. Every rule below cuts only subtrees that hold no solution of the relaxation at all, so all
/// of those are listed, canonical or not. This goes by induction in the order of the search.
/// </para>
/// <para>
/// For the waste bounds that is plain. The other rules say: "a solution here could have a copy moved left, to the
/// previous position". That gives a solution in which more starts at that position, and such branches come
/// earlier. So the rules apply only while no solution has been found since the search entered that position.
/// Until then the search is of canonical placements alone; afterwards the later positions open up by themselves.
/// A subtree that ends with no solution therefore has none, which makes it safe to remember, whereas one that
/// only lacked y's has counted a solution and is never stored.
/// </para>
/// </remarks>
internal sealed class OuterSearch
{
    /// <summary>The first length of the arrays that grow with the stack.</summary>
    private const int FirstCapacity = 256;

    /// <summary>
    /// Recent failures are the likeliest to apply, and reading a long chain costs more than it saves.
    /// </summary>
    private const int MostCompared = 16;

    private readonly int width;
    private readonly int height;

    // By type, largest area first.
    private readonly ItemType[] types;
    private readonly int[] widths;
    private readonly int[] heights;
    private readonly int[] countsLeft;
    private readonly ItemSet[] singles;

    // By copy, in the order of placing.
    private readonly int[] placedXs;
    private readonly int[] placedTypes;

    private readonly RoomCheck? roomCheck;
    private readonly FailureMemory? memory;
    private readonly TreeShare.Walker? walker;
    private readonly OuterNode[] stack;

    /// <summary>The profiles of the nodes on the stack, one after another.</summary>
    private Step[] steps = new Step[FirstCapacity];

    /// <summary>For each position on the stack and each type: the sums of the heights from that type on.</summary>
    private SmallSums[] laterSums = new SmallSums[FirstCapacity];

    private ItemSet placedSet;
    private long areaLeft;
    private int depth;
    private int placed;
    private long solutions;

    /// <param name="problem">Copies that cannot turn and are no taller than the height.</param>
    /// <param name="height">The most load on a column.</param>
    /// <param name="options">Which pruning to use.</param>
    /// <param name="share">If given, this search does only its share of the tree.</param>
    public OuterSearch(Problem problem, int height, SmpOptions options, TreeShare? share = null)
    {
        width = problem.Width;
        this.height = height;
        var largestFirst = Ordering.Descending(problem.Types.Length, type => problem.Types[type].Area);
        types = Array.ConvertAll(largestFirst, type => problem.Types[type]);
        widths = Array.ConvertAll(types, type => type.W);
        heights = Array.ConvertAll(types, type => type.H);
        countsLeft = Array.ConvertAll(types, type => type.Count);
        singles = ItemSet.Singles(countsLeft, out var fieldsFit);
        placedXs = new int[problem.Count];
        placedTypes = new int[problem.Count];
        areaLeft = (long)problem.Area;

        roomCheck = RoomCheck.For(types, (width, height), options);
        if (options.MemoryBytes > 0 && fieldsFit)
            memory = new FailureMemory(options.MemoryBytes, MostCompared);
        if (share is not null)
            walker = new TreeShare.Walker(share);

        // Each copy adds a node, and at most one position.
        stack = new OuterNode[(2 * problem.Count) + 2];
        var slack = ((decimal)width * height) - problem.Area;
        stack[0] = new OuterNode
        {
            Free = height,
            Slack = (long)slack,
            PlacedType = OuterNode.NoType,
            SolutionsBefore = OuterNode.NoCount,
        };
        var rootIsOpen = slack >= 0 && Enter(ref stack[0]);
        depth = rootIsOpen ? 0 : -1;
    }

    public long Nodes { get; private set; }

    /// <summary>Goes on to the next solution of the relaxation, for at most so many nodes.</summary>
    public Verdict Next(long nodes)
    {
        var limit = Nodes + nodes;
        while (depth >= 0)
        {
            if (Nodes >= limit)
                return Verdict.GaveUp;
            ref var node = ref stack[depth];
            if (node.NextType == OuterNode.Exhausted)
            {
                Leave();
                continue;
            }
            var type = NextTypeToStart(node);
            if (type == widths.Length || MustWaste(node, type))
            {
                node.NextType = OuterNode.Exhausted;
                Advance(node);
                continue;
            }
            node.NextType = type + 1;
            Place(node, type);
            if (placed == placedXs.Length)
            {
                solutions++;
                stack[depth].NextType = OuterNode.Exhausted;
                return Verdict.Found;
            }
        }
        return Verdict.None;
    }

    /// <summary>Writes the solution just found, in the order of placing, which is from the left.</summary>
    public void Read(Span<Strip> strips, Span<int> copies)
    {
        // No copy is left, so the counts are all 0, and can number each type's copies for a moment.
        for (var i = 0; i < placed; i++)
        {
            var type = placedTypes[i];
            strips[i] = new Strip(placedXs[i], widths[type], heights[type]);
            copies[i] = types[type].Copies[countsLeft[type]];
            countsLeft[type]++;
        }
        Array.Clear(countsLeft);
    }

    /// <summary>After a solution, skips all others that begin with the same so many copies.</summary>
    public void Abandon(int prefix)
    {
        while (placed >= prefix && (walker is null || stack[depth].IsClaimed))
            Leave();
    }

    /// <summary>The next type of which a copy may start at the node, or the number of types if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextTypeToStart(in OuterNode node)
    {
        // A copy that fits in the gap left at the previous position could start there.
        var gap = node.SolutionsBefore == solutions ? node.GapBefore : 0;

        // The three tests are joined by | and not ||, so that they make one branch.
        var type = node.NextType;
        while (type < widths.Length && (countsLeft[type] == 0 | heights[type] > node.Free | heights[type] <= gap))
            type++;
        return type;
    }

    /// <summary>Whether the types from this one on must leave more than the slack free at this position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MustWaste(in OuterNode node, int type) =>
        roomCheck is not null
        && node.Free < SmallSums.Limit
        && (long)laterSums[node.FirstSums + type].Shortfall(node.Free) * node.LeastAdvance > node.Slack;

    /// <summary>Pushes the child in which one more copy of a type starts at the node's position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(in OuterNode node, int type)
    {
        Nodes++;
        var copyWidth = widths[type];
        var copyHeight = heights[type];
        var endStep = AppendProfileWith(node, node.X + copyWidth, copyHeight);
        depth++;

        // Changed in place: building the child elsewhere and copying it in stalls on the stores just made.
        ref var child = ref stack[depth];
        child = node;
        child.Free -= copyHeight;
        child.NextType = type;
        child.PlacedType = type;
        child.FirstStep = node.EndStep;
        child.EndStep = endStep;
        placedXs[placed] = node.X;
        placedTypes[placed] = type;
        placed++;
        areaLeft -= (long)copyWidth * copyHeight;
        placedSet += singles[type];
        countsLeft[type]--;
    }

    /// <summary>
    /// Writes, just after the node's profile, that profile with more load as far as a right side. Returns its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AppendProfileWith(in OuterNode node, int rightSide, int load)
    {
        var read = node.FirstStep;
        var end = node.EndStep;
        var write = end;
        var needed = (2 * end) + 2;
        if (needed > steps.Length)
            Array.Resize(ref steps, 2 * needed);
        var all = steps;

        // The steps that end before the right side rise.
        for (; read < end && all[read].End < rightSide; read++)
        {
            all[write] = new Step(all[read].End, all[read].Load + load);
            write++;
        }

        // The step that holds it rises only that far, and is gone if it ends there too.
        var loadUnder = read < end ? all[read].Load : 0;
        all[write] = new Step(rightSide, loadUnder + load);
        write++;
        if (read < end && all[read].End == rightSide)
            read++;

        for (; read < end; read++)
        {
            all[write] = all[read];
            write++;
        }
        return write;
    }

    /// <summary>Pushes the child in which nothing more starts at the node's position, unless it is ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(in OuterNode node)
    {
        if (node.FirstStep == node.EndStep)
            return;
        var nextX = steps[node.FirstStep].End;
        var gapWidth = nextX - node.X;
        var slack = node.Slack - ((long)node.Free * gapWidth);
        if (slack < 0)
            return;

        // A copy that fits wholly in the gap could lie there, and not further right.
        if (node.Free > 0 && node.SolutionsAtEntry == solutions && AnyCopyFits(gapWidth, node.Free))
            return;
        Nodes++;
        var firstStep = node.FirstStep + 1;
        var load = firstStep < node.EndStep ? steps[firstStep].Load : 0;
        ref var child = ref stack[depth + 1];
        child = new OuterNode
        {
            X = nextX,
            Free = height - load,
            PlacedType = OuterNode.NoType,
            FirstStep = firstStep,
            EndStep = node.EndStep,
            Slack = slack,
            GapBefore = node.Free,
            SolutionsBefore = node.SolutionsAtEntry,
            SolutionsAtEntry = solutions,
            FirstSums = node.FirstSums + widths.Length,
            IsClaimed = node.IsClaimed,
        };
        if (Enter(ref child))
            depth++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AnyCopyFits(int gapWidth, int gapHeight)
    {
        for (var type = widths.Length - 1; type >= 0; type--)
        {
            if (countsLeft[type] > 0 & heights[type] <= gapHeight & widths[type] <= gapWidth)
                return true;
        }
        return false;
    }

    /// <summary>Says whether a new position may lead to a solution, and prepares it.</summary>
    private bool Enter(ref OuterNode node)
    {
        // The mirror image of a packing is one too, so the first copy of the largest type may stay in the left half.
        // Moving copies left keeps that so.
        if (countsLeft[0] == types[0].Count && 2L * node.X > width - widths[0])
            return false;
        var (narrowest, anyTooWide) = SurveyCopiesLeft(node);
        var profile = ProfileOf(node);
        node.LeastAdvance = profile.IsEmpty ? narrowest : Math.Min(narrowest, profile[0].End - node.X);
        if (anyTooWide)
            return false;
        if (roomCheck is not null && !roomCheck.Admits(node.X, profile, countsLeft, areaLeft))
            return false;

        // In the top of a shared tree all threads must see the same, and none may rely on earlier branches.
        if (walker is not null && !node.IsClaimed)
        {
            if (placed < TreeShare.Depth)
            {
                node.SolutionsAtEntry = OuterNode.NoCount;
                return true;
            }
            node.IsClaimed = walker.Claim();
            if (!node.IsClaimed)
                return false;
        }
        return memory is null || !memory.Refutes(placedSet, node.X, profile);
    }

    /// <summary>
    /// In one pass over the types, fills a new position's <see cref="laterSums"/>, finds the least width left, and
    /// checks that every copy left can still start there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Narrowest, bool AnyTooWide) SurveyCopiesLeft(in OuterNode node)
    {
        var needed = node.FirstSums + widths.Length;
        if (needed > laterSums.Length)
            Array.Resize(ref laterSums, 2 * needed);
        var later = laterSums.AsSpan(node.FirstSums, widths.Length);
        var sums = SmallSums.OfNothing;
        var widthLeft = width - node.X;
        var narrowest = widthLeft;
        var tooWide = 0;
        for (var type = later.Length - 1; type >= 0; type--)
        {
            var count = countsLeft[type];
            var present = Branchless.MaskIfPositive(count);
            var copyWidth = widths[type];
            tooWide |= present & Branchless.MaskIfLess(widthLeft, copyWidth);
            narrowest = Branchless.MinIf(present, narrowest, copyWidth);

            // Only a type's further copies take a branch.
            var copyHeight = heights[type];
            sums = sums.WithIf(present & Branchless.MaskIfLess(copyHeight, SmallSums.Limit), copyHeight);
            for (; count > 1 && copyHeight < SmallSums.Limit; count--)
                sums = sums.With(copyHeight);
            later[type] = sums;
        }
        return (narrowest, tooWide != 0);
    }

    /// <summary>Pops a node. A position is remembered as a failure if no solution was found under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave()
    {
        ref var node = ref stack[depth];
        depth--;
        var type = node.PlacedType;
        if (type != OuterNode.NoType)
        {
            placed--;
            areaLeft += (long)widths[type] * heights[type];
            placedSet -= singles[type];
            countsLeft[type]++;
        }
        else if (node.SolutionsAtEntry == solutions)
        {
            memory?.Add(placedSet, node.X, ProfileOf(node));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Step> ProfileOf(in OuterNode node) =>
        steps.AsSpan(node.FirstStep, node.EndStep - node.FirstStep);
}
