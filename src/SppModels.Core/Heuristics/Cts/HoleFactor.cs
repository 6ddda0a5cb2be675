using System.Numerics;
using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>
/// The part of CTS's fitness that the holes give, after a move: δ / M_a, where δ = Σ (W − x)(k − y) over the holes and
/// M_a is the area of the largest. It is 1 if there is no hole.
/// </summary>
/// <remarks>
/// A move changes only the holes near it: those that touch the copies which it places or frees. Most of the board stays
/// the same from one move to the next, so what becomes of those holes is remembered, by a hash of all that it depends
/// on. Where it is not known, the other holes give a lower bound that can rule the move out.
/// </remarks>
internal sealed class HoleFactor(Board board, int stripWidth)
{
    /// <summary>The memory has 2 to this power entries, and a newer one replaces an older.</summary>
    private const int MemoryBits = 15;

    // Work, in rough nanoseconds.
    private const long WorkPerHole = 2;
    private const long WorkPerUpdate = 2000;

    private readonly (ulong Hash, Measure Near)[] memory = new (ulong, Measure)[1 << MemoryBits];
    private readonly MaximalHoles near = new();

    // By hole of the board.
    private (ulong Hash, Measure Alone)[] surveyed = [];
    private int[] nearHoles = [];
    private long ceiling;

    /// <summary>The work so far, in rough nanoseconds.</summary>
    public long Work { get; private set; }

    /// <summary>Must be called whenever the board or the height k has changed.</summary>
    public void Survey(long height)
    {
        ceiling = height;
        var holes = board.Holes.All;
        if (surveyed.Length <= holes.Length)
        {
            surveyed = new (ulong, Measure)[(2 * holes.Length) + 1];
            nearHoles = new int[surveyed.Length];
        }
        for (var hole = 0; hole < holes.Length; hole++)
            surveyed[hole] = (HashOf(holes[hole]), MeasureOf(holes[hole]));
    }

    /// <summary>The factor, or infinity if it is sure to be above a limit.</summary>
    /// <param name="freed">The copies that the move frees.</param>
    /// <param name="target">Where it puts a copy.</param>
    /// <param name="limit">The greatest factor that is of interest.</param>
    public double After(ReadOnlySpan<int> freed, in Rect target, double limit)
    {
        // One rectangle can be the target, a freed copy or a hole, so each part gives it another hash.
        var hash = Mix(HashOf(target) + (ulong)ceiling);
        var changed = target;
        foreach (var copy in freed)
        {
            changed = changed.Around(board.Rects[copy]);
            hash -= HashOf(board.Rects[copy]);
        }

        var far = default(Measure);
        var nearCount = 0;
        var holes = board.Holes.All;
        for (var hole = 0; hole < holes.Length; hole++)
        {
            if (holes[hole].Touches(changed))
            {
                nearHoles[nearCount] = hole;
                nearCount++;
                hash += surveyed[hole].Hash;
            }
            else
            {
                far += surveyed[hole].Alone;
            }
        }
        Work += WorkPerHole * holes.Length;

        ref var known = ref memory[hash >> (64 - MemoryBits)];
        if (known.Hash != hash)
        {
            var nearby = nearHoles.AsSpan(0, nearCount);
            if (far.Density > limit * Math.Max(far.LargestArea, MostNewArea(freed, target, nearby)))
                return double.PositiveInfinity;
            known = (hash, Update(freed, target, nearby));
        }
        var (density, largestArea) = far + known.Near;
        return largestArea == 0 ? 1 : density / largestArea;
    }

    private static ulong HashOf(in Rect rect) =>
        Mix(Mix(Mix(Mix((ulong)rect.Left) + (ulong)rect.Bottom) + (ulong)rect.Right) + (ulong)rect.Top);

    /// <summary>
    /// Two products with large odd numbers, with the better half of the first rotated to the low end.
    /// </summary>
    private static ulong Mix(ulong bits) =>
        BitOperations.RotateLeft((bits + 1) * 0x9E3779B97F4A7C15, 32) * 0xC2B2AE3D27D4EB4F;

    /// <summary>
    /// A new hole lies within the freed copies and the holes near them, and wholly on one side of the target.
    /// </summary>
    private double MostNewArea(ReadOnlySpan<int> freed, in Rect target, ReadOnlySpan<int> nearby)
    {
        var reach = target;
        var empty = -target.Area;
        foreach (var copy in freed)
        {
            reach = reach.Around(board.Rects[copy]);
            empty += board.Rects[copy].Area;
        }
        foreach (var hole in nearby)
        {
            reach = reach.Around(board.Holes.All[hole]);
            empty += surveyed[hole].Alone.LargestArea;
        }
        var beside = (double)Math.Max(target.Left - reach.Left, reach.Right - target.Right) * reach.Height;
        var belowOrAbove = (double)Math.Max(target.Bottom - reach.Bottom, reach.Top - target.Top) * reach.Width;
        return Math.Min(empty, Math.Max(beside, belowOrAbove));
    }

    /// <summary>Makes the move on the holes near it alone, and measures what they become.</summary>
    private Measure Update(ReadOnlySpan<int> freed, in Rect target, ReadOnlySpan<int> nearby)
    {
        Work += WorkPerUpdate;
        near.Clear();
        foreach (var hole in nearby)
            near.Adopt(board.Holes.All[hole]);
        near.Add(target);
        foreach (var copy in freed)
            RemoveOutside(board.Rects[copy], target);
        var measure = default(Measure);
        foreach (ref readonly var hole in near.All)
            measure += MeasureOf(hole);
        return measure;
    }

    /// <summary>Empties what the target does not cover of a freed copy, in parts that do not overlap.</summary>
    private void RemoveOutside(Rect copy, in Rect target)
    {
        var (left, right) = (Math.Max(copy.Left, target.Left), Math.Min(copy.Right, target.Right));
        ReadOnlySpan<Rect> parts =
        [
            new(copy.Left, copy.Bottom, left, copy.Top),
            new(right, copy.Bottom, copy.Right, copy.Top),
            new(left, copy.Bottom, right, target.Bottom),
            new(left, target.Top, right, copy.Top),
        ];
        foreach (var part in parts)
        {
            if (part.HasArea)
                near.Remove(part);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Measure MeasureOf(in Rect hole) =>
        new((double)(stripWidth - hole.Left) * (ceiling - hole.Bottom), hole.Area);

    /// <summary>δ and M_a of some holes.</summary>
    private readonly record struct Measure(double Density, double LargestArea)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Measure operator +(Measure one, Measure other) =>
            new(one.Density + other.Density, double.MaxNative(one.LargestArea, other.LargestArea));
    }
}
