using System.Numerics;
using System.Runtime.CompilerServices;

namespace SppModels.Heuristics;

/// <summary>
/// The partial packings that one level of a beam has reached, as a table of hashes with linear probing. Two that share
/// a hash count as one, which at worst loses a candidate.
/// </summary>
internal readonly ref struct SeenPackings
{
    /// <summary>The table is at most a quarter full, so that probes are short.</summary>
    private const int LeastSlotsPerPacking = 4;

    /// <summary>Rounding up to a power of two at most doubles the table.</summary>
    public const int MostSlotsPerPacking = 2 * LeastSlotsPerPacking;

    private const ulong EmptySlot = 0;

    // A hash is mixed by rotating and multiplying by 2^64 over the golden ratio. Its upper bits are the best mixed.
    private const int Rotation = 29;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const int SlotShift = 33;

    private readonly Span<ulong> table;

    /// <summary>An empty table for so many packings, in memory that the caller owns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SeenPackings(ulong[] memory, int packings)
    {
        var slots = (int)BitOperations.RoundUpToPowerOf2(LeastSlotsPerPacking * (uint)packings);
        table = memory.AsSpan(0, slots);
        table.Clear();
    }

    /// <summary>Adds the packing with these copies and this skyline, and says whether it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(ulong placedHash, ReadOnlySpan<long> skyline)
    {
        var hash = placedHash;
        foreach (var segment in skyline)
            hash = (BitOperations.RotateLeft(hash, Rotation) ^ (ulong)segment) * Multiplier;
        var slot = Wrapped((int)(hash >> SlotShift));
        while (table[slot] != EmptySlot && table[slot] != hash)
            slot = Wrapped(slot + 1);
        if (table[slot] == hash)
            return false;
        table[slot] = hash;
        return true;
    }

    /// <summary>A slot modulo the table's length, which is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrapped(int slot) => slot & (table.Length - 1);
}
