using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// The subset sums of the copies left, along and across. They depend only on that set, so they are kept in a table, in
/// which a set replaces any other with its hash. A missing set is made from the one with a copy less.
/// </summary>
internal sealed class SumsBySet
{
    /// <summary>Fewer cells let more positions through, and more are slower to read.</summary>
    private const int MostCells = 2048;

    private const int FirstEntries = 64;

    /// <summary>The table grows by this factor whenever it has missed as many sets as it has entries.</summary>
    private const int Growth = 4;

    /// <summary>A larger table misses the processor's cache as often as this one misses a set.</summary>
    private const int MostEntries = 1 << 12;

    // The words of an entry, which are followed by its sums across and along. An empty one has the key of no copies.
    private const int KeyLow = 0;
    private const int KeyHigh = 1;
    private const int LeastLoad = 2;
    private const int LinesNeeded = 3;
    private const int Header = 4;

    private readonly SweepBox box;
    private readonly CopiesLeft left;
    private readonly int entryWords;
    private ulong[] table;
    private int entries = FirstEntries;
    private long missesAtGrowth;

    public SumsBySet(SweepBox box, CopiesLeft left)
    {
        this.box = box;
        this.left = left;
        var loads = Array.ConvertAll(box.Shapes, shape => shape.Across);
        var lengths = Array.ConvertAll(box.Shapes, shape => shape.Along);
        Across = new SumGrid(loads, box.Copies, box.Capacity, MostCells);
        Along = new SumGrid(lengths, box.Copies, box.Length, MostCells);
        entryWords = Header + Across.Words + Along.Words;
        table = new ulong[entries * entryWords];
    }

    public SumGrid Across { get; }

    public SumGrid Along { get; }

    public long Misses { get; private set; }

    /// <summary>What is known of the copies left, whose key must be exact. It holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entry Find()
    {
        var words = SlotOf(left.Key);
        if (!IsFor(words, left.Key))
            words = Fetch();
        return new Entry(words, Header + Across.Words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFor(Span<ulong> words, ItemSet key) => words[KeyLow] == key.Low && words[KeyHigh] == key.High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> SlotOf(ItemSet key) => table.AsSpan((key.Hash() & (entries - 1)) * entryWords, entryWords);

    private Span<ulong> Fetch()
    {
        if (Misses - missesAtGrowth > entries && entries < MostEntries)
        {
            entries *= Growth;
            table = new ulong[entries * entryWords];
            missesAtGrowth = Misses;
        }
        return Make(firstType: 0);
    }

    /// <summary>Makes the entry of the copies left, of which none is of an earlier type than this.</summary>
    private Span<ulong> Make(int firstType)
    {
        Misses++;
        var words = SlotOf(left.Key);
        var type = firstType;
        while (left.ByType[type] == 0)
            type++;

        left.Take(type);
        if (left.Count == 0)
            Clear(words);
        else
            (IsFor(SlotOf(left.Key), left.Key) ? SlotOf(left.Key) : Make(type)).CopyTo(words);
        left.PutBack(type);

        var first = box.Shapes[box.ShapesOfType[type].First];
        var second = box.Shapes[box.ShapesOfType[type].Second];
        words[KeyLow] = left.Key.Low;
        words[KeyHigh] = left.Key.High;
        words[LeastLoad] = Math.Min(words[LeastLoad], (uint)second.Across);
        words[LinesNeeded] = Math.Max(words[LinesNeeded], (uint)Math.Min(first.Along, second.Along));
        Across.Add(words[Header..], first.Across, second.Across);
        Along.Add(words[(Header + Across.Words)..], first.Along, second.Along);
        return words;
    }

    private void Clear(Span<ulong> words)
    {
        words[LeastLoad] = int.MaxValue;
        words[LinesNeeded] = 0;
        Across.Clear(words[Header..]);
        Along.Clear(words[(Header + Across.Words)..]);
    }

    /// <summary>A view of one set's words.</summary>
    public readonly ref struct Entry(Span<ulong> words, int alongStart)
    {
        private readonly Span<ulong> words = words;

        /// <summary>No copy has less load than this.</summary>
        public int Lightest => (int)words[LeastLoad];

        /// <summary>The length of the longest copy, in its shorter shape.</summary>
        public long Longest => (long)words[LinesNeeded];

        public ReadOnlySpan<ulong> AcrossSums => words[Header..];

        public ReadOnlySpan<ulong> AlongSums => words[alongStart..];
    }
}
