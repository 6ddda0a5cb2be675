using System.Text.RegularExpressions;
using SppModels.Cli.Campaigns;

namespace SppModels.Cli.Reports;

/// <summary>The tables of a campaign, from the whole down to each instance. <c>docs/campaigns.md</c> defines the columns.</summary>
internal sealed partial class CampaignTables(List<RunFigures> runs)
{
    public static readonly string[] Ids = ["instances", "classes", "sets", "methods", "failures", "contradictions"];

    private readonly Dictionary<RecordedInstance, CatalogEntry?> published = runs.Select(run => run.Instance)
        .Distinct()
        .ToDictionary(instance => instance, Published);

    /// <summary>The catalog's figures are for items that may not turn, with no kerf or margin.</summary>
    public static CatalogEntry? Published(RecordedInstance instance) =>
        instance is { Kerf: 0, Margin: 0, Rotation: RecordedInstance.NoRotation }
            ? Catalog.Find(instance.Fingerprint, instance.Width, instance.Name)
            : null;

    public Table Instances()
    {
        var table = new Table(
            "instances",
            "By instance",
            "instance",
            "items",
            "width",
            "method",
            "runs",
            "failed",
            "proved",
            "best height",
            "mean height",
            "best bound",
            "gap %",
            "seconds",
            "published height",
            "published L_CP"
        );
        foreach (var same in Groups(run => run.Instance.Name, run => run.Instance.Digest))
        {
            var (instance, entry) = (same[0].Instance, published[same[0].Instance]);
            table.Rows.Add([
                instance.Name,
                instance.Items,
                instance.Width,
                same[0].Label,
                .. Counts(same),
                same.Min(run => run.Height),
                Mean(same, run => run.Height),
                same.Max(run => run.Bound),
                Mean(same, Gap, 3),
                ShiftedMean(same, run => run.Seconds),
                entry?.BestHeight,
                entry?.CuttingPlanes,
            ]);
        }
        return table;
    }

    public Table Classes() =>
        Summary("classes", "class", run =>
            Numbering().Replace(published[run.Instance]?.Name ?? run.Instance.Name, "") is { Length: > 0 } name
                ? name
                : run.Instance.Set
        );

    public Table Sets() => Summary("sets", "set", run => published[run.Instance]?.Set ?? run.Instance.Set);

    public Table Methods() => Summary("methods", null, _ => "") with { Note = Provenance() };

    public Table Failures()
    {
        var table = new Table("failures", "Failed runs", "instance", "method", "seed", "outcome", "detail");
        table.Rows.AddRange(
            runs.Where(run => !run.IsFinished)
                .Select(run =>
                    new object?[]
                    {
                        run.Instance.Name,
                        run.Label,
                        run.Record.Seed,
                        run.Record.Outcome,
                        run.Record.Detail?.Split('\n')[0],
                    }
                )
        );
        return table;
    }

    private static object?[] Counts(List<RunFigures> same) =>
        [
            same.Count,
            same.Count(run => !run.IsFinished),
            same[0].Record.Options.Command == "bound" ? null : same.Count(run => run.IsProved),
        ];

    private static decimal? Gap(RunFigures run) => run.Height > 0 ? 100 * (run.Height - run.Bound) / run.Height : null;

    /// <summary>A mean over only some of the finished runs would not compare with the others, so there is none then.</summary>
    private static double? Mean(IEnumerable<RunFigures> same, Func<RunFigures, decimal?> figure, int digits = 2) =>
        same.Where(run => run.IsFinished).Select(figure).ToList() is { Count: > 0 } values && !values.Contains(null)
            ? Table.Round((double?)values.Average(), digits)
            : null;

    private static double? ShiftedMean(List<RunFigures> same, Func<RunFigures, double> seconds) =>
        Table.Round(Math.Exp(same.Average(run => Math.Log(seconds(run) + 1))) - 1, 3);

    /// <summary>An instance's number within its class: the end of class05_040_03, c7p2, ngcut12 or gcut09r.</summary>
    [GeneratedRegex("(?:[-_ ]|(?<=[0-9])[a-zA-Z])?[0-9]+r?$")]
    private static partial Regex Numbering();

    private Table Summary(string id, string? heading, Func<RunFigures, string> group)
    {
        string[] columns =
        [
            "method",
            "runs",
            "failed",
            "proved",
            "mean height",
            "best of seeds",
            "mean bound",
            "gap %",
            "published height",
            "over published %",
            "seconds",
            "process seconds",
            "total seconds",
            "peak MB",
        ];
        var table = new Table(id, $"By {heading ?? "method"}", heading is null ? columns : [heading, .. columns])
        {
            IsRedundant = heading is not null && runs.Select(group).Distinct().Count() == 1,
        };
        foreach (var same in Groups(group, _ => ""))
        {
            var lowest = same.Where(run => run.IsFinished)
                .GroupBy(run => run.Instance)
                .Select(seeds => seeds.MinBy(run => run.Height) ?? seeds.First());
            var whole = AreWholeClasses(same);
            object?[] cells =
            [
                same[0].Label,
                .. Counts(same),
                Mean(same, run => run.Height),
                Mean(lowest, run => run.Height),
                Mean(same, run => run.Bound),
                Mean(same, Gap, 3),
                Mean(same, run =>
                    published[run.Instance]?.BestHeight ?? (whole ? (decimal?)published[run.Instance]?.ClassMean : null)
                ),
                Mean(same, run => 100 * ((run.Height / published[run.Instance]?.BestHeight) - 1), 3),
                ShiftedMean(same, run => run.Seconds),
                ShiftedMean(same, run => run.IsFinished ? run.Record.ProcessSeconds : run.Seconds),
                Table.Round(same.Sum(run => run.Seconds), 2),
                same.Max(run => run.Record.PeakMegabytes),
            ];
            table.Rows.Add(heading is null ? cells : [group(same[0]), .. cells]);
        }
        return table;
    }

    /// <summary>
    /// A class's published mean is over each of its instances once. It says nothing of a part of the class, nor of
    /// runs on two differing copies of one instance.
    /// </summary>
    private bool AreWholeClasses(List<RunFigures> same) =>
        same.Select(run => (run.Instance.Fingerprint, Name: published[run.Instance]?.Name ?? ""))
            .Distinct()
            .GroupBy(copy => Numbering().Replace(copy.Name, ""), copy => copy.Name)
            .All(names => names.Count() == Catalog.ClassSize && names.Distinct().Count() == Catalog.ClassSize);

    private IEnumerable<List<RunFigures>> Groups(Func<RunFigures, string> name, Func<RunFigures, string> variant) =>
        runs.GroupBy(run => (Name: name(run), Variant: variant(run), run.Label))
            .OrderBy(same => same.Key.Name, StringComparer.Ordinal)
            .ThenBy(same => same.Key.Label, StringComparer.Ordinal)
            .ThenBy(same => same.Key.Variant, StringComparer.Ordinal)
            .Select(same => same.ToList());

    private string Provenance()
    {
        var machines = runs.Select(run => $"{run.Record.Hardware.Cpu} with {run.Record.Hardware.Cores} cores")
            .Distinct()
            .Order(StringComparer.Ordinal);
        var versions = runs.Select(run => run.Record.Versions.Spp).Distinct().Order(StringComparer.Ordinal);
        return $"Seconds are geometric means shifted by 1 s. Run by spp {string.Join(" and ", versions)} on {string.Join(" and on ", machines)}.";
    }
}
