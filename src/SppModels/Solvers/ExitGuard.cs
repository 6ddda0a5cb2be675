using System.Runtime.InteropServices;

namespace SppModels.Solvers;

/// <summary>
/// Lets the process end cleanly while a native solver is still at work. C's <c>exit</c> destroys the libraries' globals
/// under that solver. So in that case a last handler is registered, which runs first, and ends the process there.
/// </summary>
internal static unsafe class ExitGuard
{
    /// <summary>Windows ends all other threads before it unloads a library, and needs none of this.</summary>
    public static void Install(Func<bool> anyRunning)
    {
        if (!OperatingSystem.IsWindows())
            AppDomain.CurrentDomain.ProcessExit += (_, _) => SkipCleanUpIf(anyRunning());
    }

    /// <summary>
    /// The runtime is gone by then, so the handlers are C's own functions. They run in reverse order:
    /// <c>fflush(NULL)</c>, and then <c>_exit</c> with the exit code.
    /// </summary>
    private static void SkipCleanUpIf(bool isNeeded)
    {
        if (!isNeeded)
            return;
        var process = NativeLibrary.GetMainProgramHandle();
        var atExit = (delegate* unmanaged<nint, nint, nint, int>)NativeLibrary.GetExport(process, "__cxa_atexit");
        _ = atExit(NativeLibrary.GetExport(process, "_exit"), Environment.ExitCode, 0);
        _ = atExit(NativeLibrary.GetExport(process, "fflush"), 0, 0);
    }
}
