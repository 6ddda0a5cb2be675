namespace SppModels.Geometry;

/// <summary>A skyline of any length: a linked list of segments, and a heap that gives the lowest and leftmost in O(log n).</summary>
internal sealed class HeapSkyline(int placements)
{
    /// <summary>The height of the strip's sides.</summary>
    public const long Wall = long.MaxValue;

    // Segments 0 and 1 are the walls. The heap keeps outdated entries, which Lowest skips.
    private readonly Segment[] segments = new Segment[placements + 3];
    private readonly PriorityQueue<int, Corner> heap = new();
    private int used;

    public void Clear(int width)
    {
        heap.Clear();
        segments[0] = new Segment { Y = Wall, Next = 2 };
        segments[1] = new Segment
        {
            X = width,
            Y = Wall,
            Previous = 2,
        };
        segments[2] = new Segment { Previous = 0, Next = 1 };
        used = 3;
        Enter(2);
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
            var added = used++;
            var old = segments[segment];
            segments[added] = new Segment
            {
                X = old.X + (atLeft ? width : Width(segment) - width),
                Y = old.Y,
                Previous = segment,
                Next = old.Next,
            };
            segments[segment].Next = segments[old.Next].Previous = added;
            Enter(atLeft ? added : segment);
            segment = atLeft ? segment : added;
        }
        segments[segment].Y = y;
        if (RightWall(segment) == y)
            Unlink(segments[segment].Next);
        if (LeftWall(segment) == y)
            Unlink(segment);
        else
            Enter(segment);
    }

    private void Enter(int segment) => heap.Enqueue(segment, new Corner(segments[segment].Y, segments[segment].X));

    private void Unlink(int segment)
    {
        ref var gone = ref segments[segment];
        (segments[gone.Previous].Next, segments[gone.Next].Previous, gone.Y) = (gone.Next, gone.Previous, -1);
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
