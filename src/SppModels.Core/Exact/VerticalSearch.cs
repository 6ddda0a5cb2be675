using System.Runtime.CompilerServices;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Given every item's x, finds y's within a height or shows that there are none: search-P_y of Grandcolas and
/// Pain-Barre, §2.2. SMP, PVS and the Benders loop share it.
/// </summary>
/// <remarks>
/// If there is a packing, there is one in which every item rests on the floor or on another item, and only
/// those are sought. On the lowest segment of the profile, the search tries each item as the leftmost that rests
/// there, and then that none does. Columns are the maximal sets of items that overlap in x, so two items
/// conflict exactly if they share one. Each node has its own copy of the profile and of the items left, with
/// their minimal positions, in one arena.
/// </remarks>
internal sealed class VerticalSearch
{
    private const int Never = int.MaxValue;

    private Piece[] pieces = [];
    private int[] profiles = [];
    private long[] keys = [];
    private int[] scratch = [];
    private int[] positions = [];
    private int columns;
    private int height;
    private long nodeLimit;
    private Budget? budget;

    /// <summary>The nodes of all searches so far.</summary>
    public long Nodes { get; private set; }

    /// <summary>Each item's y, after a search that found them.</summary>
    public ReadOnlySpan<int> Y => positions;

    /// <param name="items">The items. Among those with the same left side, earlier ones are tried first.</param>
    /// <param name="height">At most <see cref="Limits.Size"/>.</param>
    /// <param name="nodes">The most nodes to spend.</param>
    /// <param name="budget">When it expires, the search gives up.</param>
    public Verdict Solve(ReadOnlySpan<Strip> items, int height, long nodes, Budget budget)
    {
        (this.height, this.budget, nodeLimit) = (height, budget, Nodes + Math.Min(nodes, long.MaxValue / 2));
        var n = items.Length;
        if (n == 0)
            return Verdict.Found;
        if (positions.Length < n)
            (positions, keys, scratch, pieces) = (new int[n], new long[2 * n], new int[(2 * n) + 1], new Piece[8 * n]);
        FindColumns(items);
        Reserve(n, columns);
        profiles.AsSpan(0, columns).Fill(Solid(0));
        return Visit(0, n, 0);
    }

    // A profile entry is a height, and in its lowest bit whether an item's top or the floor lies there.
    private static int Solid(int y) => (y << 1) | 1;

    private static int Hollow(int y) => y << 1;

    private static bool Conflict(in Piece a, in Piece b) => a.First < b.End && b.First < a.End;

    /// <summary>Fills the root's pieces, in order of first column. A column closes at the first right side after a left side.</summary>
    private void FindColumns(ReadOnlySpan<Strip> items)
    {
        var sides = keys.AsSpan(0, 2 * items.Length);
        for (var i = 0; i < items.Length; i++)
            (sides[2 * i], sides[(2 * i) + 1]) = (
                ((long)items[i].X << 32) | (1L << 31) | (uint)i,
                ((long)(items[i].X + items[i].W) << 32) | (uint)i
            );
        sides.Sort();
        var (count, opened) = (0, false);
        columns = 0;
        foreach (var side in sides)
        {
            var i = (int)side & int.MaxValue;
            if ((int)side < 0)
            {
                (pieces[count], scratch[i], opened) = (
                    new Piece
                    {
                        Item = i,
                        First = columns,
                        Height = items[i].H,
                    },
                    count++,
                    true
                );
                continue;
            }
            (columns, opened) = (columns + (opened ? 1 : 0), false);
            pieces[scratch[i]].End = columns;
        }
    }

    private void Reserve(int pieceCount, int profileCount)
    {
        if (pieces.Length < pieceCount)
            Array.Resize(ref pieces, 2 * pieceCount);
        if (profiles.Length < profileCount)
            Array.Resize(ref profiles, 2 * profileCount);
    }

