using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// The subset sums of sets of copies, across and along. Many nodes of a search have the same copies left, so the sums
/// are kept in a table, in which a set replaces any other with its hash.
/// </summary>
internal sealed class SumTable(SumGrid across, SumGrid along)
{
    private const int FirstEntries = 64;

    /// <summary>The table grows by this factor whenever it has missed as many sets as it has entries.</summary>
    private const int Growth = 4;

    /// <summary>A larger table misses the processor's cache as often as this one misses a set.</summary>
    private const int MostEntries = 1 << 12;

    // The words of an entry, which are followed by its sums across and along. An empty one has the key 0.
    private const int KeyLow = 0;
    private const int KeyHigh = 1;
    private const int LeastAcross = 2;
    private const int MostAlong = 3;
    private const int Header = 4;

    private readonly int entryWords = Header + across.Words + along.Words;
    private ulong[] table = new ulong[FirstEntries * (Header + across.Words + along.Words)];
    private int entries = FirstEntries;
    private long missesSinceGrowth;

    /// <summary>The entry in which a set belongs, which may hold another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entry SlotOf(ItemSet key) =>
        new(table.AsSpan((key.Hash() & (entries - 1)) * entryWords, entryWords), across, along);

    /// <summary>Is told before a missing set is made. It may drop all entries.</summary>
    public void NoteMiss()
    {
        missesSinceGrowth++;
        if (entries == MostEntries || missesSinceGrowth <= entries)
            return;
        entries *= Growth;
        table = new ulong[entries * entryWords];
        missesSinceGrowth = 0;
    }

    /// <summary>A view of one set's words.</summary>
    public readonly ref struct Entry(Span<ulong> words, SumGrid across, SumGrid along)
    {
        private readonly Span<ulong> words = words;

        /// <summary>No copy is less than this across.</summary>
        public int Lightest => (int)words[LeastAcross];

        /// <summary>The length of the longest copy, in its shorter shape.</summary>
        public long Longest => (long)words[MostAlong];

        public Sums Across => new(across, words[Header..]);

        public Sums Along => new(along, AlongWords);

        private Span<ulong> AlongWords => words[(Header + across.Words)..];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsFor(ItemSet key) => words[KeyLow] == key.Low && words[KeyHigh] == key.High;

        public void Label(ItemSet key) => (words[KeyLow], words[KeyHigh]) = key;

        public void CopyTo(Entry other) => words.CopyTo(other.words);

        /// <summary>Makes it the sums of no copies.</summary>
        public void Clear()
        {
            words[LeastAcross] = int.MaxValue;
            words[MostAlong] = 0;
            across.Clear(words[Header..]);
            along.Clear(AlongWords);
        }

        /// <summary>Adds a copy that has either of two shapes, which may be the same.</summary>
        public void Add((int Across, int Along) first, (int Across, int Along) second)
        {
            words[LeastAcross] = Math.Min(words[LeastAcross], (uint)Math.Min(first.Across, second.Across));
            words[MostAlong] = Math.Max(words[MostAlong], (uint)Math.Min(first.Along, second.Along));
            across.Add(words[Header..], first.Across, second.Across);
            along.Add(AlongWords, first.Along, second.Along);
        }
    }

    /// <summary>One set's sums in one direction.</summary>
    public readonly ref struct Sums(SumGrid grid, ReadOnlySpan<ulong> words) : IFillable
    {
        private readonly ReadOnlySpan<ulong> words = words;

        /// <inheritdoc cref="SumGrid.AtMost"/>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long AtMost(long length) => grid.AtMost(words, length);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Unfillable(int length) => length - (int)AtMost(length);
    }
}
