using System.Runtime.InteropServices;

namespace SppModels.Solvers;

/// <summary>
/// Keeps the process's own handler of Ctrl-C while CBC runs. CLP, inside it, installs one that swallows the signal, and
/// OR-Tools has no way to turn that off. So the handler is saved first, and put back whenever the solver is looked at.
/// </summary>
internal sealed partial class InterruptGuard : IDisposable
{
    private const int SigInt = 2;

    /// <summary>More than a <c>struct sigaction</c> takes on any platform. Its fields are never read here.</summary>
    private const int ActionBytes = 512;

    private static readonly Lock Gate = new();
    private static readonly byte[] Saved = new byte[ActionBytes];
    private static int guards;

    /// <summary>Only the first of several guards saves the handler, since a later one might find CLP's.</summary>
    public InterruptGuard()
    {
        lock (Gate)
        {
            if (guards == 0)
                Current().CopyTo(Saved, 0);
            guards++;
        }
    }

    /// <summary>The handler that is installed now, as the system's own bytes.</summary>
    public static byte[] Current()
    {
        var action = new byte[ActionBytes];
        if (!OperatingSystem.IsWindows())
            _ = SigAction(SigInt, null, action);
        return action;
    }

    /// <summary>Puts the saved handler back, if any guard is up.</summary>
    public static void Restore()
    {
        lock (Gate)
        {
            if (guards > 0 && !OperatingSystem.IsWindows())
                _ = SigAction(SigInt, Saved, null);
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            Restore();
            guards--;
        }
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static partial int SigAction(int signal, [In] byte[]? action, [Out] byte[]? previous);
}