    /// <summary>Solves the pieces from start to end over a profile. Each part that conflicts with no other is solved alone.</summary>
    private Verdict Visit(int start, int end, int profile)
    {
        if (start == end)
            return Verdict.Found;
        if (
            ++Nodes > nodeLimit
            || ((Nodes & 63) == 0 && budget!.Spend(64 * (100 + (25L * (end - start)))))
            || !RuntimeHelpers.TryEnsureSufficientExecutionStack()
        )
            return Verdict.GaveUp;
        var all = pieces.AsSpan(start, end - start);
        if (!RaiseMinimalPositions(all, profiles.AsSpan(profile, columns)) || ExceedsHeight(all))
            return Verdict.None;
        for (int from = start, to = start, reach = 0; from < end; from = to)
        {
            do reach = Math.Max(reach, pieces[to++].End);
            while (to < end && pieces[to].First < reach);
            if (Branch(from, to, pieces[from].First, reach, profile, end) is not Verdict.Found and var verdict)
                return verdict;
        }
        return Verdict.Found;
    }

    /// <summary>
    /// An item lies no lower than the profile under it. If nothing solid is at that height, it must rest on
    /// another of the items left, so no lower than the lowest stack that can support it. Says whether all have one.
    /// </summary>
    private bool RaiseMinimalPositions(Span<Piece> all, ReadOnlySpan<int> profile)
    {
        var waiting = 0;
        for (var k = 0; k < all.Length; k++)
        {
            ref var piece = ref all[k];
            var under = 0;
            foreach (var entry in profile[piece.First..piece.End])
                under = Math.Max(under, entry);
            piece.Lowest = Math.Max(piece.Lowest, under >> 1);
            piece.Rests = under == Solid(piece.Lowest);
            if (!piece.Rests)
                scratch[waiting++] = k;
        }

        // Dijkstra's algorithm over "rests on". The keys are the lowest supports found.
        for (var w = 0; w < waiting; w++)
        {
            var support = Never;
            foreach (ref readonly var other in all)
            {
                if (other.Rests && Conflict(other, all[scratch[w]]))
                    support = Math.Min(support, other.Lowest + other.Height);
            }
            keys[w] = support;
        }
        while (waiting > 0)
        {
            var next = 0;
            for (var w = 1; w < waiting; w++)
                next = keys[w] < keys[next] ? w : next;
            ref var piece = ref all[scratch[next]];
            piece.Lowest = (int)Math.Max(piece.Lowest, keys[next]);
            if (piece.Lowest > height - piece.Height)
                return false;
            (keys[next], scratch[next]) = (keys[--waiting], scratch[waiting]);
            for (var w = 0; w < waiting; w++)
            {
                if (Conflict(piece, all[scratch[w]]))
                    keys[w] = Math.Min(keys[w], piece.Lowest + piece.Height);
            }
        }
        return true;
    }

    /// <summary>In one column, stacking the items in order of their minimal positions gives the lowest possible top.</summary>
    private bool ExceedsHeight(ReadOnlySpan<Piece> all)
    {
        var order = keys.AsSpan(0, all.Length);
        for (var k = 0; k < all.Length; k++)
            order[k] = ((long)all[k].Lowest << 32) | (uint)k;
        order.Sort();
        var tops = scratch.AsSpan(0, columns);
        tops.Clear();
        foreach (var key in order)
        {
            ref readonly var piece = ref all[(int)key];
            foreach (ref var top in tops[piece.First..piece.End])
            {
                if ((top = Math.Max(top, piece.Lowest) + piece.Height) > height)
                    return true;
            }
        }
        return false;
    }

