using System.Numerics;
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
    private const int Advanced = int.MaxValue;

    private readonly int width;
    private readonly int height;

    // By type, largest area first.
    private readonly ItemType[] types;
    private readonly int[] ws;
    private readonly int[] hs;
    private readonly int[] counts;
    private readonly ItemSet[] singles;

    private readonly WasteBound? columns;
    private readonly WasteBound? rows;
    private readonly FailureMemory? memory;
    private readonly TreeShare? share;
    private readonly Node[] stack;
    private readonly int[] lengths;
    private readonly int[] numbers;
    private readonly int[] xs;
    private readonly int[] placedTypes;
    private Step[] steps = new Step[256];

    /// <summary>For each position on the stack and each type: the sums below 64 of the heights from that type on.</summary>
    private ulong[] laterSums = new ulong[256];

    private ItemSet placedSet;
    private long areaLeft;
    private int depth;
    private int placed;
    private long solutions;
    private long tasksSeen;
    private long ticket;

    /// <param name="problem">Copies that cannot turn and are no taller than the height.</param>
    /// <param name="height">The most load on a column.</param>
    /// <param name="options">Which pruning to use.</param>
    /// <param name="share">If given, this search does only its share of the tree.</param>
    public OuterSearch(Problem problem, int height, SmpOptions options, TreeShare? share = null)
    {
        (width, this.height, this.share) = (problem.Width, height, share);
        types = Array.ConvertAll(Ordering.Descending(problem.Types.Length, t => problem.Types[t].Area), t =>
            problem.Types[t]
        );
        (ws, hs, counts) = (
            Array.ConvertAll(types, type => type.W),
            Array.ConvertAll(types, type => type.H),
            Array.ConvertAll(types, type => type.Count)
        );
        columns = options.Waste == SmpWaste.Off ? null : new WasteBound(hs, ws, counts, height, options.Scales);
        rows = options.Waste == SmpWaste.Both ? new WasteBound(ws, hs, counts, width, options.Scales) : null;

        // If the types' fields do not fit an item set, there is no memory.
        singles = new ItemSet[types.Length];
        var bits = 0;
        for (var t = 0; t < types.Length; t++)
        {
            var field = BitOperations.Log2((uint)counts[t]) + 1;
            bits = bits < 64 && bits + field > 64 ? 64 : bits;
            singles[t] = bits < 64 ? new ItemSet(1UL << bits, 0) : new ItemSet(0, 1UL << (bits - 64));
            bits += field;
        }
        memory = options.MemoryBytes > 0 && bits <= 128 ? new FailureMemory(options.MemoryBytes) : null;

        var n = problem.Count;
        (stack, lengths, numbers, xs, placedTypes) = (
            new Node[(2 * n) + 2],
            new int[n + 1],
            new int[n + 1],
            new int[n],
            new int[n]
        );
        var slack = ((decimal)width * height) - problem.Area;
        areaLeft = (long)problem.Area;
        stack[0] = new Node
        {
            Free = height,
            Slack = (long)slack,
            Placed = -1,
            SolutionsBefore = -1,
        };
        depth = slack >= 0 && Enter(ref stack[0]) ? 0 : -1;
    }

    public long Nodes { get; private set; }

    /// <summary>Goes on to the next solution of the relaxation, for at most so many nodes.</summary>
    public Verdict Next(long nodes)
    {
        for (var limit = Nodes + nodes; depth >= 0; )
        {
            if (Nodes >= limit)
                return Verdict.GaveUp;
            ref var node = ref stack[depth];
            if (node.Next == Advanced)
            {
                Leave();
                continue;
            }

            // A copy that fits in the gap left at the previous position could start there.
            var leastHeight = node.SolutionsBefore == solutions ? node.GapBefore : 0;
            var t = node.Next;
            while (t < ws.Length && (counts[t] == 0 | hs[t] > node.Free | hs[t] <= leastHeight))
                t++;
            if (t == ws.Length || MustWaste(node, t))
            {
                node.Next = Advanced;
                Advance(ref node);
                continue;
            }
            node.Next = t + 1;
            Place(ref node, t);
            if (placed == xs.Length)
            {
                solutions++;
                stack[depth].Next = Advanced;
                return Verdict.Found;
            }
        }
        return Verdict.None;
    }

    /// <summary>Writes the solution just found, in the order of placing, which is from the left.</summary>
    public void Read(Span<Strip> strips, Span<int> copies)
    {
        for (var k = 0; k < placed; k++)
        {
            var t = placedTypes[k];
            (strips[k], copies[k]) = (new Strip(xs[k], ws[t], hs[t]), types[t].Copies[counts[t]++]);
        }
        Array.Clear(counts);
    }

    /// <summary>After a solution, skips all others that begin with the same so many copies.</summary>
    public void Abandon(int prefix)
    {
        while (placed >= prefix && (share is null || stack[depth].IsShared))
            Leave();
    }

    /// <summary>Whether what the types from this one on must leave free at this position is more than the slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MustWaste(in Node node, int t) =>
        columns is not null
        && node.Free < 64
        && (long)BitOperations.LeadingZeroCount(laterSums[node.Sums + t] << (63 - node.Free)) * node.LeastAdvance
            > node.Slack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(ref Node node, int t)
    {
        Nodes++;
        int end = node.X + ws[t],
            h = hs[t],
            from = node.FirstStep,
            last = node.EndStep,
            to = last;
        if ((2 * last) + 2 > steps.Length)
            Array.Resize(ref steps, (4 * last) + 4);
        var profile = steps;
        for (; from < last && profile[from].End < end; from++)
            profile[to++] = new Step(profile[from].End, profile[from].Load + h);
        profile[to++] = new Step(end, h + (from < last ? profile[from].Load : 0));
        for (from += from < last && profile[from].End == end ? 1 : 0; from < last; from++)
            profile[to++] = profile[from];
        stack[++depth] = node with { Free = node.Free - h, Next = t, Placed = t, FirstStep = last, EndStep = to };
        (xs[placed], placedTypes[placed]) = (node.X, t);
        (placed, areaLeft, placedSet) = (placed + 1, areaLeft - ((long)ws[t] * h), placedSet + singles[t]);
        counts[t]--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(ref Node node)
    {
        if (node.FirstStep == node.EndStep)
            return;
        var x = steps[node.FirstStep].End;
        var slack = node.Slack - ((long)node.Free * (x - node.X));
        if (slack < 0)
            return;

        // A copy that fits wholly in the gap could lie there, and not further right.
        for (var t = ws.Length - 1; node.Free > 0 && node.SolutionsAtEntry == solutions && t >= 0; t--)
        {
            if (counts[t] > 0 & hs[t] <= node.Free & ws[t] <= x - node.X)
                return;
        }
        Nodes++;
        ref var next = ref stack[depth + 1];
        next = new Node
        {
            X = x,
            Free = height - (node.FirstStep + 1 < node.EndStep ? steps[node.FirstStep + 1].Load : 0),
            Placed = -1,
            FirstStep = node.FirstStep + 1,
            EndStep = node.EndStep,
            Slack = slack,
            GapBefore = node.Free,
            SolutionsBefore = node.SolutionsAtEntry,
            SolutionsAtEntry = solutions,
            Sums = node.Sums + ws.Length,
            IsShared = node.IsShared,
        };
        if (Enter(ref next))
            depth++;
    }

    /// <summary>Says whether a new position may lead to a solution, and prepares it.</summary>
    private bool Enter(ref Node node)
    {
        // The mirror image of a packing is one too, so the first copy of the largest type may stay in the left half.
        // Moving copies left keeps that so.
        if (counts[0] == types[0].Count && 2L * node.X > width - ws[0])
            return false;
        if (node.Sums + ws.Length > laterSums.Length)
            Array.Resize(ref laterSums, 2 * (node.Sums + ws.Length));
        var later = laterSums.AsSpan(node.Sums, ws.Length);
        ulong sums = 1;
        int room = width - node.X,
            tooWide = 0,
            narrowest = room;
        for (var t = later.Length - 1; t >= 0; t--)
        {
            int count = counts[t],
                present = -count >> 31;
            tooWide |= (room - ws[t]) & present;
            narrowest += (ws[t] - narrowest) & ((ws[t] - narrowest) >> 31) & present;
            for (
                sums |= (sums << hs[t]) & (ulong)(long)(present & ((hs[t] - 64) >> 31));
                count > 1 && hs[t] < 64;
                count--
            )
                sums |= sums << hs[t];
            later[t] = sums;
        }
        var profile = steps.AsSpan(node.FirstStep, node.EndStep - node.FirstStep);
        node.LeastAdvance = profile.IsEmpty ? narrowest : Math.Min(narrowest, profile[0].End - node.X);
        if (tooWide < 0 || (columns is not null && !HasRoom(node.X, profile)))
            return false;

        // In the top of a shared tree all threads must see the same, and none may rely on earlier branches.
        if (share is not null && !node.IsShared)
        {
            if (placed < TreeShare.Depth)
            {
                node.SolutionsAtEntry = -1;
                return true;
            }
            if (!(node.IsShared = Claim()))
                return false;
        }
        return memory is null || !memory.Refutes(placedSet, node.X, profile);
    }

    private bool Claim()
    {
        if (++tasksSeen > ticket)
            ticket = share!.NextTicket();
        return tasksSeen == ticket;
    }

    /// <summary>The waste bounds: by columns, and then by the rows of what the columns can use, so that no waste counts twice.</summary>
    private bool HasRoom(int x, ReadOnlySpan<Step> profile)
    {
        var (count, from) = (0, x);
        foreach (var step in profile)
        {
            (lengths[count], numbers[count], from) = (height - step.Load, step.End - from, step.End);
            count++;
        }
        if (from < width)
            (lengths[count], numbers[count++]) = (height, width - from);
        Span<int> free = lengths.AsSpan(0, count),
            wide = numbers.AsSpan(0, count);
        if (!columns!.Admits(counts, free, wide, areaLeft))
            return false;
        if (rows is null)
            return true;
        for (int k = 0, below = 0; k < count; k++)
        {
            var (top, span) = (free[k], wide[k]);
            (free[k], wide[k]) = (width - x, top - below);
            (x, below) = (x + span, top);
        }
        free.Reverse();
        wide.Reverse();
        return rows.Admits(counts, free, wide, areaLeft);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave()
    {
        ref var node = ref stack[depth--];
        if (node.Placed is >= 0 and var t)
        {
            (placed, areaLeft, placedSet) = (placed - 1, areaLeft + ((long)ws[t] * hs[t]), placedSet - singles[t]);
            counts[t]++;
        }
        else if (node.SolutionsAtEntry == solutions)
        {
            memory?.Add(placedSet, node.X, steps.AsSpan(node.FirstStep, node.EndStep - node.FirstStep));
        }
    }

    private struct Node
    {
        public long Slack;

        /// <summary>The count of solutions when the search entered this position, and the one before it.</summary>
        public long SolutionsAtEntry;
        public long SolutionsBefore;

        public int X;

        /// <summary>The height still free at X, and the height that was left free at the position before.</summary>
        public int Free;
        public int GapBefore;

        /// <summary>The next position is at least this much further on.</summary>
        public int LeastAdvance;

        /// <summary>The type placed to reach this node, or -1 for a new position.</summary>
        public int Placed;

        /// <summary>The next type to try. Types at one position come in order, so no set is tried twice.</summary>
        public int Next;

        public int FirstStep;
        public int EndStep;
        public int Sums;

        /// <summary>Whether the node lies in a subtree that this thread has claimed.</summary>
        public bool IsShared;
    }
}
