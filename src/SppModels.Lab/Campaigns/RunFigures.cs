using System.Text.Json;
using SppModels.Formats;

namespace SppModels.Lab;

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
    /// <summary>The options by which runs of one method can differ, each in words. Empty words are left out.</summary>
    private static readonly Func<RunFigures, string>[] Traits =
    [
        run => run.Options.CountsWork ? $"{run.Options.Limit} work" : $"{run.Options.Limit} s",
        run => run.Options.Threads == 1 ? "1 thread" : $"{run.Options.Threads} threads",
        run => run.Options.MemoryMegabytes is { } limit ? $"{limit} MB" : "",
        run => run.AsksForProof ? "proof" : "",
        run => run.Instance.Rotation == RecordedInstance.NoRotation ? "" : "rotate",
        run => run.Instance.Kerf > 0 ? $"kerf {run.Instance.Kerf}" : "",
        run => run.Instance.Margin > 0 ? $"margin {run.Instance.Margin}" : "",
        run => run.Instance is { Guillotine: true, Stages: null } ? "guillotine" : "",
        run => run.Instance.Stages is { } stages ? $"{stages} stages" : "",
    ];

    public RecordedInstance Instance => Record.Instance;

    /// <summary>The method's name, with the options that tell it from others in the same report.</summary>
    public string Label { get; init; } = Record.Method;

    public bool IsFinished => Record.Outcome == CampaignRecord.Finished;

    public bool IsProved => ResultJson.IsSettled(Status);

    /// <summary>Whether it is settled by what the campaign checked: a packing, a certificate or a proof.</summary>
    public bool IsChecked { get; init; }

    public bool AsksForProof => Options.AsksForProof();

    private RecordedOptions Options => Record.Options;

    public static RunFigures Of(CampaignRecord record)
    {
        var withoutResult = record with { Result = null };
        if (record is not { Outcome: CampaignRecord.Finished, Result: { ValueKind: JsonValueKind.Object } result })
            return new RunFigures(withoutResult, Status: null, Height: null, Bound: null, record.Options.Limit);
        var status = result.TryGetProperty("status", out var word) ? word.ToString() : null;

        // With these two, the height is that of the box that was asked about, and no packing has it.
        var height = status is "infeasible" or "unknown" ? null : Number(result, "height");
        var bound = Number(result, "lowerBound");
        var seconds = Number(result, "seconds") ?? 0;
        var isCertified =
            SavedResultJson.Optional(result, "evidence")?.ToString() == ResultJson.Word(Evidence.Certificate);
        return new RunFigures(withoutResult, status, height, bound, (double)seconds)
        {
            IsChecked = status == "fits" || (isCertified && ResultJson.IsSettled(status)),
        };
    }

    /// <summary>One for each run. Of several records of a run the last finished one counts, or else the last.</summary>
    public static List<RunFigures> Merge(IEnumerable<RunFigures> all)
    {
        var recordsOfEach = all.GroupBy(run => run.Record.Key);
        var runs = recordsOfEach.Select(same => same.LastOrDefault(run => run.IsFinished) ?? same.Last()).ToList();
        var differing = Array.FindAll(Traits, trait => runs.Select(trait).Distinct().Count() > 1);
        return runs.ConvertAll(run => run with { Label = run.LabelBy(differing) });
    }

    private static decimal? Number(JsonElement result, string field)
    {
        if (!result.TryGetProperty(field, out var value) || value.ValueKind != JsonValueKind.Number)
            return null;
        return value.TryGetDecimal(out var number) ? number : null;
    }

    private string LabelBy(Func<RunFigures, string>[] traits)
    {
        var words = traits.Select(trait => trait(this)).Where(text => text.Length > 0);
        return string.Join(", ", words.Prepend(Record.Method));
    }
}
