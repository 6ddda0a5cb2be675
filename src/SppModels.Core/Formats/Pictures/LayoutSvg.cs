using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>A packing as SVG, with y upwards: parts coloured by item, waste hatched, turned parts marked, and the bound as a line.</summary>
/// <param name="svg">Where it goes.</param>
/// <param name="plan">The packing.</param>
/// <param name="zoomable">Whether it is for a page that zooms, where text may be too small to read at first.</param>
internal sealed class LayoutSvg(TextWriter svg, Plan plan, bool zoomable)
{
    private const double Left = 16;
    private const double Top = 92;
    private const double Right = 170;
    private const double Bottom = 34;

    /// <summary>Above this many parts, text on each would make the file too large to open.</summary>
    private const int MostWithText = 50_000;

    /// <summary>The width of a character, in font sizes, with some to spare.</summary>
    private const double CharacterWidth = 0.66;

    private readonly double scale = Scale(plan);

    public void Write()
    {
        double width = scale * (double)plan.Width,
            height = scale * (double)plan.Height;
        double pageWidth = Math.Ceiling(Math.Max(620, Left + width + Right)),
            pageHeight = Math.Ceiling(Top + Math.Max(height, 30) + Bottom);
        var name = Markup.Escape(Shorten(plan.File.Instance.Name, 56));
        Put(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {pageWidth} {pageHeight}\" width=\"{pageWidth}\" height=\"{pageHeight}\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#1b1b1b\" role=\"img\" aria-label=\"{plan.Summary}\">\n"
        );
        Put(
            $"<defs><pattern id=\"waste\" width=\"6\" height=\"6\" patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\"><path d=\"M0 0h6v6H0z\" fill=\"#f4f4f4\"/><path d=\"M3 0v6\" stroke=\"#a8a8a8\"/></pattern></defs>\n"
        );
        Put(
            $"<path d=\"M0 0H{pageWidth}V{pageHeight}H0z\" fill=\"#fff\"/>\n<text x=\"{Left}\" y=\"24\" font-size=\"17\" font-weight=\"bold\">{name}</text>\n<text x=\"{Left}\" y=\"44\">{plan.Summary}</text>\n"
        );
        Put(
            $"<path d=\"M{Left} 55h22v14h-22z\" fill=\"url(#waste)\" stroke=\"#555\"/><text x=\"{Left + 28}\" y=\"67\">waste</text>\n"
        );
        if (plan.Packing.Placements.Any(p => p.Rotated))
            Put(
                $"<path d=\"M{Left + 90} 55h22v14h-22z\" fill=\"none\" stroke=\"#555\"/><path d=\"M{Left + 90} 55h9l-9 9z\"/><text x=\"{Left + 118}\" y=\"67\">turned by 90°</text>\n"
            );
        Put(
            $"<path d=\"M{Left} {Top}h{width:0.###}v{height:0.###}H{Left}z\" fill=\"url(#waste)\" stroke=\"#1b1b1b\"/>\n<g text-anchor=\"middle\">\n"
        );
        foreach (var part in plan.Parts)
            Part(part);
        Put(
            $"</g>\n<text x=\"{Math.Max(Left + (width / 2), 70):0.#}\" y=\"{Top + height + 20:0.#}\" text-anchor=\"middle\">width {plan.Width}{plan.Unit}</text>\n"
        );
        Put($"<text x=\"{Left + width + 12:0.#}\" y=\"{Top - 2}\">height {plan.Height}{plan.Unit}</text>\n");
        if (plan.LowerBound is { } bound)
        {
            Put(
                $"<path class=\"bound\" d=\"M{Left - 8} {Y(bound):0.###}h{width + 16:0.###}\" stroke=\"#c21807\" stroke-width=\"2\" stroke-dasharray=\"8 4\" pointer-events=\"none\"/>\n"
            );
            Put(
                $"<text x=\"{Left + width + 12:0.#}\" y=\"{Math.Max(Y(bound) + 4, Top + 14):0.#}\" fill=\"#c21807\">lower bound {bound}</text>\n"
            );
        }
        Put($"</svg>\n");
    }

