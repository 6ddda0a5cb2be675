using System.Numerics;
using System.Runtime.CompilerServices;
using SppModels.Geometry;

namespace SppModels.Decoders;

/// <summary>
/// The record of one decode of <see cref="ScanSkyline{T}"/>: each step's gap and choice, and a checkpoint before
/// every few steps, from which a later decode can resume.
/// </summary>
internal sealed class DecodeRecord<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    public const int StepsPerCheckpoint = 4;

    /// <summary>The memory of a <see cref="FlatSkyline"/> has an entry for each side, besides its segments.</summary>
    private const int Sides = 2;

    // By step. Each measure of a gap has its own array, so that a vector holds it for many steps.
    public readonly T[] GapWidths;
    public readonly T[] TallWalls;
    public readonly T[] LowWalls;
    public readonly T[] Rooms;
    public readonly T[] Keys;
    public readonly Choice[] Choices;

    // By checkpoint.
    public readonly long[] WastedArea;
    public readonly long[] UnplacedArea;
    private readonly int[] segments;
    private readonly long[] skylines;

    public DecodeRecord(int copies)
    {
        // A placement adds at most one segment, and giving up a gap removes at least one.
        var mostSegments = copies + 1;
        var mostSteps = 2 * mostSegments;
        SkylineLength = mostSegments + Sides;

        var lanes = GapScorer<T>.Padded(mostSteps);
        GapWidths = new T[lanes];
        TallWalls = new T[lanes];
        LowWalls = new T[lanes];
        Rooms = new T[lanes];
        Keys = new T[lanes];
        Choices = new Choice[mostSteps];

        var checkpoints = (mostSteps / StepsPerCheckpoint) + 1;
        WastedArea = new long[checkpoints];
        UnplacedArea = new long[checkpoints];
        segments = new int[checkpoints];
        skylines = new long[checkpoints * SkylineLength];
    }

    /// <summary>The length of memory that holds any skyline of a decode.</summary>
    public int SkylineLength { get; }

    public int Steps { get; set; }

    public long Cost { get; set; }

    /// <summary>Makes checkpoint 0 an empty strip, with all of the items' area still to place.</summary>
    public void Start(int width, long area)
    {
        FlatSkyline.Clear(skylines, width);
        segments[0] = 1;
        WastedArea[0] = 0;
        UnplacedArea[0] = area;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteGap(int step, T width, T tallWall, T lowWall, T room)
    {
        GapWidths[step] = width;
        TallWalls[step] = tallWall;
        LowWalls[step] = lowWall;
        Rooms[step] = room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Save(int checkpoint, ReadOnlySpan<long> skyline, int segmentCount, long wasted, long unplaced)
    {
        skyline[..(segmentCount + Sides)].CopyTo(skylines.AsSpan(checkpoint * SkylineLength));
        segments[checkpoint] = segmentCount;
        WastedArea[checkpoint] = wasted;
        UnplacedArea[checkpoint] = unplaced;
    }

    /// <summary>Copies a checkpoint's skyline to the caller's memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FlatSkyline Restore(int checkpoint, long[] memory)
    {
        skylines.AsSpan(checkpoint * SkylineLength, segments[checkpoint] + Sides).CopyTo(memory);
        return new FlatSkyline(ref memory[0], segments[checkpoint]);
    }

    /// <summary>Takes over another record from a checkpoint on.</summary>
    public void CopyFrom(DecodeRecord<T> other, int firstCheckpoint)
    {
        Steps = other.Steps;
        Cost = other.Cost;
        var changed = (firstCheckpoint * StepsPerCheckpoint)..Steps;
        other.GapWidths.AsSpan(changed).CopyTo(GapWidths.AsSpan(changed));
        other.TallWalls.AsSpan(changed).CopyTo(TallWalls.AsSpan(changed));
        other.LowWalls.AsSpan(changed).CopyTo(LowWalls.AsSpan(changed));
        other.Rooms.AsSpan(changed).CopyTo(Rooms.AsSpan(changed));
        other.Keys.AsSpan(changed).CopyTo(Keys.AsSpan(changed));
        other.Choices.AsSpan(changed).CopyTo(Choices.AsSpan(changed));
        for (var checkpoint = firstCheckpoint; checkpoint * StepsPerCheckpoint < Steps; checkpoint++)
        {
            var skyline = other.skylines.AsSpan(checkpoint * SkylineLength);
            var segmentCount = other.segments[checkpoint];
            Save(checkpoint, skyline, segmentCount, other.WastedArea[checkpoint], other.UnplacedArea[checkpoint]);
        }
    }

    public struct Choice(CopyShape shape, int x, int y)
    {
        /// <summary>What was placed, or <see cref="CopyShape.None"/> where the gap was given up.</summary>
        public CopyShape Shape = shape;
        public int X = x;
        public int Y = y;
    }
}
