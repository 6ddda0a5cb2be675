using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>
/// Shares the threads among jobs by stride scheduling (Waldspurger and Weihl 1995): each job has a clock that runs
/// faster the smaller its share, and a free thread takes the job whose clock is furthest behind. Ties go to the
/// earlier job in the list.
/// </summary>
internal sealed class Scheduler(List<Job> jobs)
{
    private readonly object gate = new();
    private readonly double[] clocks = new double[jobs.Count];
    private readonly double[] used = new double[jobs.Count];
    private readonly bool[] running = new bool[jobs.Count];
    private double now;
    private int busyThreads;

    public void Run(Budget budget) => Workers.Run(budget, (_, mine) =>
        {
            while (Take(budget.Threads, mine) is >= 0 and var j)
            {
                var (job, started) = (jobs[j], mine.Elapsed);
                var share = job.Share;
                try
                {
                    job.TakeTurn(
                        mine.Slice(job.Length(used[j])).WithThreads(job.Threads),
                        mine.WithThreads(job.Threads)
                    );
                    mine.Spend(10_000);
                }
                finally
                {
                    Release(j, mine.Elapsed - started, share);
                }
            }
        });

    /// <summary>The next job, or -1 once the budget has expired or no job wants time any more.</summary>
    private int Take(int threads, Budget budget)
    {
        lock (gate)
        {
            while (!budget.Expired)
            {
                var next = Pick(budget.Elapsed);
                if ((next = next < 0 ? Pick(double.MaxValue) : next) < 0 && busyThreads == 0)
                    break;
                if (next < 0 || busyThreads + jobs[next].Threads > threads)
                {
                    Monitor.Wait(gate, 20);
                    continue;
                }

                // A job that has been waiting or idle gets no credit for that time.
                now = clocks[next] = Math.Max(clocks[next], now);
                (running[next], busyThreads) = (true, busyThreads + jobs[next].Threads);
                return next;
            }
            return -1;
        }
    }

    private int Pick(double elapsed)
    {
        var next = -1;
        for (var j = 0; j < jobs.Count; j++)
        {
            if (
                !running[j]
                && jobs[j].NotBefore <= elapsed
                && (next < 0 || Math.Max(clocks[j], now) < Math.Max(clocks[next], now))
                && jobs[j].Share > 0
            )
                next = j;
        }
        return next;
    }

    private void Release(int j, double seconds, double share)
    {
        lock (gate)
        {
            (running[j], busyThreads) = (false, busyThreads - jobs[j].Threads);
            used[j] += seconds;
            clocks[j] += seconds * jobs[j].Threads / Math.Max(share, 1e-3);
            Monitor.PulseAll(gate);
        }
    }
}
