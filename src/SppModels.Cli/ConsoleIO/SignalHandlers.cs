using System.Runtime.InteropServices;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// The first signal ends the search, so that the best so far is handed over. A second one ends the process, and leaves
/// no half-written file.
/// </summary>
internal sealed class SignalHandlers : IDisposable
{
    /// <summary>
    /// SIGXFSZ, on Linux and macOS. If it is caught, the write that passes <c>ulimit -f</c> just fails.
    /// </summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>
    /// A signal this soon after the first is the same one again. <c>timeout</c>, and a terminal that closes, send
    /// theirs both to the process and to its group.
    /// </summary>
    private const int EchoMilliseconds = 100;

    private readonly CancellationTokenSource interrupted = new();
    private readonly List<PosixSignalRegistration> registrations = [];
    private long firstAt;

    /// <param name="endAtOnce">Whether the first signal already ends the process.</param>
    public SignalHandlers(bool endAtOnce)
    {
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP })
            registrations.Add(PosixSignalRegistration.Create(signal, Interrupt));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => StagedFile.DeleteUnfinished()));
        if (!OperatingSystem.IsWindows())
        {
            // It lasts as long as the process, since the signal of a write that has failed may still be on its way.
            GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }

        void Interrupt(PosixSignalContext signal)
        {
            Interlocked.CompareExchange(ref firstAt, Environment.TickCount64, comparand: 0);
            var isSecond = Environment.TickCount64 - Volatile.Read(ref firstAt) > EchoMilliseconds;
            signal.Cancel = !endAtOnce && !isSecond;
            if (signal.Cancel)
                interrupted.Cancel();
            else
                StagedFile.DeleteUnfinished();
        }
    }

    public CancellationToken Interrupted => interrupted.Token;

    /// <summary>The token's source is left alone, since a handler may still be running.</summary>
    public void Dispose() => registrations.ForEach(registration => registration.Dispose());
}
