using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>A packing as a page: the layout with zoom and hover, the parts, and height and bound over time.</summary>
internal static class LayoutPage
{
    /// <summary>The table of parts lists this many items at most.</summary>
    private const int MostRows = 20_000;

    public static void Write(TextWriter html, Plan plan)
    {
        html.Write(HtmlPage.Start(plan.File.Instance.Name));
        Facts(html, plan);
        Tools(html);
        Picture(html, plan);
        TraceChart(html, plan);
        Parts(html, plan);
        html.Write($"<script>\n{HtmlPage.Resource("layout.js")}</script>\n{HtmlPage.End}");
    }

    private static void Facts(TextWriter html, Plan plan)
    {
        var units = plan.File.Units;
        html.Write("<dl>");
        Fact("Width", $"{plan.Width}{plan.Unit}");
        Fact("Height", $"{plan.Height}{plan.Unit}");
        if (plan.LowerBound is { } bound)
        {
            var gap = bound == plan.Height ? "optimal" : Plan.Gap(plan.Height, bound);
            Fact("Lower bound", $"{bound}{plan.Unit}");
            Fact("Gap", $"{gap}");
        }
        Fact("Utilisation", $"{100 * plan.File.Utilisation(plan.Packing):F1} %");
        Fact("Parts", $"{plan.Packing.Placements.Count}");
        if (plan.Packing.Instance is { PlacedCount: > 0 and var placed })
            Fact("Already placed", $"{placed}");
        if (plan.Packing.Instance.Blocked is { Count: > 0 and var blocked })
            Fact("Blocked areas", $"{blocked}");
        if (units.Kerf + units.Margin > 0)
            Fact("Kerf, margin", $"{units.Kerf}, {units.Margin}{plan.Unit}");
        html.Write("</dl>\n");

        void Fact(string name, FormattableString value) =>
            html.Write($"<div><dt>{name}</dt><dd>{Invariant(value)}</dd></div>");
    }

    private static void Tools(TextWriter html)
    {
        html.Write("<p class=\"tools\">");
        html.Write("<button id=\"in\" aria-label=\"Zoom in\">+</button> ");
        html.Write("<button id=\"out\" aria-label=\"Zoom out\">−</button> ");
        html.Write("<button id=\"fit\">Show all</button>\n");
        html.Write("Scroll to zoom, drag to move, and point at a part. ");
        html.Write("The layout may not be cuttable by edge-to-edge saw cuts.</p>\n");
    }

    private static void Picture(TextWriter html, Plan plan)
    {
        html.Write("<div id=\"layout\">\n");
        new LayoutSvg(html, plan, zoomable: true).Write();
        html.Write("</div>\n<div id=\"tip\" hidden></div>\n");
    }

    private static void TraceChart(TextWriter html, Plan plan)
    {
        var trace = plan.Trace?.Where(step => step.LowerBound > 0).ToList();
        if (trace is not { Count: > 0 })
            return;
        LineChart.Line[] lines =
        [
            new("height", trace.ConvertAll(step => (step.Seconds, (double)step.Height))),
            new("lower bound", trace.ConvertAll(step => (step.Seconds, (double)step.LowerBound))),
        ];
        var chart = new LineChart("Height and bound over time", "seconds", $"height{plan.Unit}", lines, LogX: true);
        html.Write(LineChart.Svg(chart));
    }

    private static void Parts(TextWriter html, Plan plan)
    {
        var items = plan.Packing.Instance.Items;
        var units = plan.File.Units;
        var turned = TurnedCopies(plan.Packing);
        html.Write("<h2>Parts</h2>\n<table id=\"parts\">\n");
        html.Write("<thead><tr><th class=\"text\">Item<th class=\"text\">Label");
        html.Write("<th>Width<th>Height<th>Copies<th>Turned</thead>\n<tbody>\n");
        foreach (var (index, item) in items.Take(MostRows).Index())
        {
            var row = plan.File.RowOf(index);
            html.Write(Invariant($"<tr data-item=\"{row}\"><td class=\"text\">"));
            html.Write(Invariant($"<i style=\"background:{ItemColour.Of(row)}\"></i>{row}"));
            html.Write($"<td class=\"text\">{Markup.Escape(item.Label ?? "")}");
            html.Write(Invariant($"<td>{units.Size(item.Width)}<td>{units.Size(item.Height)}"));
            html.Write(Invariant($"<td>{item.Quantity}<td>{turned[index]}\n"));
        }
        html.Write("</tbody>\n</table>\n");
        if (items.Count > MostRows)
        {
            html.Write(Invariant($"<p>The first {MostRows} of {items.Count} items. "));
            html.Write("The CSV result lists them all.</p>\n");
        }
    }

    /// <summary>For each item, how many of its copies are turned.</summary>
    private static int[] TurnedCopies(Packing packing)
    {
        var turned = new int[packing.Instance.Items.Count];
        foreach (var placement in packing.Placements)
        {
            if (placement.Rotated)
                turned[placement.Item]++;
        }
        return turned;
    }
}
