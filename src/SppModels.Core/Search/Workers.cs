using System.Runtime.ExceptionServices;
using SppModels.Primitives;

namespace SppModels.Search;

/// <summary>Runs one piece of work on each thread of a budget.</summary>
internal static class Workers
{
    private const int StackBytes = 16 * 1024 * 1024;

    /// <summary>
    /// Runs a subsolver on each thread, made from the worker's number and a random stream of its own.
    /// </summary>
    public static void Advance(Budget budget, Func<int, Rng, ISubsolver> start) =>
        Run(budget, (worker, mine) => start(worker, new Rng(budget.Seed, worker)).Advance(slice: mine, mine));

    /// <summary>
    /// Calls the work with each worker's number and a one-thread budget, and waits for all. Worker 0 is the
    /// calling thread. An exception in one stops the others and is thrown here.
    /// </summary>
    public static void Run(Budget budget, Action<int, Budget> work)
    {
        Exception? failure = null;
        var workerBudget = budget.WithThreads(1).Until(() => Volatile.Read(ref failure) is not null);
        var started = new List<Thread>(budget.Threads);
        Guarded(0);
        foreach (var thread in started)
            thread.Join();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);

        void Guarded(int worker)
        {
            try
            {
                if (worker == 0)
                    StartOthers();
                work(worker, workerBudget);
            }
            catch (Exception error)
            {
                // This allocates nothing, since memory may be what has run out.
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }

        void StartOthers()
        {
            foreach (var worker in Enumerable.Range(1, budget.Threads - 1))
            {
                var thread = new Thread(() => Guarded(worker), StackBytes) { IsBackground = true };
                thread.Start();
                started.Add(thread);
            }
        }
    }
}
