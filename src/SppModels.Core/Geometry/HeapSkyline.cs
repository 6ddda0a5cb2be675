using System.Runtime.CompilerServices;

namespace SppModels.Geometry;

/// <summary>
/// A skyline of any length: a linked list of segments, and a heap that gives the lowest and leftmost in O(log n).
/// </summary>
internal sealed class HeapSkyline(int placements)
{
    /// <summary>The height of the strip's sides.</summary>
    public const long Wall = long.MaxValue;

    // The segments of an empty strip. Each placement adds at most one more.
    private const int LeftSide = 0;
    private const int RightSide = 1;
    private const int Ground = 2;
    private const int FirstAdded = 3;

    /// <summary>The height of a segment that has left the list. No entry of the heap has it.</summary>
    private const long Unlinked = -1;

    private readonly Segment[] segments = new Segment[FirstAdded + placements];

    /// <summary>It keeps outdated entries, which <see cref="Lowest"/> skips.</summary>
    private readonly PriorityQueue<int, Corner> heap = new();

    private int used;

    public void Clear(int width)
    {
        heap.Clear();
        segments[LeftSide] = new Segment { Y = Wall, Next = Ground };
        segments[RightSide] = new Segment
        {
            X = width,
            Y = Wall,
            Previous = Ground,
        };
        segments[Ground] = new Segment { Previous = LeftSide, Next = RightSide };
        used = FirstAdded;
        Enter(Ground);
    }

    /// <summary>The lowest segment, which must be raised before the next call.</summary>
    public int Lowest()
    {
        while (true)
        {
            heap.TryDequeue(out var segment, out var corner);
            if (segments[segment].Y == corner.Y)
                return segment;
        }
    }

    public int X(int segment) => segments[segment].X;

    public long Y(int segment) => segments[segment].Y;

    public int Width(int segment) => segments[segments[segment].Next].X - segments[segment].X;

    public long LeftWall(int segment) => segments[segments[segment].Previous].Y;

    public long RightWall(int segment) => segments[segments[segment].Next].Y;

    /// <summary>Raises a segment, or so much of its left or right end, and joins what is then level.</summary>
    public void Raise(int segment, bool atLeft, int width, long y)
    {
        if (width < Width(segment))
        {
            // The part that stays low goes back on the heap.
            var leftWidth = atLeft ? width : Width(segment) - width;
            var rightPart = Split(segment, leftWidth);
            Enter(atLeft ? rightPart : segment);
            segment = atLeft ? segment : rightPart;
        }
        segments[segment].Y = y;
        if (RightWall(segment) == y)
            Unlink(segments[segment].Next);
        if (LeftWall(segment) == y)
            Unlink(segment);
        else
            Enter(segment);
    }

    /// <summary>Raises the part of a segment that lies between two x's, which may add two segments.</summary>
    public void RaiseBetween(int segment, long left, long right, long y)
    {
        if (left > X(segment))
        {
            var rightPart = Split(segment, (int)(left - X(segment)));
            Enter(segment);
            segment = rightPart;
        }
        Raise(segment, atLeft: true, (int)Math.Min(right - X(segment), Width(segment)), y);
    }

    /// <summary>Cuts a segment in two. It keeps the left part, and the right one is returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Split(int segment, int leftWidth)
    {
        var added = used;
        used++;
        var old = segments[segment];
        segments[added] = new Segment
        {
            X = old.X + leftWidth,
            Y = old.Y,
            Previous = segment,
            Next = old.Next,
        };
        segments[segment].Next = added;
        segments[old.Next].Previous = added;
        return added;
    }

    private void Enter(int segment) => heap.Enqueue(segment, new Corner(segments[segment].Y, segments[segment].X));

    /// <summary>Takes a segment out of the list, so that the one before it reaches over its place.</summary>
    private void Unlink(int segment)
    {
        ref var gone = ref segments[segment];
        segments[gone.Previous].Next = gone.Next;
        segments[gone.Next].Previous = gone.Previous;
        gone.Y = Unlinked;
    }

    private struct Segment
    {
        public long Y;
        public int X;
        public int Previous;
        public int Next;
    }

    private readonly record struct Corner(long Y, int X) : IComparable<Corner>
    {
        public int CompareTo(Corner other) => Y != other.Y ? Y.CompareTo(other.Y) : X - other.X;
    }
}
