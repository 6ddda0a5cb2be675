using System.Text;

namespace SppModels.Formats;

/// <summary>A chart of step lines, as SVG.</summary>
/// <param name="Title">Above the chart.</param>
/// <param name="XLabel">Under the horizontal axis.</param>
/// <param name="YLabel">Beside the vertical axis.</param>
/// <param name="Lines">The lines, each with its points in order of x.</param>
/// <param name="LogX">Whether the horizontal axis is logarithmic.</param>
internal sealed record LineChart(
    string Title,
    string XLabel,
    string YLabel,
    IReadOnlyList<LineChart.Line> Lines,
    bool LogX = false
)
{
    private const int Width = 820;
    private const int Height = 340;

    // The edges of the plot, in pixels from the chart's top left corner. The legend is to its right.
    private const int Left = 72;
    private const int Right = 610;
    private const int Top = 34;
    private const int Bottom = 294;

    /// <summary>A logarithmic axis has no place for zero, so smaller values are drawn at this one.</summary>
    private const double LeastOnLogAxis = 1e-3;

    private const string GridColour = "#e3e3e3";

    /// <summary>Okabe and Ito's colours, which stay apart under colour blindness.</summary>
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
    ];

    /// <summary>One picture with the charts below each other.</summary>
    public static string Svg(params IReadOnlyList<LineChart> charts)
    {
        var svg = new StringBuilder();
        Put(svg, $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {Height * charts.Count}\"");
        Put(svg, $" width=\"{Width}\" font-family=\"sans-serif\" font-size=\"12\">\n");
        Put(svg, $"<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        foreach (var (index, chart) in charts.Index())
        {
            Put(svg, $"<g transform=\"translate(0 {index * Height})\">\n");
            chart.Draw(svg);
            Put(svg, $"</g>\n");
        }
        Put(svg, $"</svg>\n");
        return svg.ToString();
    }

    private static void Put(StringBuilder svg, FormattableString text) => svg.Append(Invariant(text));

    private static void Text(StringBuilder svg, double x, double y, string anchor, string text, bool bold = false)
    {
        var weight = bold ? " font-weight=\"bold\"" : "";
        Put(svg, $"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\"{weight}>{Markup.Escape(text)}</text>\n");
    }

    /// <summary>The attributes of a line. When the colours run out they are used again, with dashes.</summary>
    private static string Style(int index)
    {
        var colour = Colours[index % Colours.Length];
        var round = index / Colours.Length;
        var dashes = round % 2 == 1 ? " stroke-dasharray=\"5 3\"" : "";
        return $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"{dashes}";
    }

    private void Draw(StringBuilder svg)
    {
        var points = Lines.SelectMany(line => line.Points).ToArray();
        var xIsWhole = LogX || points.All(point => point.X % 1 == 0);
        var yIsWhole = points.All(point => point.Y % 1 == 0);
        var xAxis = new ChartAxis(points.Select(point => OnXAxis(point.X)), xIsWhole, from: Left, to: Right);
        var yAxis = new ChartAxis(points.Select(point => point.Y), yIsWhole, from: Bottom, to: Top);
        DrawTitles(svg);
        DrawGrid(svg, xAxis, yAxis);
        foreach (var (index, line) in Lines.Index())
        {
            DrawSteps(svg, line, Style(index), xAxis, yAxis);
            DrawLegendEntry(svg, index);
        }
    }

    private void DrawTitles(StringBuilder svg)
    {
        Text(svg, Left, 20, "start", Title, bold: true);
        Text(svg, (Left + Right) / 2, Height - 10, "middle", XLabel);
        Put(svg, $"<text transform=\"translate(14 {(Top + Bottom) / 2}) rotate(-90)\" text-anchor=\"middle\">");
        Put(svg, $"{Markup.Escape(YLabel)}</text>\n");
    }

    private void DrawGrid(StringBuilder svg, ChartAxis xAxis, ChartAxis yAxis)
    {
        foreach (var tick in xAxis.Ticks)
        {
            var x = xAxis.Pixel(tick);
            var value = LogX ? Math.Pow(10, tick) : tick;
            Put(svg, $"<path d=\"M{x:0.#} {Top}V{Bottom}\" stroke=\"{GridColour}\"/>");
            Text(svg, x, Bottom + 16, "middle", Invariant($"{value:0.######}"));
        }
        foreach (var tick in yAxis.Ticks)
        {
            var y = yAxis.Pixel(tick);
            Put(svg, $"<path d=\"M{Left} {y:0.#}H{Right}\" stroke=\"{GridColour}\"/>");
            Text(svg, Left - 6, y + 4, "end", Invariant($"{tick:0.######}"));
        }
    }

    private void DrawSteps(StringBuilder svg, Line line, string style, ChartAxis xAxis, ChartAxis yAxis)
    {
        Put(svg, $"<path d=\"");
        foreach (var (index, point) in line.Points.Index())
        {
            var x = xAxis.Pixel(OnXAxis(point.X));
            var y = yAxis.Pixel(point.Y);

            // A line starts with a short stroke, so that even a single point shows.
            if (index == 0)
                Put(svg, $"M{x:0.#} {y:0.#}h2");
            else
                Put(svg, $"H{x:0.#}V{y:0.#}");
        }
        Put(svg, $"\" {style}/>");
    }

    private void DrawLegendEntry(StringBuilder svg, int index)
    {
        const double WidestSpacing = 18;
        var spacing = Math.Min(WidestSpacing, (double)(Bottom - Top) / Lines.Count);
        var y = Top + 6 + (index * spacing);
        Put(svg, $"<path d=\"M{Right + 20} {y:0.#}h22\" {Style(index)}/>");
        Text(svg, Right + 48, y + 4, "start", Lines[index].Name);
    }

    private double OnXAxis(double x) => LogX ? Math.Log10(Math.Max(x, LeastOnLogAxis)) : x;

    public sealed record Line(string Name, IReadOnlyList<(double X, double Y)> Points);
}
