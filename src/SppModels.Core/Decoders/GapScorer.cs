using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SppModels.Decoders;

/// <summary>
/// Scores many items against one gap, or one item against many gaps, a vector at a time and with no branch.
/// A key is the score above a rank that falls along the sequence, so the greatest key is the choice; it is 0
/// for an item that does not fit.
/// </summary>
/// <typeparam name="T">The lane: <see cref="short"/> where the sizes allow, else <see cref="int"/>.</typeparam>
internal readonly struct GapScorer<T>(SkylineRule rule, int narrowest)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    public const int RankBits = 11;
    public const int FirstRank = (1 << RankBits) - 1;

    private readonly Vector<T> forWidth = Points(rule.Width);
    private readonly Vector<T> forTallWall = Points(rule.TallWall);
    private readonly Vector<T> forBothWalls = Points(rule.BothWalls);
    private readonly Vector<T> forCeiling = Points(rule.Ceiling);
    private readonly Vector<T> forNoSliver = Points(rule.NoSliver);
    private readonly Vector<T> narrowest = All(narrowest);
    private readonly Vector<T> overflow = new(rule.MayOverflow ? T.MaxValue : T.Zero);

    /// <summary>A length as a lane. One too long for a lane is longer than every item, and stays so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Lane(int length) => T.CreateTruncating(Math.Min(length, int.CreateTruncating(T.MaxValue) - 1));

    /// <summary>The greatest key for a gap. An item that is used up has the width <c>T.MaxValue</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(T[] widths, T[] heights, T gap, T tall, T low, T room)
    {
        ref T w = ref MemoryMarshal.GetArrayDataReference(widths),
            h = ref MemoryMarshal.GetArrayDataReference(heights);
        Vector<T> gaps = new(gap),
            talls = new(tall),
            lows = new(low),
            rooms = new(room);
        Vector<T> ranks = All(FirstRank) - Vector<T>.Indices,
            best = Vector<T>.Zero;
        for (nuint i = 0; i < (nuint)widths.Length; i += (nuint)Vector<T>.Count, ranks -= All(Vector<T>.Count))
            best = Vector.Max(
                best,
                Keys(Vector.LoadUnsafe(ref w, i), Vector.LoadUnsafe(ref h, i), ranks, gaps, talls, lows, rooms)
            );
        return Greatest(best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Keys(
        Vector<T> w,
        Vector<T> h,
        Vector<T> rank,
        Vector<T> gap,
        Vector<T> tall,
        Vector<T> low,
        Vector<T> room
    )
    {
        var fills = Vector.Equals(w, gap);
        var key =
            rank
            + (fills & (forWidth + (Vector.Equals(h, low) & forBothWalls)))
            + (Vector.Equals(h, tall) & forTallWall)
            + (Vector.Equals(h, room) & forCeiling)
            + ((fills | Vector.LessThanOrEqual(w, gap - narrowest)) & forNoSliver);
        return Vector.AndNot(key, Vector.GreaterThan(w, gap) | Vector.GreaterThan(h, room | overflow));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> All(int value) => new(T.CreateTruncating(value));

    private static Vector<T> Points(int points) => All(points << RankBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Greatest(Vector<T> keys)
    {
        var wide =
            Vector<byte>.Count == 64
                ? Vector256.Max(keys.AsVector512().GetLower(), keys.AsVector512().GetUpper())
                : keys.AsVector256();
        var v = Vector<byte>.Count == 16 ? keys.AsVector128() : Vector128.Max(wide.GetLower(), wide.GetUpper());
        v = Vector128.Max(v, Vector128.Shuffle(v.AsInt32(), Vector128.Create(2, 3, 0, 1)).As<int, T>());
        v = Vector128.Max(v, Vector128.Shuffle(v.AsInt32(), Vector128.Create(1, 0, 3, 2)).As<int, T>());
        if (typeof(T) == typeof(short))
            v = Vector128.Max(v, (v.AsInt32() >>> 16).As<int, T>());
        return int.CreateTruncating(v.ToScalar());
    }
}
