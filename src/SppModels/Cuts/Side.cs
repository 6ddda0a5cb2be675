namespace SppModels.Cuts;

/// <summary>
/// The packing seen from one of its four sides, as a schedule: a copy is a job that starts at its distance
/// from that side, and needs as many machines as it is broad. Each cut is written once, for any side.
/// </summary>
/// <param name="Vertical">Whether distances run along the strip. If not, the machines are the H̄ lines.</param>
/// <param name="Mirrored">Whether the side is the top or the right.</param>
internal sealed record Side(bool Vertical, bool Mirrored)
{
    public static readonly Side Bottom = new(true, false);
    public static readonly Side Top = new(true, true);
    public static readonly Side Left = new(false, false);
    public static readonly Side Right = new(false, true);
    public static readonly Side[] All = [Bottom, Top, Left, Right];

    public long Machines(LpPoint point) => Vertical ? point.StripWidth : point.HeightLimit;

    public long Length(LpPoint point, int copy) => Vertical ? point.Height(copy) : point.Width(copy);

    public long Breadth(LpPoint point, int copy) => Vertical ? point.Width(copy) : point.Height(copy);

    /// <summary>The distance from this side to a point of a copy: its near edge at depth 0, its centre at ½.</summary>
    public double Distance(LpPoint point, int copy, double depth)
    {
        var (terms, constant) = Expression(point, copy, depth);
        foreach (var (variable, coefficient) in terms)
            constant += coefficient * point.Value(variable);
        return constant;
    }

    /// <summary>The cut Σ weight × <see cref="Distance"/> ≥ the right side.</summary>
    public Cut AtLeast(LpPoint point, IEnumerable<(int Copy, double Weight)> weights, double depth, double rightSide)
    {
        var all = new List<(Variable, double)>();
        foreach (var (copy, weight) in weights)
        {
            var (terms, constant) = Expression(point, copy, depth);
            foreach (var (variable, coefficient) in terms)
                all.Add((variable, weight * coefficient));
            rightSide -= weight * constant;
        }
        return new Cut(all, rightSide);
    }

    private (List<(Variable, double)> Terms, double Constant) Expression(LpPoint point, int copy, double depth)
    {
        var problem = point.Problem;
        double sign = Mirrored ? -1 : 1,
            share = sign * (Mirrored ? 1 - depth : depth);
        var (stored, turned) = Vertical ? (problem.H[copy], problem.W[copy]) : (problem.W[copy], problem.H[copy]);
        List<(Variable, double)> terms = [(Vertical ? Variable.Y(copy) : Variable.X(copy), sign)];
        if (problem.Turns[copy])
            terms.Add((Variable.Turned(copy), share * (turned - stored)));
        if (Mirrored && Vertical)
            terms.Add((Variable.Height, 1));
        return (terms, (share * stored) + (Mirrored && !Vertical ? problem.Width : 0));
    }
}
