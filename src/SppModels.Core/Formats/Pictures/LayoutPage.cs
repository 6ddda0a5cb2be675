using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>A packing as a page: the layout with zoom and hover, the parts, and height and bound over time.</summary>
internal static class LayoutPage
{
    private const int MostRows = 20_000;

    public static void Write(TextWriter html, Plan plan)
    {
        var units = plan.File.Units;
        html.Write(HtmlPage.Start(plan.File.Instance.Name));
        html.Write("<dl>");
        Fact("Width", $"{plan.Width}{plan.Unit}");
        Fact("Height", $"{plan.Height}{plan.Unit}");
        if (plan.LowerBound is { } bound)
        {
            Fact("Lower bound", $"{bound}{plan.Unit}");
            Fact("Gap", $"{(bound == plan.Height ? "optimal" : Plan.Gap(plan.Height, bound))}");
        }
        Fact("Utilisation", $"{100 * plan.File.Utilisation(plan.Packing):F1} %");
        Fact("Parts", $"{plan.Packing.Placements.Count}");
        if (units.Kerf + units.Margin > 0)
            Fact("Kerf, margin", $"{units.Kerf}, {units.Margin}{plan.Unit}");
        html.Write(
            """
            </dl>
            <p class="tools"><button id="in" aria-label="Zoom in">+</button> <button id="out" aria-label="Zoom out">−</button> <button id="fit">Show all</button>
            Scroll to zoom, drag to move, and point at a part. The layout may not be cuttable by edge-to-edge saw cuts.</p>
            <div id="layout">

            """
        );
        new LayoutSvg(html, plan, zoomable: true).Write();
        html.Write("</div>\n<div id=\"tip\" hidden></div>\n");
        if (plan.Trace?.Where(step => step.LowerBound > 0).ToList() is { Count: > 0 } trace)
        {
            html.Write(
                LineChart.Svg(
                    new LineChart(
                        "Height and bound over time",
                        "seconds",
                        $"height{plan.Unit}",
                        [
                            ("height", trace.ConvertAll(step => (step.Seconds, (double)step.Height))),
                            ("lower bound", trace.ConvertAll(step => (step.Seconds, (double)step.LowerBound))),
                        ],
                        LogX: true
                    )
                )
            );
        }
        Parts(html, plan);
        html.Write($"<script>\n{HtmlPage.Resource("layout.js")}</script>\n{HtmlPage.End}");

        void Fact(string name, FormattableString value) =>
            html.Write($"<div><dt>{name}</dt><dd>{Invariant(value)}</dd></div>");
    }

    private static void Parts(TextWriter html, Plan plan)
    {
        var (items, units) = (plan.Packing.Instance.Items, plan.File.Units);
        var turned = new int[items.Count];
        foreach (var p in plan.Packing.Placements)
            turned[p.Item] += p.Rotated ? 1 : 0;
        html.Write(
            "<h2>Parts</h2>\n<table id=\"parts\">\n<thead><tr><th class=\"text\">Item<th class=\"text\">Label<th>Width<th>Height<th>Copies<th>Turned</thead>\n<tbody>\n"
        );
        foreach (var (i, item) in items.Take(MostRows).Index())
        {
            var row = plan.File.RowOf(i);
            html.Write(Invariant($"<tr data-item=\"{row}\"><td class=\"text\">"));
            html.Write(Invariant($"<i style=\"background:{ItemColour.Of(row)}\"></i>{row}"));
            html.Write($"<td class=\"text\">{Markup.Escape(item.Label ?? "")}");
            html.Write(
                Invariant(
                    $"<td>{units.Size(item.Width)}<td>{units.Size(item.Height)}<td>{item.Quantity}<td>{turned[i]}\n"
                )
            );
        }
        html.Write(
            Invariant(
                $"</tbody>\n</table>\n{(items.Count > MostRows ? $"<p>The first {MostRows} of {items.Count} items. The CSV result lists them all.</p>\n" : "")}"
            )
        );
    }
}
