namespace SppModels.Exact;

/// <summary>
/// The dominance rule of the <see cref="VerticalSearch"/>. Two items with the same conflicts are interchangeable:
/// with only their like between them, the upper could take the lower's place. So one that has been refuted in a place
/// must have an item of another kind, a spacer, between it and the one that is chosen for that place.
/// </summary>
internal static class Interchange
{
    /// <summary>Raises the refuted pieces above a spacer, and says whether the branch is worth trying.</summary>
    /// <param name="pieces">The node's pieces. Those before the chosen one that could lie here have been tried.</param>
    /// <param name="chosen">The index of the piece that the branch places.</param>
    /// <param name="childPieces">The same pieces without the chosen one.</param>
    /// <param name="height">The height to stay within.</param>
    public static bool RaiseRefuted(ReadOnlySpan<Piece> pieces, int chosen, Span<Piece> childPieces, int height)
    {
        ref readonly var piece = ref pieces[chosen];

        // It is found when it is first needed.
        var spacer = 0;
        for (var i = 0; i < chosen; i++)
        {
            ref readonly var earlier = ref pieces[i];
            if (!earlier.Rests || earlier.Lowest != piece.Lowest || !AreInterchangeable(pieces, earlier, piece))
                continue;
            if (spacer == 0)
                spacer = LeastSpacer(pieces, piece);
            if (earlier.Height == piece.Height || spacer == Piece.Never || spacer > height - piece.LowestTop)
                return false;
            childPieces[i].Lowest = piece.LowestTop + spacer;
        }
        return true;
    }

    private static int LeastSpacer(ReadOnlySpan<Piece> pieces, in Piece piece)
    {
        var spacer = Piece.Never;
        foreach (ref readonly var other in pieces)
        {
            if (other.Height < spacer && other.ConflictsWith(piece) && !AreInterchangeable(pieces, other, piece))
                spacer = other.Height;
        }
        return spacer;
    }

    private static bool AreInterchangeable(ReadOnlySpan<Piece> pieces, in Piece a, in Piece b)
    {
        if (a.First == b.First && a.End == b.End)
            return true;
        if (!a.ConflictsWith(b))
            return false;
        foreach (ref readonly var other in pieces)
        {
            if (other.ConflictsWith(a) != other.ConflictsWith(b))
                return false;
        }
        return true;
    }
}
