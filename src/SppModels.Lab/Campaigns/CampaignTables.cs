using System.Text.RegularExpressions;

namespace SppModels.Lab;

/// <summary>
/// The tables of a campaign, from the whole down to each instance. <c>docs/campaigns.md</c> defines the columns.
/// </summary>
internal sealed partial class CampaignTables(List<RunFigures> runs)
{
    private const int ShiftSeconds = 1;

    public static readonly string[] Ids = ["instances", "classes", "sets", "methods", "failures", "contradictions"];

    private readonly Dictionary<RecordedInstance, CatalogEntry?> published = PublishedFor(runs);

    /// <summary>Whether any run asked for a proof. Only then do the tables say how many answers were checked.</summary>
    private readonly bool hasProofs = runs.Exists(run => run.AsksForProof);

    private string[] CountColumns => hasProofs ? ["runs", "failed", "proved", "checked"] : ["runs", "failed", "proved"];

    /// <summary>The catalog's figures are for items that may not turn, with no kerf, margin or rule on cuts.</summary>
    public static CatalogEntry? Published(RecordedInstance instance) =>
        instance is { Kerf: 0, Margin: 0, Rotation: RecordedInstance.NoRotation, Guillotine: false }
            ? Catalog.Find(instance.Fingerprint, instance.Width, instance.Name)
            : null;

    public Table Instances()
    {
        string[] columns =
        [
            "instance",
            "items",
            "width",
            "method",
            .. CountColumns,
            "best height",
            "mean height",
            "best bound",
            "gap %",
            "seconds",
            "published height",
            "published L_CP",
        ];
        var table = new Table("instances", "By instance", columns);
        foreach (var same in Groups(run => run.Instance.Name, run => run.Instance.Digest))
        {
            var instance = same[0].Instance;
            var entry = published[instance];
            table.Rows.Add([
                instance.Name,
                instance.Items,
                instance.Width,
                same[0].Label,
                .. Counts(same),
                same.Min(run => run.Height),
                Mean(same, run => run.Height),
                same.Max(run => run.Bound),
                Mean(same, Gap, digits: 3),
                ShiftedMean(same, run => run.Seconds),
                entry?.BestHeight,
                entry?.CuttingPlanes,
            ]);
        }
        return table;
    }

    public Table Classes() => Summary("classes", "class", ClassOf);

    public Table Sets() => Summary("sets", "set", run => published[run.Instance]?.Set ?? run.Instance.Set);

    public Table Methods() => Summary("methods", heading: null, _ => "") with { Note = Provenance() };

    public Table Failures()
    {
        var table = new Table("failures", "Failed runs", "instance", "method", "seed", "outcome", "detail");
        foreach (var run in runs.Where(run => !run.IsFinished))
        {
            var firstLine = run.Record.Detail?.Split('\n')[0];
            table.Rows.Add([run.Instance.Name, run.Label, run.Record.Seed, run.Record.Outcome, firstLine]);
        }
        return table;
    }

    private static Dictionary<RecordedInstance, CatalogEntry?> PublishedFor(List<RunFigures> runs)
    {
        var instances = runs.Select(run => run.Instance).Distinct();
        return instances.ToDictionary(instance => instance, Published);
    }

    private static decimal? Gap(RunFigures run) => run.Height > 0 ? 100 * (run.Height - run.Bound) / run.Height : null;

    /// <summary>
    /// A mean over only some of the finished runs would not compare with the others, so there is none then.
    /// </summary>
    private static double? Mean(IEnumerable<RunFigures> same, Func<RunFigures, decimal?> figure, int digits = 2)
    {
        var values = same.Where(run => run.IsFinished).Select(figure).ToList();
        if (values.Count == 0 || values.Contains(null))
            return null;
        return Table.Round((double?)values.Average(), digits);
    }

    /// <summary>The geometric mean of times that are shifted, so that the shortest do not rule it.</summary>
    private static double? ShiftedMean(List<RunFigures> same, Func<RunFigures, double> seconds)
    {
        var meanLogarithm = same.Average(run => Math.Log(seconds(run) + ShiftSeconds));
        return Table.Round(Math.Exp(meanLogarithm) - ShiftSeconds, 3);
    }

    /// <summary>For each instance, the finished run with the lowest packing.</summary>
    private static IEnumerable<RunFigures> BestOfSeeds(List<RunFigures> same)
    {
        var byInstance = same.Where(run => run.IsFinished).GroupBy(run => run.Instance);
        return byInstance.Select(seeds => seeds.MinBy(run => run.Height) ?? seeds.First());
    }

