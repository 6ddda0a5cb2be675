using SppModels.Primitives;

namespace SppModels.Search;

/// <summary>
/// Shares the threads among jobs by stride scheduling (Waldspurger and Weihl 1995): each job has a clock that runs
/// faster the smaller its share, and a free thread takes the job whose clock is furthest behind. Ties go to the
/// earlier job in the list. The statistics get each job's time, packings and bounds.
/// </summary>
internal sealed class Scheduler(List<Job> jobs, Incumbent best)
{
    /// <summary>
    /// The counters of a job are named by this, its name, a dot, and <c>seconds</c>, <c>packings</c> or <c>bounds</c>.
    /// </summary>
    public const string Counters = "job.";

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
    private long lastHeight = best.Height;

    /// <summary>The first job whose turn ran out of memory.</summary>
    private Job? starved;

    /// <summary>
    /// Runs jobs until the budget expires or none wants time. If one runs out of memory, all are made anew, which frees
    /// their tables and whatever it left half done, and the run goes on without that one.
    /// </summary>
    /// <param name="makeJobs">Makes the jobs, from what the incumbent holds by then.</param>
    /// <param name="best">Gets a note for each job that is left out.</param>
    /// <param name="budget">The run's budget.</param>
    public static void Run(Func<List<Job>> makeJobs, Incumbent best, Budget budget)
    {
        var leftOut = new HashSet<string>();
        while (RunWithout(leftOut, makeJobs, best, budget) is { } name)
        {
            leftOut.Add(name);
            best.Note($"The job {name} ran out of memory, and the run went on without it.");
            if (budget.Expired)
                return;
        }
    }

    public void Run(Budget budget)
    {
        best.Improved += Credit;
        try
        {
            Workers.Run(budget, (_, mine) => TakeTurns(mine));
        }
        finally
        {
            best.Improved -= Credit;
            foreach (var account in accounts.FindAll(account => account.Used > 0))
                best.Count($"{Counters}{account.Job.Name}.seconds", account.Used);
        }
    }

    /// <summary>Gives the name of a job that ran out of memory, or null if none did.</summary>
    private static string? RunWithout(HashSet<string> leftOut, Func<List<Job>> makeJobs, Incumbent best, Budget budget)
    {
        var scheduler = new Scheduler(makeJobs().FindAll(job => !leftOut.Contains(job.Name)), best);
        try
        {
            scheduler.Run(budget);
            return null;
        }
        catch (Exception error) when (Heap.RanOut(error) && scheduler.starved is { } job)
        {
            return job.Name;
        }
    }

    /// <summary>
    /// An improvement counts for the job on this thread. A solver's callbacks come on threads of its own, so failing
    /// that it counts for the job that is named after the method.
    /// </summary>
    private void Credit(long height, long bound, string method)
    {
        var job = accounts.Find(account => account.Thread == Thread.CurrentThread)?.Job.Name ?? method;
        best.Count($"{Counters}{job}.{(height < lastHeight ? "packings" : "bounds")}", 1);
        lastHeight = height;
    }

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
                job.TakeTurn(budget.Slice(job.TurnLength(account.Used)), budget);
                budget.Spend(WorkPerTurn);
            }
            catch (Exception error) when (Heap.RanOut(error))
            {
                starved ??= job;
                throw;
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
            var isReady = account.Thread is null && account.Job.NotBefore <= elapsed;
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
        account.Thread = Thread.CurrentThread;
        busyThreads++;
    }

    private void Release(Account account, double seconds, double share)
    {
        lock (gate)
        {
            account.Thread = null;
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

        /// <summary>The thread that is running its turn, if any.</summary>
        public Thread? Thread;
    }
}
