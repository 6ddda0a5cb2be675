using System.Numerics;

namespace SppModels.Primitives;

/// <summary>A set of integers below a limit that finds the nearest member on either side: a 64-way tree of bits.</summary>
internal sealed class SuccessorSet
{
    private readonly ulong[] words;

    /// <summary>The indexes of the words that are not zero.</summary>
    private readonly SuccessorSet? summary;

    public SuccessorSet(int limit)
    {
        words = new ulong[(limit >> 6) + 1];
        summary = words.Length > 1 ? new SuccessorSet(words.Length) : null;
    }

    public void Add(int value)
    {
        if (words[value >> 6] == 0)
            summary?.Add(value >> 6);
        words[value >> 6] |= 1UL << value;
    }

    public void Remove(int value)
    {
        if ((words[value >> 6] &= ~(1UL << value)) == 0)
            summary?.Remove(value >> 6);
    }

    /// <summary>The greatest member below the value, or -1.</summary>
    public int Before(int value)
    {
        var word = value >> 6;
        var bits = words[word] & ((1UL << value) - 1);
        if (bits == 0)
        {
            if ((word = summary?.Before(word) ?? -1) < 0)
                return -1;
            bits = words[word];
        }
        return (word << 6) + BitOperations.Log2(bits);
    }

    /// <summary>The least member above the value, or -1.</summary>
    public int After(int value)
    {
        var word = value >> 6;
        var bits = words[word] & (~1UL << value);
        if (bits == 0)
        {
            if ((word = summary?.After(word) ?? -1) < 0)
                return -1;
            bits = words[word];
        }
        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }
}
