namespace SppModels.Formats;

/// <summary>
/// Draws the cuts over the parts of a <see cref="LayoutSvg"/>: a line by stage, and its number in order.
/// </summary>
/// <param name="svg">Where they go.</param>
/// <param name="toX">A position across the strip, in pixels.</param>
/// <param name="toY">A height in the strip, in pixels.</param>
internal sealed class CutMarks(TextWriter svg, Func<decimal, double> toX, Func<decimal, double> toY)
{
    /// <summary>With more cuts, their numbers would hide the parts, and their tips make the file too large.</summary>
    public const int MostNumbered = 3000;

    /// <summary>A number's radius, in pixels. It is smaller on a cut that is not several times as long.</summary>
    private const double LargestRadius = 7;
    private const double RadiiToACut = 6;

    /// <summary>The styles of stages 1 and 2, of all later ones, and of trims, with their names in the key.</summary>
    public static readonly (string Name, string Style)[] Kinds =
    [
        ("stage 1", "stroke=\"#000\" stroke-width=\"3\""),
        ("stage 2", "stroke=\"#0b4fc4\" stroke-width=\"2\""),
        ("later", "stroke=\"#0a7a33\" stroke-width=\"1.5\""),
        ("trim", "stroke=\"#a3138f\" stroke-width=\"1.5\" stroke-dasharray=\"4 2\""),
    ];

    /// <param name="cuts">The cuts, in sawing order.</param>
    /// <param name="usualSide">The shorter side of a usual part, in pixels. Numbers stay well within it.</param>
    public void Write(IEnumerable<CutLine> cuts, double usualSide)
    {
        const double RadiiToASide = 4;
        var first = cuts.Take(MostNumbered + 1).ToList();
        var isNumbered = first.Count <= MostNumbered;
        svg.Write("<g class=\"cuts\" fill=\"none\">\n");
        foreach (var (index, cut) in (isNumbered ? first : cuts).Index())
            Line(cut, isNumbered ? index + 1 : null);
        svg.Write("</g>\n");
        if (!isNumbered)
            return;
        svg.Write("<g class=\"numbers\" text-anchor=\"middle\" font-size=\"8\" pointer-events=\"none\">\n");
        foreach (var (index, cut) in first.Index())
            Number(cut, index + 1, Math.Min(LargestRadius, usualSide / RadiiToASide));
        svg.Write("</g>\n");
    }

    private void Line(CutLine cut, int? number)
    {
        var kind = cut.IsTrim ? Kinds[^1] : Kinds[Math.Min(cut.Stage, Kinds.Length - 1) - 1];
        Put($"<path class=\"cut\" d=\"M{toX(cut.X1):0.###} {toY(cut.Y1):0.###}");
        Put($"L{toX(cut.X2):0.###} {toY(cut.Y2):0.###}\"");
        Put($" {kind.Style} vector-effect=\"non-scaling-stroke\" data-stage=\"{cut.Stage}\">");
        if (number is not null)
        {
            var stage = cut.IsTrim ? "a trim" : $"stage {cut.StageText}";
            Put($"<title>cut {number}, {stage}: ({cut.X1}, {cut.Y1}) to ({cut.X2}, {cut.Y2})</title>");
        }
        svg.Write("</path>\n");
    }

    /// <summary>
    /// A disc on the cut. Cuts across the strip have it at a third, so that those which cross keep apart.
    /// </summary>
    private void Number(CutLine cut, int number, double mostRadius)
    {
        var share = cut.RunsAcross ? 1.0 / 3 : 1.0 / 2;
        var x = double.Lerp(toX(cut.X1), toX(cut.X2), share);
        var y = double.Lerp(toY(cut.Y1), toY(cut.Y2), share);
        var length = toX(cut.X2) - toX(cut.X1) + toY(cut.Y1) - toY(cut.Y2);
        var size = Math.Min(mostRadius, length / RadiiToACut) / LargestRadius;
        Put($"<g transform=\"translate({x:0.###} {y:0.###}) scale({size:0.####})\">");
        Put($"<circle r=\"{LargestRadius}\" fill=\"#fff\" stroke=\"#555\" stroke-width=\"0.6\"/>");
        Put($"<text y=\"2.9\">{number}</text></g>\n");
    }

    private void Put(FormattableString text) => svg.Write(Invariant(text));
}
