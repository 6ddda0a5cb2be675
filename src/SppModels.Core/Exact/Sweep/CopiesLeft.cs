using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>The copies that a sweep has yet to place: by type, as a set of shapes, and as a key.</summary>
internal sealed class CopiesLeft
{
    private readonly int[] counts;
    private readonly (int First, int Second)[] shapesOfType;
    private readonly ItemSet[] singles;

    /// <summary>A bit for each shape with a copy left, and one after the last shape that ends every scan.</summary>
    private readonly ulong[] shapeBits;

    public CopiesLeft(SweepBox box)
    {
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
        shapeBits[BitWords.WordOf(first)] &= ~BitWords.Only(first);
        shapeBits[BitWords.WordOf(second)] &= ~BitWords.Only(second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutBack(int type)
    {
        Count++;
        Key += singles[type];
        counts[type]++;
        var (first, second) = shapesOfType[type];
        shapeBits[BitWords.WordOf(first)] |= BitWords.Only(first);
        shapeBits[BitWords.WordOf(second)] |= BitWords.Only(second);
    }
}
