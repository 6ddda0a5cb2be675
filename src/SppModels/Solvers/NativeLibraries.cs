using System.Runtime.CompilerServices;
using Google.OrTools.Init;

namespace SppModels.Solvers;

/// <summary>
/// Whether OR-Tools' native libraries load here. They are loaded by the first question, and no sooner.
/// </summary>
internal static class NativeLibraries
{
    private static readonly Lazy<string?> Fault = new(Load);

    /// <summary>What is missing and what to do about it, or null if they load.</summary>
    public static string? Missing => Fault.Value;

    /// <exception cref="InputException">They do not load.</exception>
    public static void Require()
    {
        if (Missing is { } missing)
            throw new InputException($"this needs OR-Tools, unlike auto, smp and the heuristics. {missing}");
    }

    private static string? Load()
    {
        try
        {
            CallNative();
            return null;
        }
        catch (Exception error) when (IsFailureToLoad(error))
        {
            var remedy = OperatingSystem.IsWindows()
                ? "On Windows they need the Microsoft Visual C++ Redistributable for x64."
                : "They need x64 or arm64, with macOS or a Linux that has glibc and libstdc++.";
            return $"The native libraries of OR-Tools did not load. {remedy}";
        }
    }

    private static bool IsFailureToLoad(Exception error) =>
        error is TypeInitializationException or DllNotFoundException or BadImageFormatException or IOException;

    /// <summary>A method of its own, so that a missing assembly fails inside the caller's try block.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CallNative() => OrToolsVersion.MajorNumber();
}
