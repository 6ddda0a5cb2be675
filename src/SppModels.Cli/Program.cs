using System.Runtime.InteropServices;
using SppModels.Cli.Campaigns;
using SppModels.Cli.ConsoleIO;
using SppModels.Solvers;

namespace SppModels.Cli;

internal static partial class Program
{
    private static int Main(string[] args)
    {
        if (ChildProcess.IsThisProcess)
            new Thread(EndWithCampaign) { IsBackground = true }.Start();
        if (args is ["solve" or "fit", ..] && Environment.ProcessorCount > 1)
            new Thread(WarmUp) { IsBackground = true }.Start();
        using var utf8 = ChildProcess.IsThisProcess ? null : Utf8Console.Begin();
        using var interrupted = new CancellationTokenSource();
        var terminal = Terminal.OfProcess(interrupted.Token);

        // The first signal ends the search, so that the best so far is printed. A second one ends the process.
        void Interrupt(PosixSignalContext signal)
        {
            if (ChildProcess.IsThisProcess || interrupted.IsCancellationRequested)
                return;
            signal.Cancel = true;
            interrupted.Cancel();
        }

        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        var exitCode = Spp.Run(args, terminal);

        // A normal exit would destroy the native library's globals under a solver that is still running.
        if (NativeCall.AnyRunning && !OperatingSystem.IsWindows())
            ExitAtOnce(exitCode);
        return exitCode;
    }

    /// <summary>
    /// Loading the solver's code takes longer than solving an easy instance. Solving a toy does it on an idle core
    /// while the command line is parsed. The result is not used.
    /// </summary>
    private static void WarmUp()
    {
        var toy = new Instance(
            12,
            [
                new Item(5, 7),
                new Item(7, 4),
                new Item(4, 6),
                new Item(3, 5),
                new Item(6, 3),
                new Item(2, 8),
                new Item(8, 2),
            ]
        );
        StripSolver.Solve(toy, new SolveOptions { Threads = 1, WorkLimit = 0.004 });
    }

    private static void EndWithCampaign()
    {
        ChildProcess.AwaitEndOfCampaign();
        System.Diagnostics.Process.GetCurrentProcess().Kill();
    }

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void ExitAtOnce(int exitCode);
}
