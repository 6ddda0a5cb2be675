using System.Text.Json.Nodes;
using SppModels.Formats;
using static SppModels.Cli.Reports.Table;

namespace SppModels.Cli.Reports;

/// <summary>The tables and plots of <c>spp compare</c>.</summary>
internal static class ComparisonTables
{
    private const string RefutedNote = "Refuted: a checked packing is lower than this published figure.";

    public static Table Details(List<Comparison> all)
    {
        var table = new Table(
            "details",
            "Bounds and cut families",
            "instance",
            "kind",
            "name",
            "value",
            "bound",
            "gap closed %",
            "cuts added",
            "cuts active",
            "rounds",
            "seconds",
            "stopped"
        )
        {
            Note = "Gap closed: from the tallest item, which is the bound with no cuts, to the best packing found.",
        };
        foreach (var c in all)
        {
            table.Rows.AddRange(
                c.Entries.Select(e =>
                    new object?[]
                    {
                        c.File.Instance.Name,
                        e.Kind,
                        e.Name,
                        Round(c.File.Units.Extent(e.Value), 3),
                        c.File.Units.Extent(e.Bound),
                        Round(c.GapClosed(e), 1),
                        e.Loop?.Cuts.Count,
                        e.Loop?.Cuts.Count(cut => cut.IsActive),
                        e.Loop?.Rounds.Count,
                        Round(e.Seconds, 3),
                        e.WasStopped ? "at the limit" : null,
                    }
                )
            );
        }
        return table;
    }

    public static Table Summary(List<Comparison> all)
    {
        var table = new Table(
            "summary",
            $"Means over {all.Count} instance{(all.Count == 1 ? "" : "s")}",
            "kind",
            "name",
            "gap closed %",
            "gap left %",
            "meets packing",
            "cuts added",
            "cuts active",
            "rounds",
            "seconds",
            "stopped"
        )
        {
            Note =
                "Gap left: from the rounded bound to the best packing found, as a share of its height. Stopped: those that the limit cut short.",
        };
        foreach (
            var same in all.SelectMany(c => c.Entries.Select(e => (Of: c, Entry: e)))
                .GroupBy(x => (x.Entry.Kind, x.Entry.Name))
        )
        {
            table.Rows.Add([
                same.Key.Kind,
                same.Key.Name,
                Round(same.Average(x => x.Of.GapClosed(x.Entry)), 1),
                Round(
                    same.Average(x =>
                        100
                        - (
                            100
                            * (double)(
                                x.Of.File.Units.Extent(x.Entry.Bound) / x.Of.File.Units.Extent(x.Of.Solved.Height)
                            )
                        )
                    ),
                    2
                ),
                same.Count(x => x.Entry.Bound == x.Of.Solved.Height),
                Round(same.Average(x => x.Entry.Loop?.Cuts.Count), 1),
                Round(same.Average(x => x.Entry.Loop?.Cuts.Count(cut => cut.IsActive)), 1),
                Round(same.Average(x => x.Entry.Loop?.Rounds.Count), 1),
                Round(same.Average(x => x.Entry.Seconds), 3),
                same.Count(x => x.Entry.WasStopped),
            ]);
        }
        return table;
    }

    public static Table Published(List<Comparison> all)
    {
        var table = new Table(
            "published",
            "Packings and published figures",
            "instance",
            "known as",
            "L_BKCS",
            "L_CP",
            "best known",
            "lower bound",
            "height",
            "refuted"
        )
        {
            Note = RefutedNote,
        };
        table.Rows.AddRange(
            all.Select(c =>
                new object?[]
                {
                    c.File.Instance.Name,
                    c.Published?.Name,
                    c.Published?.Bkcs,
                    c.Published?.CuttingPlanes,
                    c.Published?.BestHeight,
                    c.File.Units.Extent(c.Solved.LowerBound),
                    c.File.Units.Extent(c.Solved.Height),
                    c.Refuted(),
                }
            )
        );
        return table;
    }

    /// <summary>Bekrar and Kacem's two tables, with a column for each entry measured.</summary>
    public static IEnumerable<Table> Paper(List<Comparison> all) =>
        from same in all.Where(c => c.Published?.CuttingPlanes is not null).GroupBy(c => c.Published?.Set == "hifi")
        orderby same.Key descending
        select PaperTable(same.Key, [.. same]);

    public static string Plots(List<Comparison> all) =>
        LineChart.Svg([
            .. all.Select(c => new LineChart(
                c.File.Instance.Name,
                "round",
                "lower bound",
                [
                    .. c
                        .Entries.Where(e => e.Loop is not null && e.Kind != Comparison.Without)
                        .Select(e =>
                            (
                                e.Name,
                                (IReadOnlyList<(double, double)>)
                                    [.. ByRound(c, e).Select((value, round) => ((double)round, value))]
                            )
                        ),
                ]
            )),
        ]);

    public static JsonObject Rounds(List<Comparison> all) =>
        new()
        {
            ["rounds"] = new JsonArray([
                .. all.SelectMany(c =>
                    c.Entries.Where(e => e.Loop is not null)
                        .Select(e => new JsonObject
                        {
                            ["instance"] = c.File.Instance.Name,
                            ["kind"] = e.Kind,
                            ["name"] = e.Name,
                            ["values"] = new JsonArray([.. ByRound(c, e).Select(value => JsonValue.Create(value))]),
                        })
                ),
            ]),
        };

    private static IEnumerable<double> ByRound(Comparison c, Comparison.Entry entry) =>
        (entry.Loop?.Rounds ?? []).Select(value => Math.Round(c.File.Units.Extent(value), 3));

    private static Table PaperTable(bool hifi, List<Comparison> rows)
    {
        var table = new Table(
            hifi ? "table1" : "table2",
            hifi ? "Bekrar and Kacem, Table 1: Hifi's instances" : "Bekrar and Kacem, Table 2: other instances",
            [
                "instance",
                "n",
                "W",
                "L_BKCS",
                "L_CP",
                hifi ? "OPT" : "BSHF",
                .. rows[0].Entries.Select(e => e.Name),
                "auto",
                "height",
                "refuted",
            ]
        )
        {
            Note = RefutedNote,
        };
        table.Rows.AddRange(
            rows.Select(c =>
                (object?[])
                    [
                        c.Published?.Name,
                        c.File.Instance.CopyCount,
                        c.File.Instance.Width,
                        c.Published?.Bkcs,
                        c.Published?.CuttingPlanes,
                        c.Published?.PaperHeight,
                        .. c.Entries.Select(e => (object)e.Bound),
                        c.Solved.LowerBound,
                        c.Solved.Height,
                        c.Refuted(),
                    ]
            )
        );
        return table;
    }
}
