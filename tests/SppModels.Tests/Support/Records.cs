using System.Diagnostics;
using SppModels.Lab;

namespace SppModels.Tests;

/// <summary>Campaign files, and campaigns as real processes.</summary>
internal static class Records
{
    public static List<CampaignRecord> In(params string[] paths) =>
        [.. paths.Where(File.Exists).SelectMany(path => CampaignFile.Read(path, _ => { }))];

    /// <summary>What a run under a work limit must repeat exactly, wherever it ran.</summary>
    public static IEnumerable<string> Runs(params string[] paths) =>
        In(paths).Select(record => $"{record.Key} {record.Outcome} {record.Result}").Order(StringComparer.Ordinal);

    public static Process Start(params string[] args) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Workspace.ToolPath, .. args, "--quiet"]) { RedirectStandardOutput = true }
        )!;

    /// <summary>The ids of a process's children, on Linux.</summary>
    public static List<string> Children(Process process)
    {
        var threads = Directory.GetDirectories($"/proc/{process.Id}/task");
        return [.. threads.SelectMany(ChildrenOf)];

        static string[] ChildrenOf(string thread) =>
            Text($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A file's text, or nothing if it cannot be read, as when its process has just ended.</summary>
    public static string Text(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }

    public static void Await(Func<bool> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            clock.Elapsed.TotalSeconds.ShouldBeLessThan(120, $"still waiting for {what}");
            Thread.Sleep(20);
        }
    }
}
