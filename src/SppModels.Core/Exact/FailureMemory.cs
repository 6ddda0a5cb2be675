namespace SppModels.Exact;

/// <summary>
/// SMP's memory: for each set of items left, the profiles over which the relaxation has no solution. It has none
/// over any profile that covers one of them either. At its cap it keeps what it has and stores no more.
/// </summary>
internal sealed class FailureMemory(long mostBytes)
{
    /// <summary>Recent failures are the likeliest to apply, and reading a long chain costs more than it saves.</summary>
    private const int MostCompared = 16;

    private const int SlotBytes = 24;

    private Slot[] slots = new Slot[256];

    /// <summary>Each entry is its position and the entry before it in its chain, its number of steps, and then the steps. 0 is no entry.</summary>
    private Step[] entries = new Step[1024];
    private int usedSlots;
    private int usedEntries = 1;

    /// <summary>Whether a failure is known for these items over a profile that this one covers.</summary>
    public bool Refutes(ItemSet items, int position, ReadOnlySpan<Step> profile)
    {
        var store = entries;
        for (
            int entry = Find(items).Newest, compared = 0;
            entry != 0 && compared < MostCompared;
            entry = store[entry].Load, compared++
        )
        {
            if (
                store[entry].End <= position
                && Covers(position, profile, store.AsSpan(entry + 2, store[entry + 1].End))
            )
                return true;
        }
        return false;
    }

    public void Add(ItemSet items, int position, ReadOnlySpan<Step> profile)
    {
        // Each array may grow while it and its successor together stay within its half of the cap.
        if (usedEntries + profile.Length + 2 > entries.Length)
        {
            if (
                3 * 8L * entries.Length > mostBytes / 2
                || profile.Length + 2 > entries.Length
                || entries.Length > int.MaxValue / 4
            )
                return;
            Array.Resize(ref entries, 2 * entries.Length);
        }
        if (usedSlots > slots.Length / 4 * 3 && !GrowSlots())
            return;
        ref var slot = ref Find(items);
        usedSlots += slot.Newest == 0 ? 1 : 0;
        (entries[usedEntries], entries[usedEntries + 1]) = (
            new Step(position, slot.Newest),
            new Step(profile.Length, 0)
        );
        profile.CopyTo(entries.AsSpan(usedEntries + 2));
        slot = new Slot(items.Low, items.High, usedEntries);
        usedEntries += profile.Length + 2;
    }

    /// <summary>Loads fall from left to right, so it is enough to compare them just before each of the other's steps.</summary>
    private static bool Covers(int position, ReadOnlySpan<Step> profile, ReadOnlySpan<Step> other)
    {
        var k = 0;
        foreach (var step in other)
        {
            if (step.End <= position)
                continue;
            while (k < profile.Length && profile[k].End < step.End)
                k++;
            if (k == profile.Length || profile[k].Load < step.Load)
                return false;
        }
        return true;
    }

    private ref Slot Find(ItemSet items)
    {
        var (low, high) = items;
        var index = (int)(((low ^ (high * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15) >> 33) & (slots.Length - 1);
        while (slots[index].Newest != 0 && (slots[index].Low != low || slots[index].High != high))
            index = (index + 1) & (slots.Length - 1);
        return ref slots[index];
    }

    private bool GrowSlots()
    {
        if (3L * SlotBytes * slots.Length > mostBytes / 2 || slots.Length > int.MaxValue / 4)
            return false;
        var old = slots;
        slots = new Slot[2 * old.Length];
        foreach (var slot in old)
        {
            if (slot.Newest != 0)
                Find(new ItemSet(slot.Low, slot.High)) = slot;
        }
        return true;
    }

    private readonly record struct Slot(ulong Low, ulong High, int Newest);
}

/// <summary>How many copies of each type are placed, exactly: each type has a field of bits in one of two words.</summary>
internal readonly record struct ItemSet(ulong Low, ulong High)
{
    public static ItemSet operator +(ItemSet a, ItemSet b) => new(a.Low + b.Low, a.High + b.High);

    public static ItemSet operator -(ItemSet a, ItemSet b) => new(a.Low - b.Low, a.High - b.High);
}

/// <summary>A step of a profile: the items placed load every column from the previous step up to End with this much.</summary>
internal readonly record struct Step(int End, int Load);
