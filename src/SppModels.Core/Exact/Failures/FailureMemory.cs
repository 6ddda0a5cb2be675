using System.Runtime.InteropServices;

namespace SppModels.Exact;

/// <summary>
/// SMP's memory for one thread, where it matters exactly which <see cref="Failure"/>s are kept: for the paper's node
/// counts, and for a proof's checker. No set ever gives way to another, as one does in the quicker
/// <see cref="SharedFailures"/>.
/// </summary>
/// <param name="mostPerSet">A further failure of a set replaces its oldest.</param>
/// <param name="mostSize">
/// It stops growing at this size, in the checker's units: one for each step, and some for each failure.
/// </param>
internal sealed class FailureMemory(int mostPerSet, long mostSize)
{
    public const int NoFailure = -1;

    /// <summary>About the most bytes that a unit of size takes.</summary>
    public const int BytesPerUnit = 16;

    private const int SizeOfFailure = 8;

    /// <summary>
    /// A failure that replaces another may be larger, and may take the size this far beyond its limit.
    /// </summary>
    private const double ReplacingMargin = 1.06;

    private readonly Dictionary<ItemSet, Failures> bySet = [];
    private long size;

    public bool HasRoomFor(ItemSet set) =>
        size < mostSize || (size < ReplacingMargin * mostSize && bySet.GetValueOrDefault(set).Count == mostPerSet);

    public void Add(ItemSet set, long x, long massNeeded, ReadOnlySpan<SweepStep> profile)
    {
        ref var failures = ref CollectionsMarshal.GetValueRefOrAddDefault(bySet, set, out _);
        if (failures.Count == mostPerSet)
            size -= SizeOfFailure + failures.DropOldest() - Failure.HeaderWords;
        Failure.Write(failures.Append(Failure.HeaderWords + profile.Length), x, massNeeded, profile);
        size += SizeOfFailure + profile.Length;
    }

    /// <summary>
    /// How many failures of the set came after the latest one that dominates a node, or <see cref="NoFailure"/>.
    /// </summary>
    public int AgeOfDominating(ItemSet set, long x, long massNeeded, ReadOnlySpan<SweepStep> profile)
    {
        var words = bySet.TryGetValue(set, out var failures) ? failures.Words : [];
        for (var age = 0; !words.IsEmpty; age++)
        {
            var start = words.Length - 1 - (int)words[^1];
            if (Failure.Dominates(words[start..^1], x, massNeeded, profile))
                return age;
            words = words[..(start - 1)];
        }
        return NoFailure;
    }

    /// <summary>
    /// A set's failures, oldest first. Each has its length before and after it, so it is found from either end.
    /// </summary>
    private struct Failures
    {
        private const int LengthWords = 2;

        private long[]? words;
        private int used;

        public int Count { get; private set; }

        public readonly ReadOnlySpan<long> Words => words.AsSpan(0, used);

        /// <summary>Gives the room for a new failure of so many words.</summary>
        public Span<long> Append(int length)
        {
            var start = used;
            used += length + LengthWords;
            if (words is null || used > words.Length)
                Array.Resize(ref words, used + start);
            words[start] = length;
            words[used - 1] = length;
            Count++;
            return words.AsSpan(start + 1, length);
        }

        /// <summary>Returns its length.</summary>
        public int DropOldest()
        {
            var length = (int)Words[0];
            Words[(length + LengthWords)..].CopyTo(words);
            used -= length + LengthWords;
            Count--;
            return length;
        }
    }
}
