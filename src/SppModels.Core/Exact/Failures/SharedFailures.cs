using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// SMP's memory for all threads of a sweep: for each set of copies left, the latest few <see cref="Failure"/>s.
/// </summary>
/// <remarks>
/// Most hits are on recent failures, so a set has a small ring of them, and gives way to any other set with its hash.
/// A thread that finds a bucket in use goes on without it.
/// </remarks>
internal sealed class SharedFailures
{
    private const int FailuresPerSet = 4;
    private const int FirstBuckets = 64;

    /// <summary>A subtree repays the look-up if half of the copies are left, or so many.</summary>
    private const int EnoughLeft = 10;

    /// <summary>The table grows by this factor whenever so many sets have come as it has buckets.</summary>
    private const int Growth = 4;

    // The words of a bucket, which are followed by its failures.
    private const int InUse = 0;
    private const int KeyLow = 1;
    private const int KeyHigh = 2;
    private const int Written = 3;
    private const int BucketHeader = 4;

    /// <summary>Profiles with more steps are rare.</summary>
    private const int MostSteps = 12;

    /// <summary>A failure has room for so many steps more than a line holds copies on average.</summary>
    private const int SpareSteps = 1;

    private readonly int failureWords;
    private readonly int bucketWords;
    private readonly long mostWords;
    private volatile Table table;

    public SharedFailures(SweepBox box, long mostBytes)
    {
        var meanLoad = WholeNumbers.Mean(Array.ConvertAll(box.Shapes, shape => shape.Across));
        var copiesPerLine = (int)(box.Capacity / meanLoad);
        failureWords = Failure.HeaderWords + Math.Min(MostSteps, copiesPerLine + SpareSteps);
        bucketWords = BucketHeader + (FailuresPerSet * failureWords);
        mostWords = Math.Min(Heap.Cap(mostBytes) / sizeof(long), Array.MaxLength);
        table = new Table(FirstBuckets, bucketWords);
        FewestLeft = Math.Min(box.Copies / 2, EnoughLeft);
    }

    /// <summary>With fewer copies left, a subtree is searched sooner than it is looked up.</summary>
    public int FewestLeft { get; init; }

    /// <summary>Whether a failure is known that rules this position out.</summary>
    public bool Refutes(ItemSet left, long x, long massNeeded, ReadOnlySpan<SweepStep> profile)
    {
        var bucket = table.BucketOf(left);
        if (!IsFor(bucket, left) || !TryTake(bucket))
            return false;
        var count = IsFor(bucket, left) ? (int)Math.Min(bucket[Written], FailuresPerSet) : 0;
        var refutes = false;
        for (var index = 0; index < count && !refutes; index++)
            refutes = Failure.Dominates(FailureIn(bucket, index), x, massNeeded, profile);
        Release(bucket);
        return refutes;
    }

    public void Add(ItemSet left, long x, long massNeeded, ReadOnlySpan<SweepStep> profile)
    {
        var current = table;
        var bucket = current.BucketOf(left);
        if (!TryTake(bucket))
            return;
        var isNewSet = !IsFor(bucket, left);
        if (isNewSet)
        {
            bucket[KeyLow] = (long)left.Low;
            bucket[KeyHigh] = (long)left.High;
            bucket[Written] = 0;
        }
        var failure = FailureIn(bucket, (int)(bucket[Written] % FailuresPerSet));
        bucket[Written]++;
        Failure.Write(failure, x, massNeeded, profile);
        Release(bucket);
        if (isNewSet && MayGrow(current) && Interlocked.Increment(ref current.Sets) == current.Buckets)
            Grow(current);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFor(Span<long> bucket, ItemSet left) =>
        bucket[KeyLow] == (long)left.Low && bucket[KeyHigh] == (long)left.High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryTake(Span<long> bucket) => Interlocked.Exchange(ref bucket[InUse], 1) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Release(Span<long> bucket) => Volatile.Write(ref bucket[InUse], 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<long> FailureIn(Span<long> bucket, int index) =>
        bucket.Slice(BucketHeader + (index * failureWords), failureWords);

    /// <summary>The table and its successor exist together for a moment.</summary>
    private bool MayGrow(Table current) => (1L + Growth) * current.Buckets * bucketWords <= mostWords;

    /// <summary>
    /// The other threads use the old table until the new one is ready, and what they add there is lost.
    /// </summary>
    private void Grow(Table old)
    {
        var larger = new Table(Growth * old.Buckets, bucketWords);
        for (var index = 0; index < old.Buckets; index++)
        {
            var bucket = old.BucketAt(index);
            if (bucket[Written] == 0 || !TryTake(bucket))
                continue;
            var copy = larger.BucketOf(new ItemSet((ulong)bucket[KeyLow], (ulong)bucket[KeyHigh]));
            bucket.CopyTo(copy);
            Release(copy);
            Release(bucket);
        }
        table = larger;
    }

    /// <param name="buckets">A power of two.</param>
    /// <param name="bucketWords">The length of each.</param>
    private sealed class Table(int buckets, int bucketWords)
    {
        private readonly long[] words = new long[buckets * bucketWords];

        /// <summary>How often a set has taken a bucket.</summary>
        public int Sets;

        public int Buckets => buckets;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<long> BucketOf(ItemSet key) => BucketAt(key.Hash() & (buckets - 1));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<long> BucketAt(int index) => words.AsSpan(index * bucketWords, bucketWords);
    }
}
