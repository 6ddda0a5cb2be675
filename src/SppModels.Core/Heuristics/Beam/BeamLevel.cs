using System.Runtime.CompilerServices;
using SppModels.Geometry;

namespace SppModels.Heuristics;

/// <summary>The partial packings of one level of a beam, side by side in flat arrays.</summary>
/// <param name="capacity">The most partial packings.</param>
/// <param name="skylineLength">The memory for each one's skyline.</param>
/// <param name="words">The length of each one's bit set.</param>
internal sealed class BeamLevel(int capacity, int skylineLength, int words)
{
    /// <summary>The memory of a <see cref="FlatSkyline"/> has an entry for each side, besides its segments.</summary>
    public const int Sides = 2;

    private readonly long[] skylines = new long[capacity * skylineLength];
    private readonly ulong[] unplaced = new ulong[capacity * words];

    public State[] States { get; } = new State[capacity];

    public int Count { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> SkylineMemory(int index) => skylines.AsSpan(index * skylineLength, skylineLength);

    /// <summary>The bit set of the copies that a partial packing has yet to place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> UnplacedShapes(int index) => unplaced.AsSpan(index * words, words);

    public struct State
    {
        public int Segments;

        /// <summary>The area given up, less the bonuses earned.</summary>
        public float Score;
        public long UnplacedArea;

        /// <summary>A hash of the copies placed.</summary>
        public ulong PlacedHash;
    }
}
