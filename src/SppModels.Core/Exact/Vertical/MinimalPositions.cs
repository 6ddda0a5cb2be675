using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// The bound of the <see cref="VerticalSearch"/>: how low each piece can lie, and whether the columns then hold them.
/// </summary>
internal sealed class MinimalPositions
{
    // The pieces that rest on nothing yet, and the lowest support found for each.
    private int[] waitingPieces = [];
    private int[] supports = [];

    private long[] stackingKeys = [];
    private int[] columnTops = [];

    /// <summary>Makes room for so many pieces. They have at most as many columns.</summary>
    public void Reserve(int pieces)
    {
        if (waitingPieces.Length >= pieces)
            return;
        waitingPieces = new int[pieces];
        supports = new int[pieces];
        stackingKeys = new long[pieces];
        columnTops = new int[pieces];
    }

    /// <summary>
    /// An item lies no lower than the profile under it. If nothing solid is at that height, it must rest on
    /// another of the items left, so no lower than the lowest stack that can support it. Says whether all have one.
    /// </summary>
    public bool Raise(Span<Piece> pieces, ReadOnlySpan<ColumnLevel> profile, int height)
    {
        var waiting = RaiseToProfile(pieces, profile);

        // Dijkstra's algorithm over "rests on".
        for (var i = 0; i < waiting; i++)
            supports[i] = LowestRestingSupport(pieces, pieces[waitingPieces[i]]);
        while (waiting > 0)
        {
            var next = BestSupported(waiting);
            ref var piece = ref pieces[waitingPieces[next]];
            piece.Lowest = Math.Max(piece.Lowest, supports[next]);
            if (piece.Lowest > height - piece.Height)
                return false;
            waiting--;
            supports[next] = supports[waiting];
            waitingPieces[next] = waitingPieces[waiting];
            for (var i = 0; i < waiting; i++)
            {
                if (piece.ConflictsWith(pieces[waitingPieces[i]]))
                    supports[i] = Math.Min(supports[i], piece.LowestTop);
            }
        }
        return true;
    }

    /// <summary>
    /// In one column, stacking the items in order of their minimal positions gives the lowest possible top.
    /// </summary>
    public bool AnyColumnExceeds(ReadOnlySpan<Piece> pieces, int columns, int height)
    {
        var keys = stackingKeys.AsSpan(0, pieces.Length);
        for (var i = 0; i < pieces.Length; i++)
            keys[i] = StackingKey.Of(pieces[i].Lowest, i).Key;
        keys.Sort();
        var tops = columnTops.AsSpan(0, columns);
        tops.Clear();
        foreach (var key in keys)
        {
            ref readonly var piece = ref pieces[new StackingKey(key).Index];
            foreach (ref var top in tops[piece.First..piece.End])
            {
                var stacked = Math.Max(top, piece.Lowest) + piece.Height;
                top = stacked;
                if (stacked > height)
                    return true;
            }
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LowestRestingSupport(ReadOnlySpan<Piece> pieces, in Piece piece)
    {
        var support = Piece.Never;
        foreach (ref readonly var other in pieces)
        {
            if (other.Rests && other.ConflictsWith(piece))
                support = Math.Min(support, other.LowestTop);
        }
        return support;
    }

    /// <summary>Lists the pieces that do not rest on the profile as waiting, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RaiseToProfile(Span<Piece> pieces, ReadOnlySpan<ColumnLevel> profile)
    {
        var waiting = 0;
        for (var i = 0; i < pieces.Length; i++)
        {
            ref var piece = ref pieces[i];
            var under = ColumnLevel.Hollow(0);
            foreach (var level in profile[piece.First..piece.End])
                under = ColumnLevel.Higher(under, level);
            piece.Lowest = Math.Max(piece.Lowest, under.Y);
            piece.Rests = under.IsSolidAt(piece.Lowest);
            if (piece.Rests)
                continue;
            waitingPieces[waiting] = i;
            waiting++;
        }
        return waiting;
    }

    /// <summary>The place in the waiting list of the first piece with the lowest support.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestSupported(int waiting)
    {
        var best = 0;
        for (var i = 1; i < waiting; i++)
        {
            if (supports[i] < supports[best])
                best = i;
        }
        return best;
    }

    /// <summary>A piece, as a key that sorts by minimal position and then by index.</summary>
    private readonly record struct StackingKey(long Key)
    {
        public int Index => (int)Key;

        public static StackingKey Of(int lowest, int index) => new(((long)lowest << 32) | (uint)index);
    }
}
