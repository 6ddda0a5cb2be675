using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>
/// Shares the threads among jobs by stride scheduling (Waldspurger and Weihl 1995): each job has a clock that runs
/// faster the smaller its share, and a free thread takes the job whose clock is furthest behind. Ties go to the
/// earlier job in the list.
/// </summary>
internal sealed class Scheduler(List<Job> jobs)
{
    /// <summary>
    /// The work counted for each turn, in rough nanoseconds, so that even turns that report none use up a work limit.
    /// </summary>
    private const long WorkPerTurn = 10_000;

    /// <summary>
    /// A thread with nothing to take looks again after this long, since nothing wakes it when the budget expires.
    /// </summary>
    private const int WaitMilliseconds = 20;

    /// <summary>A smaller share is charged as this one, since a share can fall to 0 just as its turn begins.</summary>
    private const double LeastShare = 1e-3;

    private readonly object gate = new();
    private readonly List<Account> accounts = jobs.ConvertAll(job => new Account(job));

    /// <summary>The clock of the job that was taken last, as it stood then.</summary>
    private double now;
    private int busyThreads;

    public void Run(Budget budget) => Workers.Run(budget, (_, mine) => TakeTurns(mine));

    /// <summary>What each thread does.</summary>
    private void TakeTurns(Budget budget)
    {
        while (Take(budget) is { } account)
        {
            var job = account.Job;
            var started = budget.Elapsed;
            var share = job.Share;
            try
            {
                job.TakeTurn(budget.Slice(job.Length(account.Used)), budget);
                budget.Spend(WorkPerTurn);
            }
            finally
            {
                Release(account, budget.Elapsed - started, share);
            }
        }
    }

    /// <summary>The next job, or null once the budget has expired or no job wants time any more.</summary>
    private Account? Take(Budget budget)
    {
        lock (gate)
        {
            while (!budget.Expired)
            {
                // A job starts before it is due rather than leave a thread idle.
                var next = PickDueBy(budget.Elapsed) ?? PickDueBy(double.MaxValue);
                if (next is null && busyThreads == 0)
                    return null;
                if (next is not null)
                {
                    Begin(next);
                    return next;
                }
                Monitor.Wait(gate, WaitMilliseconds);
            }
            return null;
        }
    }

    private Account? PickDueBy(double elapsed)
    {
        Account? next = null;
        foreach (var account in accounts)
        {
            var isReady = !account.IsRunning && account.Job.NotBefore <= elapsed;
            var isFurtherBehind = next is null || ClockOf(account) < ClockOf(next);
            if (isReady && isFurtherBehind && account.Job.Share > 0)
                next = account;
        }
        return next;
    }

    /// <summary>A job that has been waiting or idle gets no credit for that time.</summary>
    private double ClockOf(Account account) => Math.Max(account.Clock, now);

    private void Begin(Account account)
    {
        now = ClockOf(account);
        account.Clock = now;
        account.IsRunning = true;
        busyThreads++;
    }

    private void Release(Account account, double seconds, double share)
    {
        lock (gate)
        {
            account.IsRunning = false;
            busyThreads--;
            account.Used += seconds;
            account.Clock += seconds / Math.Max(share, LeastShare);
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>A job, and what it has had so far.</summary>
    private sealed class Account(Job job)
    {
        public readonly Job Job = job;

        /// <summary>The seconds of all its turns.</summary>
        public double Used;

        /// <summary>Each turn adds its seconds over the job's share.</summary>
        public double Clock;

        public bool IsRunning;
    }
}