    /// <summary>Pixels to a unit: to fit a screen, or larger, within reason, until the strip is broad and the usual part can carry its label.</summary>
    private static double Scale(Plan plan)
    {
        var sides = plan.Packing.Placements.Select(p => Math.Min(p.Width, p.Height)).ToArray();
        Array.Sort(sides);
        double width = (double)plan.Width,
            height = (double)plan.Height,
            usual = (double)plan.File.Units.Size(sides[sides.Length / 2]);
        return Math.Max(
            Math.Min(760 / width, 720 / height),
            Math.Min(Math.Max(22 / usual, 320 / width), Math.Min(1600 / width, 12_000 / height))
        );
    }

    private static string Shorten(string text, int most) =>
        text.Length <= most ? text : string.Concat(text.EnumerateRunes().Take(most - 1)) + "…";

    private double Y(decimal y) => Top + (scale * (double)(plan.Height - y));

    private void Put(FormattableString text) => svg.Write(Invariant(text));

    private void Part(Plan.Part part)
    {
        double x = Left + (scale * (double)part.X),
            y = Y(part.Y + part.Height),
            w = scale * (double)part.Width,
            h = scale * (double)part.Height;
        var (name, size) = (
            part.Label.Length > 0 ? part.Label : Invariant($"#{part.Row}"),
            Invariant($"{part.Width}×{part.Height}")
        );
        var withText = plan.Packing.Placements.Count <= MostWithText;
        Put($"<rect x=\"{x:0.###}\" y=\"{y:0.###}\" width=\"{w:0.####}\" height=\"{h:0.####}\"");
        Put($" fill=\"{ItemColour.Of(part.Row)}\" stroke=\"#333\"");
        Put($" stroke-width=\"{Math.Min(1, Math.Min(w, h) / 14):0.###}\" data-item=\"{part.Row}\">");
        if (withText)
            Put(
                $"<title>{Markup.Escape(Shorten(name, 200))}: {size} at ({part.X}, {part.Y}){(part.Rotated ? ", turned" : "")}</title>"
            );
        svg.Write("</rect>\n");
        if (part.Rotated && Math.Min(10, Math.Min(w, h) / 2.5) is var corner)
            Put(
                $"<path class=\"turned\" d=\"M{x:0.###} {y:0.###}h{corner:0.###}l-{corner:0.###} {corner:0.###}z\" pointer-events=\"none\"/>\n"
            );
        if (withText)
            Label(name, size, x + (w / 2), y + (h / 2), w, h);
    }

    /// <summary>The first that is legible of: name and size on two lines, both on one, the name, its start, the size.</summary>
    private void Label(string name, string size, double x, double y, double w, double h)
    {
        name = Shorten(name, 60);
        string[][] choices =
            name[0] == '#'
                ?
                [
                    [name, size],
                    [$"{name}  {size}"],
                    [size],
                    [name],
                ]
                :
                [
                    [name, size],
                    [$"{name}  {size}"],
                    [name],
                    [Shorten(name, 12)],
                    [Shorten(name, 6)],
                ];
        var lines = Array.Find(choices, choice => Math.Max(Font(choice, w, h), Font(choice, h, w)) >= 8)
            ?? (zoomable ? choices[0] : null);
        if (lines is null)
            return;
        var upright = Font(lines, w, h) >= Math.Min(10, Font(lines, h, w));
        var font = upright ? Font(lines, w, h) : Font(lines, h, w);
        Put(
            $"<g transform=\"translate({x:0.###} {y:0.###}){(upright ? "" : " rotate(-90)")} scale({font / 13:0.####})\" pointer-events=\"none\">"
        );
        for (var k = 0; k < lines.Length; k++)
            Put($"<text y=\"{4.5 + (15 * (k - ((lines.Length - 1) / 2.0))):0.#}\">{Markup.Escape(lines[k])}</text>");
        svg.Write("</g>\n");

        static double Font(string[] lines, double along, double across) =>
            Math.Min(
                15,
                Math.Min(
                    0.94
                        * along
                        / CharacterWidth
                        / lines.Max(line => line.Sum(c => c < '\u1100' || c == '…' ? 1 : 1.7)),
                    0.8 * across / lines.Length
                )
            );
    }
}
