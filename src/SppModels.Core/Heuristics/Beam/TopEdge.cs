using System.Runtime.CompilerServices;

namespace SppModels.Heuristics;

/// <summary>
/// What the top of an item in a valley is level with, and so how it changes the number of segments below the
/// ceiling. The flags are 0 or 1, so that they can be counted with no branch.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TopEdge(int height, int tallWall, int lowWall, int room)
{
    /// <summary>The most that <see cref="SegmentsClosed"/> can be.</summary>
    public const int MostSegmentsClosed = 2;

    private readonly int atTallWall = height == tallWall ? 1 : 0;
    private readonly int atLowWall = height == lowWall ? 1 : 0;
    private readonly int atCeiling = height == room ? 1 : 0;

    public bool IsLevelWithLowWallOnly => atLowWall > atTallWall;

    /// <summary>
    /// For an item as wide as the valley: 1 if it reaches the ceiling, and else the number of walls that it joins.
    /// </summary>
    public int SegmentsClosed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var unlessAtCeiling = atCeiling - 1;
            return atCeiling | ((atTallWall + atLowWall) & unlessAtCeiling);
        }
    }

    /// <summary>For a narrower item at the tall wall: 1, unless it joins that wall or reaches the ceiling.</summary>
    public int SegmentsOpened => 1 - (atTallWall | atCeiling);
}
