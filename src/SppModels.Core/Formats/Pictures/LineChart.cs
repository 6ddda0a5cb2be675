using System.Text;
using static System.FormattableString;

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
    IReadOnlyList<(string Name, IReadOnlyList<(double X, double Y)> Points)> Lines,
    bool LogX = false
)
{
    private const int Width = 820;
    private const int Height = 340;
    private const int Left = 72;
    private const int Right = 610;
    private const int Top = 34;
    private const int Bottom = 294;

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
        var svg = new StringBuilder(
            Invariant(
                $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {Height * charts.Count}\" width=\"{Width}\" font-family=\"sans-serif\" font-size=\"12\">\n"
            )
        );
        svg.Append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        for (var k = 0; k < charts.Count; k++)
            charts[k].Draw(svg.Append(Invariant($"<g transform=\"translate(0 {k * Height})\">\n"))).Append("</g>\n");
        return svg.Append("</svg>\n").ToString();
    }

    /// <summary>Round values that cover a range, about five of them.</summary>
    private static double[] Ticks(IEnumerable<double> values, double leastStep)
    {
        double[] all = [.. values.DefaultIfEmpty()];
        var (least, most) = (all.Min(), all.Max());
        var rough = Math.Max(leastStep, most > least ? (most - least) / 5 : Math.Max(1, Math.Abs(most)) / 10);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            power
            * (
                rough / power > 5 ? 10
                : rough / power > 2 ? 5
                : rough / power > 1 ? 2
                : 1
            );
        var first = Math.Floor(least / step);
        return
        [
            .. Enumerable
                .Range(0, 1 + Math.Max(1, (int)(Math.Ceiling(most / step) - first)))
                .Select(k => (first + k) * step),
        ];
    }

    private StringBuilder Draw(StringBuilder svg)
    {
        var points = Lines.SelectMany(line => line.Points).ToArray();
        var xs = Ticks(points.Select(p => Along(p.X)), LogX || points.All(p => p.X % 1 == 0) ? 1 : 0);
        var ys = Ticks(points.Select(p => p.Y), points.All(p => p.Y % 1 == 0) ? 1 : 0);
        Text(Left, 20, "start\" font-weight=\"bold", Title);
        Text((Left + Right) / 2, Height - 10, "middle", XLabel);
        svg.Append(
            Invariant(
                $"<text transform=\"translate(14 {(Top + Bottom) / 2}) rotate(-90)\" text-anchor=\"middle\">{Markup.Escape(YLabel)}</text>\n"
            )
        );
        foreach (var x in xs)
        {
            svg.Append(Invariant($"<path d=\"M{X(x):0.#} {Top}V{Bottom}\" stroke=\"#e3e3e3\"/>"));
            Text(X(x), Bottom + 16, "middle", Invariant($"{(LogX ? Math.Pow(10, x) : x):0.######}"));
        }
        foreach (var y in ys)
        {
            svg.Append(Invariant($"<path d=\"M{Left} {Y(y):0.#}H{Right}\" stroke=\"#e3e3e3\"/>"));
            Text(Left - 6, Y(y) + 4, "end", Invariant($"{y:0.######}"));
        }
        foreach (var (k, (name, line)) in Lines.Index())
        {
            var style =
                $"fill=\"none\" stroke=\"{Colours[k % Colours.Length]}\" stroke-width=\"2\"{(k / Colours.Length % 2 == 1 ? " stroke-dasharray=\"5 3\"" : "")}";
            var steps = line.Select(
                (p, i) =>
                    i == 0
                        ? Invariant($"M{X(Along(p.X)):0.#} {Y(p.Y):0.#}h2")
                        : Invariant($"H{X(Along(p.X)):0.#}V{Y(p.Y):0.#}")
            );
            var legendY = Top + 6 + (k * Math.Min(18.0, (double)(Bottom - Top) / Lines.Count));
            svg.Append(
                Invariant(
                    $"<path d=\"{string.Concat(steps)}\" {style}/><path d=\"M{Right + 20} {legendY:0.#}h22\" {style}/>"
                )
            );
            Text(Right + 48, legendY + 4, "start", name);
        }
        return svg;

        double Along(double x) => LogX ? Math.Log10(Math.Max(x, 1e-3)) : x;

        double X(double x) => Left + ((x - xs[0]) / (xs[^1] - xs[0]) * (Right - Left));

        double Y(double y) => Bottom - ((y - ys[0]) / (ys[^1] - ys[0]) * (Bottom - Top));

        void Text(double x, double y, string anchor, string text) =>
            svg.Append(
                Invariant($"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\">{Markup.Escape(text)}</text>\n")
            );
    }
}
