using System.Diagnostics;
using System.Text.Json;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Campaigns;

/// <summary>Turns the exit code and the output of a run's process into its record.</summary>
internal static class ChildOutcome
{
    /// <summary>The most that a record keeps of what the process wrote to standard error.</summary>
    private const int MostMessageLength = 2000;

    /// <summary>What the runtime and the native solvers write when they cannot allocate.</summary>
    private static readonly string[] SignsOfNoMemory = [nameof(OutOfMemoryException), "Out of memory", "bad_alloc"];

    /// <summary>
    /// The record of a process that ended by itself. Its packing, certificate and proof are checked here again.
    /// </summary>
    public static CampaignRecord Judge(PlannedRun run, int exitCode, MemoryStream output, string error) =>
        exitCode switch
        {
            ExitCodes.Answered => CheckAnswer(run, output),
            ExitCodes.BadInput => Refusal(run, error),
            SignalExits.Killed => run.Record(
                CampaignRecord.OutOfMemory,
                "it was ended by SIGKILL, which is what the system sends when memory runs out"
            ),
            _ => Crash(run, exitCode, error),
        };

    private static CampaignRecord CheckAnswer(PlannedRun run, MemoryStream output)
    {
        try
        {
            var result = JsonElement.Parse(output.GetBuffer().AsSpan(0, (int)output.Length));
            var saved = SavedResult.FromJson(result, "the result");
            var claimsNothing = saved is { Status: "unknown", ProvedBound: null };
            var check = claimsNothing ? null : new Verification(run.File, saved);
            var proof = saved.ProvedBound is null ? null : CheckProof(run.ProofPath!, check!);
            var fault = check?.Fault;
            var outcome = fault is null ? CampaignRecord.Finished : CampaignRecord.Invalid;
            return run.Record(outcome, fault) with { Result = result, Proof = proof };
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            return run.Record(CampaignRecord.Invalid, error.Message);
        }
    }

    private static RecordedProof CheckProof(string path, Verification check)
    {
        var watch = Stopwatch.StartNew();
        using var text = InputFile.Open(path);
        check.CheckProof(text, CancellationToken.None);
        return new RecordedProof(Path.GetFileName(path), text.Length, Math.Round(watch.Elapsed.TotalSeconds, 4));
    }

    private static CampaignRecord Refusal(PlannedRun run, string error)
    {
        var reason = Message(error).Replace("spp: ", "", StringComparison.Ordinal);
        return run.Record(CampaignRecord.Refused, reason);
    }

    private static CampaignRecord Crash(PlannedRun run, int exitCode, string error)
    {
        var lackedMemory = Array.Exists(SignsOfNoMemory, sign => error.Contains(sign, StringComparison.Ordinal));
        var outcome = lackedMemory ? CampaignRecord.OutOfMemory : CampaignRecord.Crashed;
        return run.Record(outcome, $"{SignalExits.Describe(exitCode)} {Message(error)}".Trim());
    }

    private static string Message(string error)
    {
        var message = error.Trim();
        return message[..Math.Min(message.Length, MostMessageLength)];
    }
}
