using System.ComponentModel;
using System.Diagnostics;

namespace SppModels.Cli.Campaigns;

/// <summary>Runs Slurm's own commands.</summary>
internal static class SlurmClient
{
    /// <summary>The answer, or null if the command is not installed.</summary>
    public static Answer? Run(string command, params string[] arguments)
    {
        var start = new ProcessStartInfo(command, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The user's defaults for scancel could make it ask first, or pass over our job.
        foreach (var name in start.Environment.Keys.Where(IsDefaultOfScancel).ToList())
            start.Environment.Remove(name);
        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Answer(process.ExitCode == 0, output.Trim(), error.Result.Trim());
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>What <c>scontrol</c> prints, or nothing if it fails.</summary>
    public static string Control(params string[] arguments) =>
        Run("scontrol", arguments) is { Succeeded: true } answer ? answer.Output : "";

    private static bool IsDefaultOfScancel(string name) => name.StartsWith("SCANCEL_", StringComparison.Ordinal);

    public sealed record Answer(bool Succeeded, string Output, string Error);
}
