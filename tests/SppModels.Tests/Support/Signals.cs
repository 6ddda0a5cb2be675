using System.Diagnostics;

namespace SppModels.Tests;

/// <summary>Signals to a campaign and its runs, on Linux.</summary>
internal static class Signals
{
    public static void Send(string signal, params string[] ids) =>
        Programs.Run("sh", "-c", $"kill -{signal} {string.Join(' ', ids)}");

    /// <summary>Waits for a run with this seed, other than the earlier one, and gives its process id.</summary>
    public static string AwaitRun(Process campaign, int seed, string? earlier = null)
    {
        string? run = null;
        Records.Await(HasStarted, "a run");
        return run!;

        bool HasStarted()
        {
            run = Records.Children(campaign).Find(id => id != earlier && IsRunWithSeed(id));
            return run is not null;
        }

        // Until a child has loaded its program, it shows the campaign's own command line, and is not yet watched.
        bool IsRunWithSeed(string id)
        {
            var words = Records.Text($"/proc/{id}/cmdline");
            var isLoaded = !words.Contains("\0bench\0", StringComparison.Ordinal);
            return isLoaded && words.Contains($"--seed\0{seed}\0", StringComparison.Ordinal);
        }
    }
}
