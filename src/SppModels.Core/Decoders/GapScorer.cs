using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SppModels.Decoders;

/// <summary>
/// Scores many items against one gap, or one item against many gaps, a vector at a time and with no branch.
/// A key is the score above a rank that falls along the sequence, so the greatest key is the choice; it is
/// <see cref="NoFit"/> for an item that does not fit.
/// </summary>
/// <typeparam name="T">The lane: <see cref="short"/> where the sizes allow, else <see cref="int"/>.</typeparam>
internal readonly struct GapScorer<T>(SkylinePolicy policy, int narrowestWidth)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    public const int NoFit = 0;

    /// <summary>This leaves four bits of a <see cref="short"/> for the score.</summary>
    private const int RankBits = 11;
    private const int FirstRank = (1 << RankBits) - 1;

    private readonly Vector<T> forWidth = Points(policy.Width);
    private readonly Vector<T> forTallWall = Points(policy.TallWall);
    private readonly Vector<T> forBothWalls = Points(policy.BothWalls);
    private readonly Vector<T> forCeiling = Points(policy.Ceiling);
    private readonly Vector<T> forNoSliver = Points(policy.NoSliver);
    private readonly Vector<T> narrowest = All(narrowestWidth);

    /// <summary>Or-ed into a gap's room, this makes it endless if items may stick out, and else leaves it.</summary>
    private readonly Vector<T> overflow = new(policy.MayOverflow ? T.MaxValue : T.Zero);

    /// <summary>A length as a lane. One too long for a lane is longer than every item, and stays so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Lane(int length) => T.CreateTruncating(Math.Min(length, int.CreateTruncating(T.MaxValue) - 1));

    /// <summary>The least length of whole vectors that holds so many lanes.</summary>
    public static int Padded(int lanes) => (lanes + Vector<T>.Count - 1) / Vector<T>.Count * Vector<T>.Count;

    /// <summary>The rank of a position in the sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RankAt(int position) => T.CreateTruncating(FirstRank - position);

    /// <summary>The position in the sequence of the item that has this key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PositionOf(int key) => FirstRank - (key & FirstRank);

    /// <summary>
    /// The greatest key for a gap. The arrays must be <see cref="Padded"/>. The padding, and an item that is used up,
    /// have the width <c>T.MaxValue</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(T[] widths, T[] heights, T gapWidth, T tallWall, T lowWall, T room)
    {
        ref var firstWidth = ref MemoryMarshal.GetArrayDataReference(widths);
        ref var firstHeight = ref MemoryMarshal.GetArrayDataReference(heights);
        var gapWidths = new Vector<T>(gapWidth);
        var tallWalls = new Vector<T>(tallWall);
        var lowWalls = new Vector<T>(lowWall);
        var rooms = new Vector<T>(room);
        var ranks = All(FirstRank) - Vector<T>.Indices;
        var best = Vector<T>.Zero;
        for (nuint position = 0; position < (nuint)widths.Length; position += (nuint)Vector<T>.Count)
        {
            var width = Vector.LoadUnsafe(ref firstWidth, position);
            var height = Vector.LoadUnsafe(ref firstHeight, position);
            best = Vector.Max(best, Keys(width, height, ranks, gapWidths, tallWalls, lowWalls, rooms));
            ranks -= All(Vector<T>.Count);
        }
        return Greatest(best);
    }

    /// <summary>In each lane, the key of an item for a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Keys(
        Vector<T> width,
        Vector<T> height,
        Vector<T> rank,
        Vector<T> gapWidth,
        Vector<T> tallWall,
        Vector<T> lowWall,
        Vector<T> room
    )
    {
        // A comparison is all ones where it holds, so "comparison & points" gives the points only there.
        var fills = Vector.Equals(width, gapWidth);
        var leavesNoSliver = fills | Vector.LessThanOrEqual(width, gapWidth - narrowest);
        var key =
            rank
            + (fills & (forWidth + (Vector.Equals(height, lowWall) & forBothWalls)))
            + (Vector.Equals(height, tallWall) & forTallWall)
            + (Vector.Equals(height, room) & forCeiling)
            + (leavesNoSliver & forNoSliver);
        var tooLarge = Vector.GreaterThan(width, gapWidth) | Vector.GreaterThan(height, room | overflow);
        return Vector.AndNot(key, tooLarge);
    }

    /// <summary>The greatest lane, found by folding the vector in half until one lane is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Greatest(Vector<T> keys)
    {
        var folded = FoldTo128Bits(keys);
        var halvesSwapped = Vector128.Shuffle(folded.AsInt32(), Vector128.Create(2, 3, 0, 1));
        folded = Vector128.Max(folded, halvesSwapped.As<int, T>());
        var quartersSwapped = Vector128.Shuffle(folded.AsInt32(), Vector128.Create(1, 0, 3, 2));
        folded = Vector128.Max(folded, quartersSwapped.As<int, T>());
        if (typeof(T) == typeof(short))
        {
            var upperShorts = folded.AsInt32() >>> 16;
            folded = Vector128.Max(folded, upperShorts.As<int, T>());
        }
        return int.CreateTruncating(folded.ToScalar());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> FoldTo128Bits(Vector<T> keys)
    {
        if (Vector<T>.Count == Vector128<T>.Count)
            return keys.AsVector128();
        var folded =
            Vector<T>.Count == Vector512<T>.Count
                ? Vector256.Max(keys.AsVector512().GetLower(), keys.AsVector512().GetUpper())
                : keys.AsVector256();
        return Vector128.Max(folded.GetLower(), folded.GetUpper());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> All(int value) => new(T.CreateTruncating(value));

    private static Vector<T> Points(int points) => All(points << RankBits);
}
