using System.Runtime.CompilerServices;

namespace SppModels.Geometry;

/// <summary>
/// A skyline of a few segments, left to right between two walls, in memory that the caller owns. Each segment
/// is one number, height above left end, so the least of them is the lowest and leftmost. Neighbours differ in height.
/// </summary>
internal ref struct FlatSkyline(ref long memory, int count)
{
    /// <summary>The height of the strip's sides.</summary>
    public const int Wall = int.MaxValue;

    private readonly ref long first = ref memory;

    /// <summary>The number of segments, which stand at 1 to Count. The walls are 0 and Count + 1.</summary>
    public int Count { get; private set; } = count;

    /// <summary>Writes an empty strip, which has one segment.</summary>
    public static void Clear(Span<long> memory, int width) =>
        (memory[0], memory[1], memory[2]) = (Pack(0, Wall), Pack(0, 0), Pack(width, Wall));

    public readonly int X(int segment) => (int)At(segment);

    public readonly int Y(int segment) => (int)(At(segment) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Lowest()
    {
        // Selected by arithmetic: which segment is lowest is close to random, and a branch would miss.
        long lowest = At(1),
            index = 1;
        for (var k = 2; k <= Count; k++)
        {
            var difference = At(k) - lowest;
            lowest += difference & (difference >> 63);
            index += (k - index) & (difference >> 63);
        }
        return (int)index;
    }

    /// <summary>The narrowest segment that is lower than both of its neighbours and than the ceiling, or 1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NarrowestValley(int ceiling)
    {
        var best = (long.MaxValue & ~0xFFFFL) + 1;
        for (var k = 1; k <= Count; k++)
        {
            var y = Y(k);
            long isValley = ((y - Y(k - 1)) & (y - Y(k + 1)) & (y - ceiling)) >> 31;
            var difference = (((long)(X(k + 1) - X(k)) << 16) + k - best) & isValley;
            best += difference & (difference >> 63);
        }
        return (int)(best & 0xFFFF);
    }

    /// <summary>Raises a whole segment, and joins it to the neighbours that it is then level with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int segment, int y)
    {
        int joinsLeft = Y(segment - 1) == y ? 1 : 0,
            joinsRight = Y(segment + 1) == y ? 1 : 0;
        At(segment) = Pack(X(segment), y);
        var gone = joinsLeft + joinsRight;
        if (gone == 0)
            return;
        Count -= gone;
        for (var k = segment + 1 - joinsLeft; k <= Count + 1; k++)
            At(k) = At(k + gone);
    }

    /// <summary>Raises part of a segment, at its left or right end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RaiseEnd(int segment, bool atLeft, int width, int y)
    {
        var old = At(segment);
        var right = Pack(X(segment + 1) - width, y);
        if (Y(atLeft ? segment - 1 : segment + 1) == y)
        {
            At(atLeft ? segment : segment + 1) = atLeft ? old + width : right;
            return;
        }
        for (var k = ++Count; k > segment; k--)
            At(k + 1) = At(k);
        At(segment) = atLeft ? Pack((int)old, y) : old;
        At(segment + 1) = atLeft ? old + width : right;
    }

    private static long Pack(int x, int y) => ((long)y << 32) | (uint)x;

    private readonly ref long At(int segment) => ref Unsafe.Add(ref first, segment);
}
