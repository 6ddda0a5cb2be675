using System.Diagnostics;

namespace SppModels.Search;

/// <summary>
/// What a run may use: one clock and deadline, the cancellation token, the threads and the seed. A slice
/// shares the clock. Under a work limit the clock is not time but the work that methods report, so every
/// decision that reads it is repeatable.
/// </summary>
internal sealed class Budget
{
    private const double SecondsPerNanosecond = 1e-9;

    private readonly Clock clock;
    private readonly double deadline;
    private readonly CancellationToken token;
    private readonly Func<bool>? stop;

    /// <param name="seconds">The limit, on the clock or in work.</param>
    /// <param name="threads">How many threads may run.</param>
    /// <param name="seed">The seed of all random choices.</param>
    /// <param name="countsWork">Whether reported work stands in for time.</param>
    /// <param name="started">The <see cref="Stopwatch"/> timestamp at which the run began, if not now.</param>
    /// <param name="token">Ends the run early.</param>
    public Budget(
        double seconds,
        int threads = 1,
        long seed = 0,
        bool countsWork = false,
        long? started = null,
        CancellationToken token = default
    )
        : this(new Clock(started ?? Stopwatch.GetTimestamp(), countsWork), seconds, threads, seed, null, token) { }

    private Budget(Clock clock, double deadline, int threads, long seed, Func<bool>? stop, CancellationToken token)
    {
        this.clock = clock;
        this.deadline = deadline;
        Threads = threads;
        Seed = seed;
        this.stop = stop;
        this.token = token;
    }

    public int Threads { get; }

    public long Seed { get; }

    public bool CountsWork => clock.CountsWork;

    /// <summary>Seconds since the run began.</summary>
    public double Elapsed =>
        clock.CountsWork
            ? Volatile.Read(ref clock.Work) * SecondsPerNanosecond
            : (Stopwatch.GetTimestamp() - clock.Started) / (double)Stopwatch.Frequency;

    public double Remaining => Math.Max(0, deadline - Elapsed);

    public bool Expired => token.IsCancellationRequested || Elapsed >= deadline || (stop?.Invoke() ?? false);

    /// <summary>Reports work, in rough nanoseconds, and says whether the budget has expired.</summary>
    public bool Spend(long nanoseconds)
    {
        if (clock.CountsWork)
            Interlocked.Add(ref clock.Work, nanoseconds);
        return Expired;
    }

    /// <summary>Whether it has expired, or will have once this work, which is already done, is reported.</summary>
    public bool WouldExpireWith(long nanoseconds) =>
        Expired || (CountsWork && nanoseconds * SecondsPerNanosecond >= Remaining);

    /// <summary>A part of this budget that ends at most so many seconds from now.</summary>
    public Budget Slice(double seconds) =>
        new(clock, Math.Min(deadline, Elapsed + seconds), Threads, Seed, stop, token);

    public Budget WithSeed(long seed) => new(clock, deadline, Threads, seed, stop, token);

    public Budget WithThreads(int threads) => new(clock, deadline, threads, Seed, stop, token);

    /// <summary>
    /// This budget, which also expires when the condition holds. The condition must be quick and thread-safe.
    /// </summary>
    public Budget Until(Func<bool> condition)
    {
        var either = stop is { } earlier ? () => earlier() || condition() : condition;
        return new Budget(clock, deadline, Threads, Seed, either, token);
    }

    private sealed class Clock(long started, bool countsWork)
    {
        public readonly long Started = started;
        public readonly bool CountsWork = countsWork;
        public long Work;
    }
}
