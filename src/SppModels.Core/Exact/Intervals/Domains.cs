using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SppModels.Exact;

/// <summary>
/// A node of the <see cref="IntervalSearch"/>: for each shape, the interval in which it starts. A shape with an empty
/// interval is ruled out. Once a copy has one shape left, it covers the lines from its latest start to its earliest end
/// wherever it starts. Those are its compulsory part.
/// </summary>
internal sealed class Domains
{
    /// <summary>The latest start of a shape that is ruled out. No pruning lowers it further.</summary>
    private const int NoStart = int.MinValue;

    private readonly IntervalTree tree;
    private readonly IntervalShape[] shapes;

    public Domains(IntervalTree tree)
    {
        this.tree = tree;
        shapes = tree.Shapes;
        Earliest = new int[tree.Lanes];
        Latest = new int[tree.Lanes];
        PartStarts = new int[tree.Lanes];
        PartEnds = new int[tree.Lanes];
        Profile = new RoomProfile(tree.Target.Problem.Count);
    }

    public int[] Earliest { get; }

    public int[] Latest { get; }

    /// <summary>The first line of each shape's compulsory part, or the box's length if it has none.</summary>
    public int[] PartStarts { get; }

    /// <summary>The line after its last, or 0.</summary>
    public int[] PartEnds { get; }

    public RoomProfile Profile { get; }

    /// <summary>Whether a compulsory part has grown since this was last cleared.</summary>
    public bool HasGrown { get; set; }

    /// <summary>
    /// Makes it the root, and says whether the copies may fit. A packing or its mirror image has the first of the
    /// largest copies in the nearer half.
    /// </summary>
    public bool Reset()
    {
        Profile.Reset(tree.TopCapacity);
        Array.Clear(Earliest);
        Array.Clear(PartEnds);
        Array.Fill(PartStarts, tree.Length);
        foreach (var (index, shape) in shapes.Index())
        {
            var lastStart = tree.Length - shape.Along;
            Latest[index] = shape.Copy == shapes[0].Copy ? lastStart / 2 : lastStart;
        }
        return Enumerable.Range(0, shapes.Length).All(Settle);
    }

    public void CopyFrom(Domains other)
    {
        other.Earliest.AsSpan().CopyTo(Earliest);
        other.Latest.AsSpan().CopyTo(Latest);
        other.PartStarts.AsSpan().CopyTo(PartStarts);
        other.PartEnds.AsSpan().CopyTo(PartEnds);
        Profile.CopyFrom(other.Profile);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLeft(int shape) => shape != IntervalShape.None && Earliest[shape] <= Latest[shape];

    /// <summary>How many of a shape's lines are in its compulsory part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PartLength(int shape) => Math.Max(0, PartEnds[shape] - PartStarts[shape]);

    /// <summary>
    /// The shape with the most weight outside its compulsory part, or none if every copy has one start.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Loosest()
    {
        var most = Vector256<float>.Zero;
        var loosest = Vector256.Create(IntervalShape.None);
        for (var first = 0; first < tree.Lanes; first += Vector256<int>.Count)
        {
            var inPart = Vector256.Max(
                Vector256.Create(PartEnds, first) - Vector256.Create(PartStarts, first),
                default
            );
            var isLeft = Vector256.LessThanOrEqual(Vector256.Create(Earliest, first), Vector256.Create(Latest, first));
            var looseLines = isLeft & (Vector256.Create(tree.Alongs, first) - inPart);
            var loose = Vector256.ConvertToSingle(looseLines) * Vector256.Create(tree.Weights, first);
            var isLooser = Vector256.GreaterThan(loose, most);
            most = Vector256.ConditionalSelect(isLooser, loose, most);
            loosest = Vector256.ConditionalSelect(isLooser.AsInt32(), Vector256.CreateSequence(first, 1), loosest);
        }
        var best = 0;
        for (var lane = 1; lane < Vector256<int>.Count; lane++)
            best = most[lane] > most[best] ? lane : best;
        return loosest[best];
    }

    /// <summary>
    /// Takes one of two branches on a shape, and says whether the copies may still fit. If the copy has two shapes
    /// left, one is ruled out. Otherwise the interval is halved, and the first branch has the half nearer to an end of
    /// the box.
    /// </summary>
    public bool Branch(int shape, bool isFirst)
    {
        var rival = shapes[shape].Rival;
        if (IsLeft(rival))
            return RuleOut(isFirst ? rival : shape);
        var (middle, isLowerFirst) = Halves(shape);
        if (isFirst == isLowerFirst)
            Latest[shape] = middle;
        else
            Earliest[shape] = middle + 1;
        return Settle(shape);
    }

    /// <summary>
    /// The last start of the lower half of a shape's interval, and whether that half is nearer to an end of the box.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Middle, bool IsLowerFirst) Halves(int shape) =>
        (
            Earliest[shape] + ((Latest[shape] - Earliest[shape]) / 2),
            Earliest[shape] <= tree.Length - shapes[shape].Along - Latest[shape]
        );

    /// <summary>
    /// Draws the conclusions from a shape's narrower interval, and says whether the copies may still fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(int index)
    {
        ref readonly var shape = ref shapes[index];
        var lastStart = tree.Length - shape.Along;
        if (Earliest[index] <= Latest[index])
        {
            Earliest[index] = tree.Starts.AtLeast(index, Earliest[index]);
            Latest[index] = lastStart - tree.Starts.AtLeast(index, lastStart - Latest[index]);
        }
        if (Earliest[index] > Latest[index])
            return RuleOut(index);
        if (!IsLeft(shape.Rival) && !GrowPart(index))
            return false;
        return (shape.Earlier == IntervalShape.None && shape.Later == IntervalShape.None) || OrderEqualCopies(index);
    }

    private bool RuleOut(int shape)
    {
        Earliest[shape] = tree.Length;
        Latest[shape] = NoStart;
        var rival = shapes[shape].Rival;
        return IsLeft(rival) && Settle(rival);
    }

    /// <summary>Says whether no line is overloaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GrowPart(int shape)
    {
        var (first, end) = (Latest[shape], Earliest[shape] + tree.Alongs[shape]);
        if (first >= end)
            return true;
        var before = (PartStarts[shape], PartEnds[shape]);
        if (PartEnds[shape] == 0)
        {
            Profile.AddPart(first);
            before = (first, first);
        }
        (PartStarts[shape], PartEnds[shape]) = (first, end);
        HasGrown = true;
        return Profile.Grow(before, (first, end), tree.Acrosses[shape]);
    }

    /// <summary>Equal copies can be renamed, so they may be taken to start in their order.</summary>
    private bool OrderEqualCopies(int index)
    {
        ref readonly var shape = ref shapes[index];
        var (earliest, latest) = (Earliest[index], Latest[index]);
        if (IsLeft(shape.Rival))
            (earliest, latest) = (Math.Min(earliest, Earliest[shape.Rival]), Math.Max(latest, Latest[shape.Rival]));
        return ConfineCopy(shape.Later, earliest, tree.Length) && ConfineCopy(shape.Earlier, 0, latest);
    }

    private bool ConfineCopy(int shape, int earliest, int latest) =>
        shape == IntervalShape.None
        || (Confine(shape, earliest, latest) && Confine(shapes[shape].Rival, earliest, latest));

    private bool Confine(int shape, int earliest, int latest)
    {
        if (!IsLeft(shape) || (Earliest[shape] >= earliest && Latest[shape] <= latest))
            return true;
        Earliest[shape] = Math.Max(Earliest[shape], earliest);
        Latest[shape] = Math.Min(Latest[shape], latest);
        return Settle(shape);
    }
}
