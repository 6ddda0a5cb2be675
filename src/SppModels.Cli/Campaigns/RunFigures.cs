using System.Text.Json;
using SppModels.Formats;

namespace SppModels.Cli.Campaigns;

/// <summary>What reports use of a record. It keeps no packing, so that a large campaign fits in memory.</summary>
/// <param name="Record">The record, without its result.</param>
/// <param name="Status">The result's status, if it has one.</param>
/// <param name="Height">The height of a checked packing, or of a box that holds one.</param>
/// <param name="Bound">The lower bound.</param>
/// <param name="Seconds">The time that the run reported. A failed run counts as its whole limit.</param>
internal sealed record RunFigures(
    CampaignRecord Record,
    string? Status,
    decimal? Height,
    decimal? Bound,
    double Seconds
)
{
    public RecordedInstance Instance => Record.Instance;

    /// <summary>The method's name, with the options that tell it from others in the same report.</summary>
    public string Label { get; init; } = Record.Method;

    public bool IsFinished => Record.Outcome == CampaignRecord.Finished;

    public bool IsProved => ResultJson.IsSettled(Status);

    public static RunFigures Of(CampaignRecord record)
    {
        if (record is not { Outcome: CampaignRecord.Finished, Result: { ValueKind: JsonValueKind.Object } result })
            return new RunFigures(record with { Result = null }, null, null, null, record.Options.Limit);
        var status = result.TryGetProperty("status", out var word) ? word.ToString() : null;
        return new RunFigures(
            record with
            {
                Result = null,
            },
            status,
            status is "infeasible" or "unknown" ? null : Number("height"),
            Number("lowerBound"),
            (double)(Number("seconds") ?? 0)
        );

        decimal? Number(string field) =>
            result.TryGetProperty(field, out var value)
            && value.ValueKind == JsonValueKind.Number
            && value.TryGetDecimal(out var number)
                ? number
                : null;
    }

    /// <summary>One for each run. Of several records of a run the last finished one counts, or else the last.</summary>
    public static List<RunFigures> Merge(IEnumerable<RunFigures> all)
    {
        var runs = all.GroupBy(run => run.Record.Key)
            .Select(same => same.LastOrDefault(run => run.IsFinished) ?? same.Last())
            .ToList();
        Func<RunFigures, string>[] traits =
        [
            run => $"{run.Record.Options.Limit} {(run.Record.Options.CountsWork ? "work" : "s")}",
            run => run.Record.Options.Threads == 1 ? "1 thread" : $"{run.Record.Options.Threads} threads",
            run => run.Record.Options.MemoryMegabytes is { } limit ? $"{limit} MB" : "",
            run => run.Instance.Rotation == RecordedInstance.NoRotation ? "" : "rotate",
            run => run.Instance.Kerf > 0 ? $"kerf {run.Instance.Kerf}" : "",
            run => run.Instance.Margin > 0 ? $"margin {run.Instance.Margin}" : "",
        ];
        var telling = Array.FindAll(traits, trait => runs.Select(trait).Distinct().Count() > 1);
        return runs.ConvertAll(run =>
            run with
            {
                Label = string.Join(
                    ", ",
                    telling.Select(trait => trait(run)).Where(text => text.Length > 0).Prepend(run.Record.Method)
                ),
            }
        );
    }
}
