using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// A box as one kind of sweep sees it: a row of lines, each with a capacity. It holds what never changes in a search,
/// and the arithmetic of waste.
/// </summary>
/// <remarks>
/// <para>
/// <b>Dual values.</b> In a conservative scale no line weighs more than the scale's capacity. What the lines lack of it
/// adds up to at most the box's weight less the copies'. Where few copies lie side by side, that is far tighter than
/// area.
/// </para>
/// <para>
/// <b>The fuller half.</b> The mirror image of a packing is one too. So the first half may be taken to hold at least
/// half of the weight, and thus at most half of the waste. Moving copies towards the start keeps that so.
/// </para>
/// </remarks>
internal sealed class SweepBox
{
    /// <summary>No total of areas or dual values is above this, so that a few of them can be added.</summary>
    private const long MostTotal = 1L << 60;

    /// <summary>The entries of the table that leads from a free length to the first shape within it.</summary>
    private const int FitCells = 1024;

    /// <summary>Loads are shifted down by this in areas, which is 0 unless the box's area is above the most.</summary>
    private readonly int areaShift;
    private readonly bool weighsByDual;
    private readonly int fitShift;
    private readonly int[] firstFitting;

    /// <param name="target">It must not be refuted, and must have copies left.</param>
    /// <param name="kind">A kind that <see cref="Allows"/> the target.</param>
    /// <param name="mostDual">The dual values are scaled down to this capacity, or to less.</param>
    public SweepBox(Target target, SweepKind kind, int mostDual = Limits.Size)
    {
        Target = target;
        Kind = kind;
        var problem = target.Problem;
        var isUpwards = kind != SweepKind.Rightwards;
        Length = isUpwards ? target.ReducedHeight : problem.Width;
        Capacity = isUpwards ? problem.Width : (int)target.ReducedHeight;
        Middle = Length / 2;
        Counts = Array.ConvertAll(problem.Types, type => type.Count);
        while ((decimal)(Capacity >> areaShift) * Length > MostTotal)
            areaShift++;
        weighsByDual = kind == SweepKind.UpwardsByDual;

        var duals = new ScaledDuals(isUpwards ? target.Duals : null, Math.Min(mostDual, MostTotal / Length));
        DualCapacity = duals.Capacity;
        Shapes = ListShapes(duals);
        ShapesOfType = PairShapes();
        LoadFrom = SumLaterLoads();
        ShortestAlong = Array.ConvertAll(Shapes, shape => shape.Along).Min();
        Duals = new LineDuals(
            DualCapacity,
            Capacity,
            ShapesOfType.Select((pair, type) => (Shapes[pair.First], Shapes[pair.Second], Counts[type]))
        );
        fitShift = BitWords.ShiftWithin(Capacity, FitCells);
        firstFitting = TableFirstFitting();

        var areaSlack = ((decimal)Capacity * Length) - problem.Area;
        var dualSlack = (DualCapacity * Length) - LeastTotal(shape => (long)shape.Dual * shape.Along);
        var lineWeight = weighsByDual ? DualCapacity : Capacity >> areaShift;
        var earlySlack = ((lineWeight * Length) - LeastTotal(shape => shape.Mass)) >> 1;
        Allowance = new Allowance((long)Math.Floor(areaSlack / (1L << areaShift)), dualSlack, earlySlack);
        EarlyMass = (lineWeight * Middle) - earlySlack;
    }

    public Target Target { get; }

    public SweepKind Kind { get; }

    /// <summary>The number of lines.</summary>
    public long Length { get; }

    /// <summary>The most load on a line.</summary>
    public int Capacity { get; }

    /// <summary>The most dual value on a line.</summary>
    public int DualCapacity { get; }

    /// <summary>The lines before this one are the first half.</summary>
    public long Middle { get; }

    /// <summary>The shapes that fit the box, the greatest load first.</summary>
    public SweepShape[] Shapes { get; }

    /// <summary>For each type, its two shapes, or its only one twice.</summary>
    public (int First, int Second)[] ShapesOfType { get; }

    /// <summary>For each shape, the load of all copies in it and in all later shapes, up to the capacity.</summary>
    public int[] LoadFrom { get; }

    public int ShortestAlong { get; }

    /// <summary>The copies of each type.</summary>
    public int[] Counts { get; }

    public int Copies => Target.Problem.Count;

    public bool HasDuals => DualCapacity > 0;

    public LineDuals Duals { get; }

    /// <summary>What may be wasted in all.</summary>
    public Allowance Allowance { get; }

    /// <summary>The least <see cref="SweepShape.Mass"/> that must lie in the first half.</summary>
    public long EarlyMass { get; }

