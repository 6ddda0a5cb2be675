using System.Diagnostics;
using System.Text.Json;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Campaigns;

/// <summary>Does a run in a process of its own, so that nothing that happens to it can end the campaign.</summary>
internal static class ChildProcess
{
    private const string Marker = "SPP_CAMPAIGN_CHILD";
    private const int PollMilliseconds = 50;
    private const int SignalMilliseconds = 1000;

    /// <summary>Where jobs are suspended in turns, a long run would otherwise start again for ever.</summary>
    private const int MostAttempts = 3;

    // A process that a signal ended has 128 plus the signal's number as its exit code.
    private const int Signalled = 128;
    private const int Interrupted = 130;
    private const int Killed = 137;
    private const int Terminated = 143;

    /// <summary>The words that start this tool.</summary>
    public static string[] Tool =>
        (Environment.ProcessPath, Path.GetFileNameWithoutExtension(Environment.ProcessPath)) switch
        {
            ({ } path, "spp") => [path],
            ({ } path, "dotnet") => [path, typeof(ChildProcess).Assembly.Location],
            _ => ["dotnet", typeof(ChildProcess).Assembly.Location],
        };

    /// <summary>Whether this process is a campaign's. A signal must then end it without an answer, since one cut short is not the run that was asked for.</summary>
    public static bool IsThisProcess => Environment.GetEnvironmentVariable(Marker) is not null;

    /// <summary>The campaign holds its children's input open, so its end shows that the campaign is gone, even after kill -9.</summary>
    public static void AwaitEndOfCampaign() => Console.OpenStandardInput().CopyTo(Stream.Null);

    /// <summary>The run's record, or null if it was interrupted or always suspended, and is still to do.</summary>
    public static CampaignRecord? Run(PlannedRun run, long mostMegabytes, Action<string> note, CancellationToken token)
    {
        var name = $"{run.Instance.Name}  {run.Method}  seed {run.Seed}";
        for (var attempts = 1; ; attempts++)
        {
            var attempt = Try(run, mostMegabytes, token);
            if (!attempt.LostItsTime || token.IsCancellationRequested)
                return attempt.Record;
            if (attempts == MostAttempts)
            {
                note($"{name}  was suspended {MostAttempts} times, and is left to do. --work-limit bears suspension.");
                return null;
            }
            note($"{name}  lost time to a suspension, and starts again");
        }
    }

    /// <summary>The record of a process that ended by itself. Its packing and certificate are checked here again.</summary>
    public static CampaignRecord Judge(PlannedRun run, int exitCode, MemoryStream output, string error)
    {
        var message = error.Trim()[..Math.Min(error.Trim().Length, 2000)];
        if (exitCode == ExitCodes.BadInput)
            return run.Record(CampaignRecord.Refused, message.Replace("spp: ", "", StringComparison.Ordinal));
        if (exitCode == Killed)
            return run.Record(
                CampaignRecord.OutOfMemory,
                "it was ended by SIGKILL, which is what the system sends when memory runs out"
            );
        if (exitCode != ExitCodes.Answered)
        {
            string[] signs = [nameof(OutOfMemoryException), "Out of memory", "bad_alloc"];
            var outcome = Array.Exists(signs, sign => error.Contains(sign, StringComparison.Ordinal))
                ? CampaignRecord.OutOfMemory
                : CampaignRecord.Crashed;
            return run.Record(
                outcome,
                $"{(exitCode is > 128 and < 193 ? $"signal {exitCode - 128}" : $"exit code {exitCode}")} {message}".Trim()
            );
        }
        try
        {
            var result = JsonElement.Parse(output.GetBuffer().AsSpan(0, (int)output.Length));
            var saved = SavedResult.FromJson(result, "the result");
            var fault = saved.Status == "unknown" ? null : new Verification(run.File, saved).Fault;
            return run.Record(fault is null ? CampaignRecord.Finished : CampaignRecord.Invalid, fault) with
            {
                Result = result,
            };
        }
        catch (Exception fault) when (fault is JsonException or InputException)
        {
            return run.Record(CampaignRecord.Invalid, fault.Message);
        }
    }

    private static Attempt Try(PlannedRun run, long mostMegabytes, CancellationToken token)
    {
        var started = DateTimeOffset.UtcNow;
        var launch = Stopwatch.StartNew();
        using var process = Start(run);
        launch.Stop();
        var watch = new SuspensionWatch(TimeProvider.System);
        using var output = new MemoryStream();
        var copying = process.StandardOutput.BaseStream.CopyToAsync(output, CancellationToken.None);
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var peak = 0L;
        CampaignRecord? overrun = null;
        while (!process.WaitForExit(PollMilliseconds))
        {
            var isStopped = SuspensionWatch.IsStopped(process);
            watch.Look(isStopped);
            peak = Math.Max(peak, Megabytes(process));
            overrun ??= Overrun(run, watch.Awake, peak, mostMegabytes);

            // Whoever stopped the run wants its core free, so it does not start again before it is continued.
            var mustStartAgain = run.IsSpoiltBy(watch.Suspended) && !isStopped;
            if (overrun is not null || mustStartAgain || token.IsCancellationRequested)
                process.Kill();
        }
        watch.Look(isStopped: false);
        Task.WaitAll([copying, error], CancellationToken.None);
        if (overrun is null && run.IsSpoiltBy(watch.Suspended))
            return new Attempt(null, LostItsTime: true);
        if (overrun is null && WasSignalledToEnd(process.ExitCode, token))
            return new Attempt(null);
        if (process.ExitCode != 0 && token.IsCancellationRequested)
            return new Attempt(null);
        var record = overrun ?? Judge(run, process.ExitCode, output, error.Result);
        var seconds = Math.Round((launch.Elapsed + watch.Awake).TotalSeconds, 3);
        return new Attempt(record with { Started = started, ProcessSeconds = seconds, PeakMegabytes = peak });
    }

    private static Process Start(PlannedRun run)
    {
        var tool = Tool;
        var start = new ProcessStartInfo(tool[0], [.. tool[1..], .. run.CommandLine])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment[Marker] = "1";
        return Process.Start(start) ?? throw new InvalidOperationException("a run could not be started");
    }

    /// <summary>The record of a run that has passed a limit and must be ended, or else null.</summary>
    private static CampaignRecord? Overrun(PlannedRun run, TimeSpan awake, long megabytes, long mostMegabytes)
    {
        if (megabytes > mostMegabytes)
            return run.Record(CampaignRecord.OutOfMemory, $"it took more than {mostMegabytes} MB");
        if (awake.TotalSeconds > run.SecondsUntilHung)
            return run.Record(CampaignRecord.Hung, $"it gave no answer in {run.SecondsUntilHung:0.#} s");
        return null;
    }

    /// <summary>A signal to the whole job can reach the child first. The pause lets it arrive here too.</summary>
    private static bool WasSignalledToEnd(int exitCode, CancellationToken token) =>
        exitCode > Signalled && (token.WaitHandle.WaitOne(SignalMilliseconds) || exitCode is Interrupted or Terminated);

    private static long Megabytes(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64) >> 20;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has just ended.
            return 0;
        }
    }

    private sealed record Attempt(CampaignRecord? Record, bool LostItsTime = false);
}
