using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Geometry;

/// <summary>
/// A skyline of a few segments, left to right between two walls, in memory that the caller owns: one number for each
/// segment and wall. Neighbours differ in height.
/// </summary>
/// <remarks>
/// The searches select by arithmetic on masks, which are all ones for true and 0 for false. Which segment wins is
/// close to random, and a branch would miss.
/// </remarks>
internal ref struct FlatSkyline(ref long memory, int count)
{
    /// <summary>The height of the strip's sides.</summary>
    public const int Wall = int.MaxValue;

    private readonly ref long first = ref memory;

    /// <summary>The number of segments, which stand at 1 to Count. The walls are 0 and Count + 1.</summary>
    public int Count { get; private set; } = count;

    /// <summary>Writes an empty strip, which has one segment.</summary>
    public static void Clear(Span<long> memory, int width)
    {
        memory[0] = Corner.Of(0, Wall);
        memory[1] = Corner.Of(0, 0);
        memory[2] = Corner.Of(width, Wall);
    }

    public readonly int X(int segment) => Corner.X(At(segment));

    public readonly int Y(int segment) => Corner.Y(At(segment));

    /// <summary>The lowest segment, and the leftmost of those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Lowest()
    {
        var lowestCorner = At(1);
        long lowest = 1;
        for (var segment = 2; segment <= Count; segment++)
        {
            var difference = At(segment) - lowestCorner;
            var isLower = Branchless.MaskIfNegative(difference);
            lowestCorner += difference & isLower;
            lowest += (segment - lowest) & isLower;
        }
        return (int)lowest;
    }

    /// <summary>
    /// The narrowest segment that is lower than both of its neighbours and than the ceiling, or 1 if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NarrowestValley(int ceiling)
    {
        var narrowest = Valley.None;
        for (var segment = 1; segment <= Count; segment++)
        {
            var y = Y(segment);
            var isValley = Branchless.MaskIfAllNegative(y - Y(segment - 1), y - Y(segment + 1), y - ceiling);
            var valley = Valley.Of(X(segment + 1) - X(segment), segment);
            var difference = (valley - narrowest) & isValley;
            narrowest += difference & Branchless.MaskIfNegative(difference);
        }
        return Valley.Segment(narrowest);
    }

    /// <summary>Raises a whole segment, and joins it to the neighbours that it is then level with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int segment, int y)
    {
        var joinsLeft = Y(segment - 1) == y ? 1 : 0;
        var joinsRight = Y(segment + 1) == y ? 1 : 0;
        At(segment) = Corner.Of(X(segment), y);
        var gone = joinsLeft + joinsRight;
        if (gone == 0)
            return;

        // Of the segments that join, the leftmost stays, and all that follow them move up to it.
        Count -= gone;
        for (var later = segment + 1 - joinsLeft; later <= Count + 1; later++)
            At(later) = At(later + gone);
    }

    /// <summary>Raises part of a segment, at its left or right end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RaiseEnd(int segment, bool atLeft, int width, int y)
    {
        var old = At(segment);
        var raisedRightEnd = Corner.Of(X(segment + 1) - width, y);
        var neighbour = atLeft ? segment - 1 : segment + 1;
        if (Y(neighbour) == y)
        {
            // The raised part joins the neighbour, so only the border between the two moves.
            var border = atLeft ? segment : segment + 1;
            At(border) = atLeft ? Corner.MovedRight(old, width) : raisedRightEnd;
            return;
        }

        // The segment splits in two.
        Count++;
        for (var later = Count; later > segment; later--)
            At(later + 1) = At(later);
        At(segment) = atLeft ? Corner.Of(Corner.X(old), y) : old;
        At(segment + 1) = atLeft ? Corner.MovedRight(old, width) : raisedRightEnd;
    }

    /// <summary>Raises the part of a segment that lies between two x's, which may add two segments.</summary>
    public void RaiseBetween(int segment, int left, int right, int y)
    {
        var reachesLeft = left <= X(segment);
        var reachesRight = right >= X(segment + 1);
        if (reachesLeft && reachesRight)
        {
            Raise(segment, y);
        }
        else if (reachesLeft || reachesRight)
        {
            RaiseEnd(segment, reachesLeft, reachesLeft ? right - X(segment) : X(segment + 1) - left, y);
        }
        else
        {
            for (var later = Count + 1; later > segment; later--)
                At(later + 2) = At(later);
            Count += 2;
            At(segment + 1) = Corner.Of(left, y);
            At(segment + 2) = Corner.Of(right, Y(segment));
        }
    }

    private readonly ref long At(int segment) => ref Unsafe.Add(ref first, segment);

    /// <summary>A segment's left end as one number, y above x, so that the least is the lowest and leftmost.</summary>
    private static class Corner
    {
        private const int XBits = 32;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static long Of(int x, int y) => ((long)y << XBits) | (uint)x;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int X(long corner) => (int)corner;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Y(long corner) => (int)(corner >> XBits);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static long MovedRight(long corner, int distance) => corner + distance;
    }

    /// <summary>A valley as one number, width above segment, so that the least is the narrowest and leftmost.</summary>
    private static class Valley
    {
        /// <summary>Wider than any valley, at segment 1.</summary>
        public const long None = (long.MaxValue & ~SegmentMask) + 1;

        private const int SegmentBits = 16;
        private const long SegmentMask = (1L << SegmentBits) - 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static long Of(int width, int segment) => ((long)width << SegmentBits) + segment;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Segment(long valley) => (int)(valley & SegmentMask);
    }
}
