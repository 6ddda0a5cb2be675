using System.Runtime.ExceptionServices;
using SppModels.Search;

namespace SppModels.Solvers;

/// <summary>
/// Holds a call into a native solver to the budget. A request to stop is lost if the solve has not begun,
/// so it is repeated; and some phases do not listen at all, so after a grace period the call is left behind.
/// </summary>
internal static class NativeCall
{
    private const int PollMilliseconds = 2;
    private const int GraceMilliseconds = 300;
    private const int StackBytes = 64 * 1024 * 1024;

    private static int running;

    static NativeCall() => ExitGuard.Install(() => AnyRunning);

    /// <summary>Whether a call is at work, which may be one that was left behind.</summary>
    public static bool AnyRunning => Volatile.Read(ref running) > 0;

    /// <summary>Runs the call on a thread of its own, and says whether it ended.</summary>
    /// <param name="budget">When it expires, the call is asked to stop.</param>
    /// <param name="solver">
    /// Disposed of if the call is left behind, once it does end. Otherwise it stays the caller's.
    /// </param>
    /// <param name="call">The solve.</param>
    /// <param name="stop">Asks the solve to stop.</param>
    public static bool Run(Budget budget, IDisposable solver, Action call, Action stop)
    {
        ExceptionDispatchInfo? failure = null;
        var oneSideIsDone = false;
        var thread = new Thread(Work, StackBytes) { IsBackground = true };
        thread.Start();
        Interlocked.Increment(ref running);
        long? stoppedAt = null;
        while (!thread.Join(PollMilliseconds))
        {
            InterruptGuard.Restore();
            if (stoppedAt is null && !budget.Expired)
                continue;
            stop();
            stoppedAt ??= Environment.TickCount64;
            var graceIsOver = Environment.TickCount64 - stoppedAt > GraceMilliseconds;
            if (graceIsOver && IsFirstToBeDone())
                return false;
        }
        failure?.Throw();
        return true;

        // The call may end just as the waiting does. Whichever comes first decides who disposes of the solver.
        bool IsFirstToBeDone() => !Interlocked.Exchange(ref oneSideIsDone, true);

        void Work()
        {
            try
            {
                call();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
            var wasLeftBehind = !IsFirstToBeDone();
            if (wasLeftBehind)
                solver.Dispose();
            Interlocked.Decrement(ref running);
        }
    }
}
