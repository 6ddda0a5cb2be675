namespace SppModels.Formats;

/// <summary>
/// A packing as a page: the layout with zoom and hover, the parts, any cuts, and height and bound over time.
/// </summary>
internal static class LayoutPage
{
    /// <summary>A table lists this many items or cuts at most.</summary>
    private const int MostRows = 20_000;

    public static void Write(TextWriter html, Plan plan)
    {
        html.Write(HtmlPage.Start(plan.File.Instance.Name));
        Facts(html, plan);
        Tools(html);
        Picture(html, plan);
        TraceChart(html, plan);
        Parts(html, plan);
        if (plan.Packing.Instance.Guillotine)
            Cuts(html, plan);
        var scripts = HtmlPage.Resource("layout.js") + HtmlPage.Resource("print.js");
        html.Write($"<script>\n{scripts}</script>\n{HtmlPage.End}");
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
        var sawing = plan.Packing.CountStages() is { } stages ? Source.Counted(stages, "stage") : "not possible";
        Fact("Edge-to-edge cuts", $"{sawing}");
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
        html.Write("On paper, a long strip is spread over several sheets.</p>\n");
    }

    private static void Picture(TextWriter html, Plan plan)
    {
        html.Write("<div id=\"layout\">\n");
        new LayoutSvg(html, plan, zoomable: true).Write();
        html.Write("</div>\n<div id=\"sheets\"></div>\n<div id=\"tip\" hidden></div>\n");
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

    private static void Cuts(TextWriter html, Plan plan)
    {
        html.Write("<h2>Cuts, in sawing order</h2>\n");
        html.Write("<p>Positions are those of the middle of the blade, from the strip's lower left corner.</p>\n");
        html.Write("<table id=\"cuts\">\n<thead><tr><th>Cut<th>Stage<th class=\"text\">Runs");
        html.Write("<th>At<th>From<th>To</thead>\n<tbody>\n");
        var count = 0;
        foreach (var cut in plan.Cuts)
        {
            count++;
            if (count > MostRows)
                continue;
            html.Write(Invariant($"<tr><td>{count}<td>{cut.StageText}<td class=\"text\">"));
            html.Write(
                cut.RunsAcross
                    ? Invariant($"across<td>y = {cut.Y1}<td>x = {cut.X1}<td>{cut.X2}\n")
                    : Invariant($"along<td>x = {cut.X1}<td>y = {cut.Y1}<td>{cut.Y2}\n")
            );
        }
        html.Write("</tbody>\n</table>\n");
        if (count > MostRows)
            html.Write(Invariant($"<p>The first {MostRows} of {count} cuts. The JSON result lists them all.</p>\n"));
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