    /// <summary>A load must fit an <see cref="int"/>, and only rows across the strip have dual values.</summary>
    public static bool Allows(SweepKind kind, Target target) =>
        kind switch
        {
            SweepKind.Rightwards => target.ReducedHeight <= Limits.Size,
            SweepKind.UpwardsByDual => target.Duals is not null,
            _ => true,
        };

    /// <summary>
    /// Whether each packing of this box, if it has any, has an image in this tree whose path is in the other's too.
    /// That image is the one with at least half of the mass before this box's centre.
    /// </summary>
    public bool IsWithin(SweepBox other) =>
        Length <= other.Length
        && Capacity <= other.Capacity
        && Shapes.AsSpan().SequenceEqual(other.Shapes)
        && Counts.AsSpan().SequenceEqual(other.Counts);

    /// <summary>It is 0 for a shape that does not fit.</summary>
    public int DualOf(int type, bool rotated) =>
        Array.Find(Shapes, shape => shape.Type == type && shape.Rotated == rotated).Dual;

    /// <summary>No shape before the one returned has a load within this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstFitting(int free) => firstFitting[free >> fitShift];

    /// <summary>An allowance less the waste of some lines, each of which lacks so much load and dual value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Allowance Waste(in Allowance allowance, long from, long end, int load, int dual)
    {
        var lines = end - from;
        var earlyLines = EarlyLines(from, end);
        var lostLoad = load >> areaShift;
        var lostWeight = weighsByDual ? dual : lostLoad;
        return new Allowance(
            allowance.Area - (lostLoad * lines),
            allowance.Dual - (dual * lines),
            allowance.Early - (lostWeight * earlyLines)
        );
    }

    /// <summary>An area in the units of <see cref="Allowance"/>, rounded down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AreaOf(long lines, int load) => lines * (load >> areaShift);

    /// <summary>How many of some lines are in the first half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EarlyLines(long from, long end) => Math.Min(end, Middle) - Math.Min(from, Middle);

    private SweepShape[] ListShapes(ScaledDuals duals)
    {
        var shapes = new List<SweepShape>();
        foreach (var (type, width, height, rotated) in Target.Problem.Shapes())
        {
            var (along, across) = Kind == SweepKind.Rightwards ? (width, height) : (height, width);
            if (along > Length || across > Capacity)
                continue;
            var origins = Array.ConvertAll(Target.Problem.Types[type].Copies, copy => Target.Origins[copy]);
            var dual = duals.Least(origins, rotated);
            shapes.Add(new SweepShape(along, across, dual, weighsByDual ? dual : across >> areaShift, type, rotated));
        }
        var order = Ordering.Descending(shapes.Count, i => Ordering.Pair(shapes[i].Across, shapes[i].Along));
        return Array.ConvertAll(order, i => shapes[i]);
    }

    /// <summary>Every type fits lying down, or the target would be refuted.</summary>
    private (int, int)[] PairShapes()
    {
        var pairs = new (int First, int Second)[Counts.Length];
        for (var shape = Shapes.Length - 1; shape >= 0; shape--)
            pairs[Shapes[shape].Type].First = shape;
        for (var shape = 0; shape < Shapes.Length; shape++)
            pairs[Shapes[shape].Type].Second = shape;
        return pairs;
    }

    private int[] SumLaterLoads()
    {
        var loads = new int[Shapes.Length];
        long load = 0;
        for (var shape = Shapes.Length - 1; shape >= 0; shape--)
        {
            load += (long)Counts[Shapes[shape].Type] * Shapes[shape].Across;
            loads[shape] = (int)Math.Min(load, Capacity);
        }
        return loads;
    }

    private int[] TableFirstFitting()
    {
        var table = new int[(Capacity >> fitShift) + 1];
        var shape = 0;
        for (var cell = table.Length - 1; cell >= 0; cell--)
        {
            while (shape < Shapes.Length && Shapes[shape].Across >> fitShift > cell)
                shape++;
            table[cell] = shape;
        }
        return table;
    }

    /// <summary>
    /// The sum over the copies, each in its cheaper shape. It stops growing once it is beyond any box's total.
    /// </summary>
    private long LeastTotal(Func<SweepShape, long> measure)
    {
        decimal total = 0;
        for (var type = 0; type < Counts.Length; type++)
        {
            var (first, second) = ShapesOfType[type];
            total += (decimal)Counts[type] * Math.Min(measure(Shapes[first]), measure(Shapes[second]));
        }
        return (long)Math.Min(total, 2 * MostTotal);
    }
}
