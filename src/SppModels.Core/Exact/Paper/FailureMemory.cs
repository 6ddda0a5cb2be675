using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// SMP's memory: for each set of items left, the profiles over which the relaxation has no solution. It has none
/// over any profile that covers one of them either. At its cap it keeps what it has and stores no more.
/// </summary>
/// <remarks>An open hash table leads from a set to the chain of its failures, the newest first.</remarks>
/// <param name="mostBytes">The cap.</param>
/// <param name="mostCompared">How many of a set's newest failures are compared with a profile.</param>
internal sealed class FailureMemory(long mostBytes, int mostCompared)
{
    private const int FirstSlots = 256;
    private const int FirstCells = 1024;
    private const int SlotBytes = 24;
    private const int CellBytes = 8;

    /// <summary>Ends a chain, and marks an empty slot. No entry starts at this cell.</summary>
    private const int NoEntry = 0;

    /// <summary>Its length is a power of two.</summary>
    private Slot[] slots = new Slot[FirstSlots];

    /// <summary>Every <see cref="Entry"/>, end to end.</summary>
    private Step[] cells = new Step[FirstCells];
    private int usedSlots;
    private int usedCells = NoEntry + 1;

    private bool SlotsAreCrowded => usedSlots > slots.Length / 4 * 3;

    /// <summary>Whether a failure is known for these items over a profile that this one covers.</summary>
    public bool Refutes(ItemSet items, int position, ReadOnlySpan<Step> profile)
    {
        var store = cells;
        var start = Find(items).Newest;
        for (var compared = 0; start != NoEntry && compared < mostCompared; compared++)
        {
            var entry = new Entry(store, start);
            if (entry.Position <= position && Covers(position, profile, entry.Profile))
                return true;
            start = entry.Older;
        }
        return false;
    }

    public void Add(ItemSet items, int position, ReadOnlySpan<Step> profile)
    {
        var entryCells = Entry.HeaderCells + profile.Length;
        if (usedCells + entryCells > cells.Length && !GrowCells(entryCells))
            return;
        if (SlotsAreCrowded && !GrowSlots())
            return;
        ref var slot = ref Find(items);
        if (slot.Newest == NoEntry)
            usedSlots++;
        new Entry(cells, usedCells).Write(position, slot.Newest, profile);
        slot = new Slot(items.Low, items.High, usedCells);
        usedCells += entryCells;
    }

    /// <summary>
    /// Loads fall from left to right, so it is enough to compare them just before each of the other's steps.
    /// </summary>
    private static bool Covers(int position, ReadOnlySpan<Step> profile, ReadOnlySpan<Step> other)
    {
        var own = 0;
        foreach (var step in other)
        {
            if (step.End <= position)
                continue;
            while (own < profile.Length && profile[own].End < step.End)
                own++;
            if (own == profile.Length || profile[own].Load < step.Load)
                return false;
        }
        return true;
    }

    /// <summary>The set's slot, or the empty one in which it belongs.</summary>
    private ref Slot Find(ItemSet items)
    {
        var (low, high) = items;
        var indexMask = slots.Length - 1;
        var index = items.Hash() & indexMask;
        while (slots[index].Newest != NoEntry && (slots[index].Low != low || slots[index].High != high))
            index = (index + 1) & indexMask;
        return ref slots[index];
    }

    /// <summary>Each array may double while it and its successor together stay within its half of the cap.</summary>
    private bool MayDouble(int length, int elementBytes) =>
        3L * elementBytes * length <= Heap.Cap(mostBytes) / 2 && length <= int.MaxValue / 4;

    private bool GrowCells(int needed)
    {
        if (!MayDouble(cells.Length, CellBytes) || needed > cells.Length)
            return false;
        Array.Resize(ref cells, 2 * cells.Length);
        return true;
    }

    private bool GrowSlots()
    {
        if (!MayDouble(slots.Length, SlotBytes))
            return false;
        var old = slots;
        slots = new Slot[2 * old.Length];
        foreach (var slot in old)
        {
            if (slot.Newest != NoEntry)
                Find(new ItemSet(slot.Low, slot.High)) = slot;
        }
        return true;
    }

    /// <summary>The two words of an <see cref="ItemSet"/>, and the cell at which its newest entry starts.</summary>
    private readonly record struct Slot(ulong Low, ulong High, int Newest);

    /// <summary>
    /// A view of one failure. Its header lies just before its steps, in cells of the same array, so that they are
    /// read together.
    /// </summary>
    private readonly struct Entry(Step[] store, int start)
    {
        public const int HeaderCells = 2;

        public int Position => store[start].End;

        /// <summary>The cell at which the entry before it in its chain starts.</summary>
        public int Older => store[start].Load;

        public ReadOnlySpan<Step> Profile => store.AsSpan(start + HeaderCells, StepCount);

        private int StepCount => store[start + 1].End;

        public void Write(int position, int older, ReadOnlySpan<Step> profile)
        {
            store[start] = new Step(position, older);
            store[start + 1] = new Step(profile.Length, 0);
            profile.CopyTo(store.AsSpan(start + HeaderCells));
        }
    }
}
