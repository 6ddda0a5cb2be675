using System.Runtime.ExceptionServices;

namespace SppModels.Search;

/// <summary>Runs one piece of work on each thread of a budget.</summary>
internal static class Workers
{
    private const int StackBytes = 16 * 1024 * 1024;

    /// <summary>
    /// Calls the work with each worker's number and a one-thread budget, and waits for all. Worker 0 is the
    /// calling thread. An exception in one stops the others and is thrown here.
    /// </summary>
    public static void Run(Budget budget, Action<int, Budget> work)
    {
        ExceptionDispatchInfo? failure = null;
        var workerBudget = budget.WithThreads(1).Until(() => Volatile.Read(ref failure) is not null);
        var threads = new Thread[budget.Threads - 1];
        for (var i = 0; i < threads.Length; i++)
        {
            var worker = i + 1;
            threads[i] = new Thread(() => Guarded(worker), StackBytes) { IsBackground = true };
            threads[i].Start();
        }
        Guarded(0);
        foreach (var thread in threads)
            thread.Join();
        failure?.Throw();

        void Guarded(int worker)
        {
            try
            {
                work(worker, workerBudget);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
