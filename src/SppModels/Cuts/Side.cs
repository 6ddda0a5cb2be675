namespace SppModels.Cuts;

/// <summary>
/// The packing seen from one of its four sides, as a schedule: a copy is a job that starts at its distance
/// from that side, and needs as many machines as it is broad. Each cut is written once, for any side.
/// </summary>
/// <param name="Vertical">Whether distances run along the strip. If not, the machines are the H̄ lines.</param>
/// <param name="Mirrored">Whether the side is the top or the right.</param>
internal sealed record Side(bool Vertical, bool Mirrored)
{
    /// <summary>The depth in a copy of its edge that faces the side.</summary>
    public const double NearEdge = 0;

    /// <summary>The depth in a copy of its centre.</summary>
    public const double Centre = 0.5;

    public static readonly Side Bottom = new(Vertical: true, Mirrored: false);
    public static readonly Side Top = new(Vertical: true, Mirrored: true);
    public static readonly Side Left = new(Vertical: false, Mirrored: false);
    public static readonly Side Right = new(Vertical: false, Mirrored: true);
    public static readonly Side[] All = [Bottom, Top, Left, Right];

    public long Machines(LpPoint point) => Vertical ? point.StripWidth : point.HeightLimit;

    public long Length(LpPoint point, int copy) => Vertical ? point.Height(copy) : point.Width(copy);

    public long Breadth(LpPoint point, int copy) => Vertical ? point.Width(copy) : point.Height(copy);

    /// <summary>The binary that puts a copy wholly nearer to this side than another.</summary>
    public Variable Nearer(int copy, int other)
    {
        var (first, second) = Mirrored ? (other, copy) : (copy, other);
        return Vertical ? Variable.Below(first, second) : Variable.Left(first, second);
    }

    /// <summary>Whether two copies are short enough to lie one after the other.</summary>
    public bool CanFollow(LpPoint point, int copy, int other) =>
        Length(point, copy) + Length(point, other) <= (Vertical ? point.HeightLimit : point.StripWidth);

    /// <summary>The distance from this side to a point of a copy, whose depth is a share of its length.</summary>
    public double Distance(LpPoint point, int copy, double depth)
    {
        var (terms, constant) = Expression(point, copy, depth);
        var distance = constant;
        foreach (var (variable, coefficient) in terms)
            distance += coefficient * point.Value(variable);
        return distance;
    }

    /// <summary>The cut Σ weight × <see cref="Distance"/> ≥ the right side.</summary>
    public Cut AtLeast(LpPoint point, IEnumerable<(int Copy, double Weight)> weights, double depth, double rightSide)
    {
        var leftSide = new List<(Variable, double)>();
        foreach (var (copy, weight) in weights)
        {
            var (terms, constant) = Expression(point, copy, depth);
            foreach (var (variable, coefficient) in terms)
                leftSide.Add((variable, weight * coefficient));
            rightSide -= weight * constant;
        }
        return new Cut(leftSide, rightSide);
    }

    /// <summary>
    /// <see cref="Distance"/> in the model's variables. From the bottom it is y + depth × h, and from the top
    /// H − y − (1 − depth) × h. Across the strip, the constant W takes the place of H.
    /// </summary>
    private (List<(Variable, double)> Terms, double Constant) Expression(LpPoint point, int copy, double depth)
    {
        var problem = point.Problem;
        double sign = Mirrored ? -1 : 1;
        var lengthShare = sign * (Mirrored ? 1 - depth : depth);
        var storedLength = Vertical ? problem.H[copy] : problem.W[copy];
        var rotatedLength = Vertical ? problem.W[copy] : problem.H[copy];
        var coordinate = Vertical ? Variable.Y(copy) : Variable.X(copy);

        List<(Variable, double)> terms = [(coordinate, sign)];
        var constant = lengthShare * storedLength;
        if (problem.CanRotate[copy])
            terms.Add((Variable.Turned(copy), lengthShare * (rotatedLength - storedLength)));
        if (Mirrored && Vertical)
            terms.Add((Variable.Height, 1));
        if (Mirrored && !Vertical)
            constant += problem.Width;
        return (terms, constant);
    }
}
