using System.Text;
using SppModels.Cli.Campaigns;
using SppModels.Formats;

namespace SppModels.Cli.Reports;

/// <summary>A campaign's report as one HTML file: its tables, a cactus plot, and performance profiles (Dolan and Moré 2002).</summary>
internal static class CampaignPage
{
    /// <summary>Shorter times differ by noise alone.</summary>
    private const double LeastSeconds = 0.01;

    public static string Html(List<RunFigures> runs, IReadOnlyList<Table> tables)
    {
        var html = new StringBuilder(HtmlPage.Start("Campaign report"));
        if (tables.Any(table => table.Id == "contradictions" && table.Rows.Count > 0))
            html.Append(
                "<p class=\"alarm\">A bound is above a packing, so a result here is wrong. See the contradictions below.</p>\n"
            );
        var solves = runs.FindAll(run => run.Record.Options.Command == "solve");
        var proving = runs.FindAll(run => run.Record.Options.Command != "bound");
        LineChart[] charts =
        [
            Cactus(proving),
            Profile(
                "time to a proof",
                "times the fastest",
                proving,
                run => run.IsProved ? Math.Max(run.Seconds, LeastSeconds) : null,
                logarithmic: true
            ),
            Profile("height", "% above the lowest", solves, run => (double?)run.Height, logarithmic: false),
            Profile(
                "lower bound",
                "% by which the highest is above it",
                runs.FindAll(run => run.Record.Options.Command != "fit"),
                run => run.Bound > 0 ? 1 / (double)run.Bound : null,
                logarithmic: false
            ),
        ];
        foreach (var chart in charts.Where(chart => chart.Lines.Any(line => line.Points.Count > 0)))
            html.Append(LineChart.Svg(chart));
        foreach (var table in TableText.ForPeople(tables).Reverse())
            html.Append(TableText.Html(table));
        return html.Append(HtmlPage.End).ToString();
    }

    private static LineChart Cactus(List<RunFigures> runs) =>
        new(
            "Cactus plot: runs proved within a time",
            "seconds",
            "runs proved",
            [
                .. ByLabel(runs)
                    .Select(same =>
                        (
                            same.Key,
                            Steps(
                                same.Where(run => run.IsProved).Select(run => Math.Max(run.Seconds, LeastSeconds)),
                                1,
                                runs.Max(run => run.Seconds)
                            )
                        )
                    ),
            ],
            LogX: true
        );

    /// <summary>For each method, the share of its runs whose cost is within a factor of the least on that instance and seed. Null is no result.</summary>
    public static LineChart Profile(
        string what,
        string axis,
        List<RunFigures> runs,
        Func<RunFigures, double?> cost,
        bool logarithmic
    )
    {
        var least = runs.GroupBy(Case).ToDictionary(same => same.Key, same => same.Min(cost));
        var widest = runs.Max(Ratio) ?? 0;
        return new LineChart(
            $"Performance profile: {what}",
            axis,
            "% of runs",
            [
                .. ByLabel(runs)
                    .Select(same =>
                        (same.Key, Steps(same.Select(Ratio).OfType<double>(), 100.0 / same.Count(), widest))
                    ),
            ],
            logarithmic
        );

        static (string, long) Case(RunFigures run) => (run.Instance.Digest, run.Record.Seed);

        double? Ratio(RunFigures run) =>
            cost(run) / least[Case(run)] is { } ratio
                ? logarithmic
                    ? ratio
                    : 100 * (ratio - 1)
                : null;
    }

    private static IEnumerable<IGrouping<string, RunFigures>> ByLabel(List<RunFigures> runs) =>
        runs.GroupBy(run => run.Label).OrderBy(same => same.Key, StringComparer.Ordinal);

    /// <summary>A line that rises by a step at each value, and then runs on to the end.</summary>
    private static List<(double X, double Y)> Steps(IEnumerable<double> values, double step, double end)
    {
        List<(double X, double Y)> points =
        [
            .. values
                .Order()
                .Select((x, k) => (X: x, Y: (k + 1) * step))
                .GroupBy(point => point.X)
                .Select(same => same.Last()),
        ];
        return points is [var first, ..]
            ? [(first.X, 0), .. points, (Math.Max(end, points[^1].X), points[^1].Y)]
            : points;
    }
}