    /// <summary>Branches on the lowest segment of one connected part, which spans the columns from first to end. The arena is free from spare on.</summary>
    private Verdict Branch(int from, int to, int first, int end, int profile, int spare)
    {
        var child = profile + columns;
        Reserve(spare + to - from, child + columns);
        var left = first;
        for (var c = first + 1; c < end; c++)
            left = profiles[profile + c] >> 1 < profiles[profile + left] >> 1 ? c : left;
        int y = profiles[profile + left] >> 1,
            right = left + 1;
        while (right < end && profiles[profile + right] >> 1 == y)
            right++;
        int leftWall = left > first ? profiles[profile + left - 1] >> 1 : Never,
            rightWall = right < end ? profiles[profile + right] >> 1 : Never;

        // Where nothing rests on a stretch of the segment, the lowest item over it reaches across one of its two
        // walls, so the stretch is lost up to the lower wall.
        for (var k = from; k < to && pieces[k].First < right; k++)
        {
            var piece = pieces[k];
            if (!piece.Rests || piece.Lowest != y || !CopyWithout(k, from, to, spare))
                continue;
            Array.Copy(profiles, profile, profiles, child, columns);
            profiles.AsSpan(child + left, piece.First - left).Fill(Hollow(Math.Min(leftWall, y + piece.Height)));
            profiles.AsSpan(child + piece.First, piece.End - piece.First).Fill(Solid(y + piece.Height));
            positions[piece.Item] = y;
            if (Visit(spare, spare + to - from - 1, child) is not Verdict.None and var verdict)
                return verdict;
        }
        if (Math.Min(leftWall, rightWall) == Never)
            return Verdict.None;
        Array.Copy(pieces, from, pieces, spare, to - from);
        Array.Copy(profiles, profile, profiles, child, columns);
        profiles.AsSpan(child + left, right - left).Fill(Hollow(Math.Min(leftWall, rightWall)));
        return Visit(spare, spare + to - from, child);
    }

    /// <summary>
    /// Writes the child's items, and says whether the branch is worth trying. Two items with the same conflicts
    /// are interchangeable: with only their like between them, the upper could take the lower's place. So one that
    /// has been refuted in this place must have an item of another kind between it and the chosen one.
    /// </summary>
    private bool CopyWithout(int chosen, int from, int to, int spare)
    {
        Array.Copy(pieces, from, pieces, spare, chosen - from);
        Array.Copy(pieces, chosen + 1, pieces, spare + chosen - from, to - chosen - 1);
        var all = pieces.AsSpan(from, to - from);
        var piece = pieces[chosen];
        var spacer = 0;
        for (var k = 0; k < chosen - from; k++)
        {
            if (!all[k].Rests || all[k].Lowest != piece.Lowest || !Interchangeable(all, all[k], piece))
                continue;
            if (spacer == 0)
                spacer = LeastSpacer(all, piece);
            if (all[k].Height == piece.Height || spacer == Never || spacer > height - piece.Lowest - piece.Height)
                return false;
            pieces[spare + k].Lowest = piece.Lowest + piece.Height + spacer;
        }
        return true;
    }

    private static int LeastSpacer(ReadOnlySpan<Piece> all, in Piece piece)
    {
        var spacer = Never;
        foreach (ref readonly var other in all)
        {
            if (other.Height < spacer && Conflict(other, piece) && !Interchangeable(all, other, piece))
                spacer = other.Height;
        }
        return spacer;
    }

    private static bool Interchangeable(ReadOnlySpan<Piece> all, in Piece a, in Piece b)
    {
        if (a.First == b.First && a.End == b.End)
            return true;
        if (!Conflict(a, b))
            return false;
        foreach (ref readonly var other in all)
        {
            if (Conflict(other, a) != Conflict(other, b))
                return false;
        }
        return true;
    }

    /// <summary>An item still to place.</summary>
    private struct Piece
    {
        public int Item;

        /// <summary>Its columns are from First to End − 1.</summary>
        public int First;
        public int End;
        public int Height;

        /// <summary>Its minimal position.</summary>
        public int Lowest;

        /// <summary>Whether something solid lies under it at its minimal position.</summary>
        public bool Rests;
    }
}

/// <summary>An item whose x is fixed.</summary>
internal readonly record struct Strip(int X, int W, int H);