    /// <summary>An instance's number within its class: the end of class05_040_03, c7p2, ngcut12 or gcut09r.</summary>
    [GeneratedRegex("(?:[-_ ]|(?<=[0-9])[a-zA-Z])?[0-9]+r?$")]
    private static partial Regex Numbering();

    /// <summary>The cells under <see cref="CountColumns"/>.</summary>
    private object?[] Counts(List<RunFigures> same)
    {
        var isBound = same[0].Record.Options.Command == Contender.Bound;
        object?[] cells =
        [
            same.Count,
            same.Count(run => !run.IsFinished),
            isBound ? null : same.Count(run => run.IsProved),
            isBound ? null : same.Count(run => run.IsChecked),
        ];
        return cells[..CountColumns.Length];
    }

    /// <summary>An instance's name without its number, or its set if the name is only a number.</summary>
    private string ClassOf(RunFigures run)
    {
        var name = published[run.Instance]?.Name ?? run.Instance.Name;
        var stem = Numbering().Replace(name, "");
        return stem.Length > 0 ? stem : run.Instance.Set;
    }

    /// <summary>A row for each group and method. With no heading, the groups get no column.</summary>
    private Table Summary(string id, string? heading, Func<RunFigures, string> group)
    {
        string[] columns =
        [
            "method",
            .. CountColumns,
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
            var cells = SummaryCells(same);
            table.Rows.Add(heading is null ? cells : [group(same[0]), .. cells]);
        }
        return table;
    }

    private object?[] SummaryCells(List<RunFigures> same)
    {
        var classMeansApply = AreWholeClasses(same);
        return
        [
            same[0].Label,
            .. Counts(same),
            Mean(same, run => run.Height),
            Mean(BestOfSeeds(same), run => run.Height),
            Mean(same, run => run.Bound),
            Mean(same, Gap, digits: 3),
            Mean(same, run => PublishedHeight(run, classMeansApply)),
            Mean(same, PercentOverPublished, digits: 3),
            ShiftedMean(same, run => run.Seconds),
            ShiftedMean(same, run => run.IsFinished ? run.Record.ProcessSeconds : run.Seconds),
            Table.Round(same.Sum(run => run.Seconds), 2),
            same.Max(run => run.Record.PeakMegabytes),
        ];
    }

    private decimal? PublishedHeight(RunFigures run, bool classMeansApply)
    {
        var entry = published[run.Instance];
        if (entry?.BestHeight is { } height)
            return height;
        return classMeansApply ? (decimal?)entry?.ClassMean : null;
    }

    private decimal? PercentOverPublished(RunFigures run)
    {
        var ratio = run.Height / published[run.Instance]?.BestHeight;
        return 100 * (ratio - 1);
    }

    /// <summary>
    /// A class's published mean is over each of its instances once. It says nothing of a part of the class, nor of
    /// runs on two differing copies of one instance.
    /// </summary>
    private bool AreWholeClasses(List<RunFigures> same)
    {
        var copies = same.Select(run => (run.Instance.Fingerprint, Name: published[run.Instance]?.Name ?? ""));
        var classes = copies.Distinct().GroupBy(copy => Numbering().Replace(copy.Name, ""), copy => copy.Name);
        return classes.All(IsWhole);

        static bool IsWhole(IEnumerable<string> names) =>
            names.Count() == Catalog.ClassSize && names.Distinct().Count() == Catalog.ClassSize;
    }

    /// <summary>The runs of each row, in order. A variant keeps apart different things of one name.</summary>
    private IEnumerable<List<RunFigures>> Groups(Func<RunFigures, string> name, Func<RunFigures, string> variant) =>
        runs.GroupBy(run => (Name: name(run), Variant: variant(run), run.Label))
            .OrderBy(same => same.Key.Name, StringComparer.Ordinal)
            .ThenBy(same => same.Key.Label, StringComparer.Ordinal)
            .ThenBy(same => same.Key.Variant, StringComparer.Ordinal)
            .Select(same => same.ToList());

    private string Provenance()
    {
        var machines = Listed(run => $"{run.Record.Hardware.Cpu} with {run.Record.Hardware.Cores} cores", " and on ");
        var versions = Listed(run => run.Record.Versions.Spp, " and ");
        return $"Seconds are geometric means shifted by {ShiftSeconds} s. Run by spp {versions} on {machines}.";

        string Listed(Func<RunFigures, string> trait, string separator) =>
            string.Join(separator, runs.Select(trait).Distinct().Order(StringComparer.Ordinal));
    }
}
