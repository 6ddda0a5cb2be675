namespace SppModels.Primitives;

/// <summary>
/// A set of integers below a limit that finds the nearest member on either side: a 64-way tree of bits.
/// </summary>
internal sealed class SuccessorSet
{
    private readonly ulong[] words;

    /// <summary>The indexes of the words that are not zero, or null if there is only one word.</summary>
    private readonly SuccessorSet? summary;

    public SuccessorSet(int limit)
    {
        words = new ulong[BitWords.WordsFor(limit)];
        summary = words.Length > 1 ? new SuccessorSet(words.Length) : null;
    }

    public bool Contains(int value) => BitWords.Contains(words, value);

    public void Add(int value)
    {
        var word = BitWords.WordOf(value);
        if (words[word] == 0)
            summary?.Add(word);
        words[word] |= BitWords.Only(value);
    }

    public void Remove(int value)
    {
        var word = BitWords.WordOf(value);
        ref var bits = ref words[word];
        bits &= ~BitWords.Only(value);
        if (bits == 0)
            summary?.Remove(word);
    }

    /// <summary>The greatest member below the value, or -1.</summary>
    public int Before(int value)
    {
        var word = BitWords.WordOf(value);
        var bits = words[word] & BitWords.Below(value);
        if (bits == 0)
        {
            word = summary?.Before(word) ?? -1;
            if (word < 0)
                return -1;
            bits = words[word];
        }
        return BitWords.Greatest(word, bits);
    }

    /// <summary>The least member above the value, or -1.</summary>
    public int After(int value)
    {
        var word = BitWords.WordOf(value);
        var bits = words[word] & BitWords.Above(value);
        if (bits == 0)
        {
            word = summary?.After(word) ?? -1;
            if (word < 0)
                return -1;
            bits = words[word];
        }
        return BitWords.Least(word, bits);
    }
}
