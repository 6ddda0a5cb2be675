using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// The copies that a sweep has yet to place: by type, as a set of shapes, as a key, and as subset sums.
/// </summary>
internal sealed class CopiesLeft
{
    /// <summary>Fewer cells of sums let more positions through, and more are slower to read.</summary>
    private const int MostCells = 2048;

    private readonly SweepShape[] shapes;
    private readonly SumTable sums;
    private readonly int[] counts;
    private readonly (int First, int Second)[] shapesOfType;
    private readonly ItemSet[] singles;

    /// <summary>A bit for each shape with a copy left, and one after the last shape that ends every scan.</summary>
    private readonly ulong[] shapeBits;

    public CopiesLeft(SweepBox box)
    {
        shapes = box.Shapes;
        var across = new SumGrid(Array.ConvertAll(shapes, shape => shape.Across), box.Copies, box.Capacity, MostCells);
        var along = new SumGrid(Array.ConvertAll(shapes, shape => shape.Along), box.Copies, box.Length, MostCells);
        sums = new SumTable(across, along);
        counts = new int[box.Counts.Length];
        shapesOfType = box.ShapesOfType;
        singles = ItemSet.Singles(box.Counts, out var fieldsFit);
        KeyIsExact = fieldsFit;
        var end = box.Shapes.Length;
        shapeBits = new ulong[BitWords.WordsFor(end)];
        shapeBits[BitWords.WordOf(end)] = BitWords.Only(end);
        for (var type = 0; type < counts.Length; type++)
        {
            for (var copy = 0; copy < box.Counts[type]; copy++)
                PutBack(type);
        }
    }

    public int Count { get; private set; }

    public ReadOnlySpan<int> ByType => counts;

    public ItemSet Key { get; private set; }

    /// <summary>Whether different sets always have different keys. If not, the key means nothing.</summary>
    public bool KeyIsExact { get; }

    /// <summary>How many sets' sums have been worked out.</summary>
    public long SetsSummed { get; private set; }

    /// <summary>The key must be exact, and some copy left. The entry holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SumTable.Entry Sums()
    {
        var entry = sums.SlotOf(Key);
        if (entry.IsFor(Key))
            return entry;
        sums.NoteMiss();
        return SumsFrom(firstType: 0);
    }

    /// <summary>The first shape from this one on that has a copy left, or the number of shapes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextShape(int from)
    {
        var word = BitWords.WordOf(from);
        var bits = shapeBits[word] & ~BitWords.Below(from);
        while (bits == 0)
        {
            word++;
            bits = shapeBits[word];
        }
        return BitWords.Least(word, bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int type)
    {
        Count--;
        Key -= singles[type];
        counts[type]--;
        if (counts[type] > 0)
            return;
        var (first, second) = shapesOfType[type];
        BitWords.Remove(shapeBits, first);
        BitWords.Remove(shapeBits, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutBack(int type)
    {
        Count++;
        Key += singles[type];
        counts[type]++;
        var (first, second) = shapesOfType[type];
        BitWords.Add(shapeBits, first);
        BitWords.Add(shapeBits, second);
    }

    /// <summary>
    /// A missing set is made from the one with a copy less. No copy left is of an earlier type than this.
    /// </summary>
    private SumTable.Entry SumsFrom(int firstType)
    {
        var entry = sums.SlotOf(Key);
        if (Count == 0)
        {
            entry.Clear();
            entry.Label(Key);
        }
        if (entry.IsFor(Key))
            return entry;
        SetsSummed++;
        var type = firstType;
        while (counts[type] == 0)
            type++;
        Take(type);
        SumsFrom(type).CopyTo(entry);
        PutBack(type);
        var (first, second) = (shapes[shapesOfType[type].First], shapes[shapesOfType[type].Second]);
        entry.Label(Key);
        entry.Add((first.Across, first.Along), (second.Across, second.Along));
        return entry;
    }
}
