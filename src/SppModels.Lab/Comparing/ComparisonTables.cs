using System.Text.Json.Nodes;
using SppModels.Formats;
using static SppModels.Lab.Table;

namespace SppModels.Lab;

/// <summary>The tables and plots of <c>spp compare</c>.</summary>
internal static class ComparisonTables
{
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
        foreach (var (comparison, entry) in Measurements(all))
        {
            var units = comparison.File.Units;
            table.Rows.Add([
                comparison.File.Instance.Name,
                entry.Kind,
                entry.Name,
                Round(units.Extent(entry.Value), 3),
                units.Extent(entry.Bound),
                Round(comparison.GapClosed(entry), 1),
                entry.CutsAdded,
                entry.CutsActive,
                entry.Rounds,
                Round(entry.Seconds, 3),
                entry.WasStopped ? "at the limit" : null,
            ]);
        }
        return table;
    }

    public static Table Summary(List<Comparison> all)
    {
        var instances = all.Count == 1 ? "instance" : "instances";
        var table = new Table(
            "summary",
            $"Means over {all.Count} {instances}",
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
                "Gap left: from the rounded bound to the best packing found, as a share of its height. "
                + "Stopped: those that the limit cut short.",
        };
        foreach (var same in Measurements(all).GroupBy(measured => (measured.Entry.Kind, measured.Entry.Name)))
        {
            var entries = same.Select(measured => measured.Entry).ToList();
            table.Rows.Add([
                same.Key.Kind,
                same.Key.Name,
                Round(same.Average(measured => measured.Comparison.GapClosed(measured.Entry)), 1),
                Round(same.Average(measured => measured.Comparison.GapLeft(measured.Entry)), 2),
                same.Count(measured => measured.Entry.Bound == measured.Comparison.Solved.Height),
                Round(entries.Average(entry => entry.CutsAdded), 1),
                Round(entries.Average(entry => entry.CutsActive), 1),
                Round(entries.Average(entry => entry.Rounds), 1),
                Round(entries.Average(entry => entry.Seconds), 3),
                entries.Count(entry => entry.WasStopped),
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
            Note = RefutedNote(all),
        };
        foreach (var comparison in all)
        {
            var units = comparison.File.Units;
            var published = comparison.Published;
            table.Rows.Add([
                comparison.File.Instance.Name,
                published?.Name,
                published?.Bkcs,
                published?.CuttingPlanes,
                published?.BestHeight,
                units.Extent(comparison.Solved.LowerBound),
                units.Extent(comparison.Solved.Height),
                comparison.Refuted(),
            ]);
        }
        return table;
    }

    /// <summary>Bekrar and Kacem's two tables, with a column for each entry measured.</summary>
    public static IEnumerable<Table> Paper(List<Comparison> all)
    {
        var inPaper = all.FindAll(comparison => comparison.Published?.CuttingPlanes is not null);
        var hifi = inPaper.FindAll(comparison => comparison.Published?.Set == "hifi");
        var others = inPaper.FindAll(comparison => comparison.Published?.Set != "hifi");
        if (hifi.Count > 0)
            yield return PaperTable("table1", "Bekrar and Kacem, Table 1: Hifi's instances", "OPT", hifi);
        if (others.Count > 0)
            yield return PaperTable("table2", "Bekrar and Kacem, Table 2: other instances", "BSHF", others);
    }

    /// <summary>For each instance, a chart of the bound after each round of cuts.</summary>
    public static string Plots(List<Comparison> all) => LineChart.Svg(all.ConvertAll(Chart));

    /// <summary>The bound after each round of cuts, as a field to go beside the tables in JSON.</summary>
    public static JsonObject Rounds(List<Comparison> all)
    {
        var loops = new JsonArray();
        foreach (var (comparison, entry) in Measurements(all))
        {
            if (entry.Loop is null)
                continue;
            var values = ByRound(comparison, entry).Select(value => JsonValue.Create(value));
            JsonNode loop = new JsonObject
            {
                ["instance"] = comparison.File.Instance.Name,
                ["kind"] = entry.Kind,
                ["name"] = entry.Name,
                ["values"] = new JsonArray([.. values]),
            };
            loops.Add(loop);
        }
        return new JsonObject { ["rounds"] = loops };
    }

    private static IEnumerable<(Comparison Comparison, Comparison.Entry Entry)> Measurements(List<Comparison> all) =>
        all.SelectMany(comparison => comparison.Entries.Select(entry => (comparison, entry)));

    private static LineChart Chart(Comparison comparison)
    {
        var lines = new List<LineChart.Line>();
        foreach (var entry in comparison.Entries)
        {
            if (entry.Loop is null || entry.Kind == Comparison.Without)
                continue;
            var points = ByRound(comparison, entry).Select((value, round) => ((double)round, value));
            lines.Add(new LineChart.Line(entry.Name, [.. points]));
        }
        return new LineChart(comparison.File.Instance.Name, "round", "lower bound", lines);
    }

    private static IEnumerable<double> ByRound(Comparison comparison, Comparison.Entry entry) =>
        (entry.Loop?.Rounds ?? []).Select(value => Math.Round(comparison.File.Units.Extent(value), 3));

    private static string? RefutedNote(List<Comparison> rows) =>
        rows.Exists(comparison => comparison.Refuted().Length > 0)
            ? "Refuted: a checked packing is lower than this published figure."
            : null;

    private static Table PaperTable(string id, string title, string heightHeading, List<Comparison> rows)
    {
        string[] theirs = ["instance", "n", "W", "L_BKCS", "L_CP", heightHeading];
        var measured = rows[0].Entries.Select(entry => entry.Name);
        string[] columns = [.. theirs, .. measured, "auto", "height", "refuted"];
        var table = new Table(id, title, columns) { Note = RefutedNote(rows) };
        foreach (var comparison in rows)
        {
            var published = comparison.Published;
            table.Rows.Add([
                published?.Name,
                comparison.File.Instance.CopyCount,
                comparison.File.Instance.Width,
                published?.Bkcs,
                published?.CuttingPlanes,
                published?.PaperHeight,
                .. comparison.Entries.Select(entry => (object)entry.Bound),
                comparison.Solved.LowerBound,
                comparison.Solved.Height,
                comparison.Refuted(),
            ]);
        }
        return table;
    }
}
