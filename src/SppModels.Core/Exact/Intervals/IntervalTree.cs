using System.Runtime.Intrinsics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// A box as the <see cref="IntervalSearch"/> sees it on one axis: a row of lines, each with a capacity.
/// </summary>
internal sealed class IntervalTree : ITree
{
    public const int MostCopies = OrderSearch.MostItems;

    /// <summary>A subtree for one thread begins after so many decisions.</summary>
    public const int DecisionsInTop = 14;

    /// <summary>
    /// The top is no longer taken over from a box whose capacity is so many times as great, since it prunes too little.
    /// </summary>
    private const double MostTopRatio = 1.02;

    /// <summary>A level of an estimate has so many decisions.</summary>
    private const int DecisionsPerLevel = 4;

    /// <summary>In rough nanoseconds: a node's work for each shape, and that of a sweep's node.</summary>
    private const int WorkPerShape = 30;
    private const double WorkPerSweepNode = 120;

    /// <summary>The same for an inner node and each copy.</summary>
    private const int WorkPerInnerCopy = 45;

    // A shape's sizes count with these powers in the weight of its lines. They gave the smallest trees.
    private const double AcrossPower = 0.65;
    private const double AlongPower = -0.3;

    /// <param name="target">It must be one that it <see cref="Allows"/>, not refuted, and with copies left.</param>
    /// <param name="kind">Rightwards for the x's, and upwards for the y's.</param>
    /// <param name="isForProof">Whether to do without the rules that a proof's checker lacks.</param>
    public IntervalTree(Target target, SweepKind kind, bool isForProof = false)
    {
        Target = target;
        Kind = kind;
        var (width, height) = (target.Problem.Width, (int)target.ReducedHeight);
        (Length, Capacity) = kind == SweepKind.Rightwards ? (width, height) : (height, width);
        TopCapacity = Capacity;
        Shapes = ListShapes();
        Lanes = Vector256<int>.Count * (int)WholeNumbers.DivideUp(Shapes.Length, Vector256<int>.Count);
        Alongs = InLanes(shape => shape.Along);
        Acrosses = InLanes(shape => shape.Across);
        Weights = InLanes(shape => (float)(Math.Pow(shape.Across, AcrossPower) * Math.Pow(shape.Along, AlongPower)));
        Starts = new CanonicalStarts(Shapes, Length, isForProof);
    }

    public Target Target { get; }

    public string Method => MethodNames.Intervals;

    public SweepKind Kind { get; }

    public double NodeCost => WorkPerNode / WorkPerSweepNode;

    public double InnerNodeCost => WorkPerInnerCopy * Target.Problem.Count / WorkPerSweepNode;

    public double ShareVisited => 1;

    /// <summary>The weights are among it, since machines may round a power differently.</summary>
    public IEnumerable<long> Numbering =>
        [
            Length,
            Capacity,
            .. Shapes.SelectMany(
                (shape, index) =>
                    new long[]
                    {
                        shape.Along,
                        shape.Across,
                        shape.Rival,
                        shape.Earlier,
                        BitConverter.SingleToInt32Bits(Weights[index]),
                    }
            ),
        ];

    /// <summary>In rough nanoseconds.</summary>
    public long WorkPerNode => WorkPerShape * Shapes.Length;

    /// <summary>The number of lines.</summary>
    public int Length { get; }

    /// <summary>The most load on a line.</summary>
    public int Capacity { get; }

    /// <summary>
    /// The capacity in the top of the tree. A search that goes on from a higher box keeps that one's, so that the same
    /// path leads to the same intervals.
    /// </summary>
    public int TopCapacity { get; private set; }

    /// <summary>
    /// The shapes that fit the box, the largest copies first. Those of equal copies follow one another.
    /// </summary>
    public IntervalShape[] Shapes { get; }

    /// <summary>The number of shapes, rounded up to whole vectors.</summary>
    public int Lanes { get; }

    /// <summary>The shapes' sizes, with 0 in the spare lanes.</summary>
    public int[] Alongs { get; }

    /// <inheritdoc cref="Alongs"/>
    public int[] Acrosses { get; }

    /// <summary>What a line of each shape counts for, in the choice of the next to branch on.</summary>
    public float[] Weights { get; }

    public CanonicalStarts Starts { get; }

    public static bool Allows(Target target) =>
        target.ReducedHeight <= Limits.Size && target.Problem.Count <= MostCopies;

    public static IEnumerable<ITree> Of(Target target) =>
        Allows(target)
            ? [new IntervalTree(target, SweepKind.Rightwards), new IntervalTree(target, SweepKind.Upwards)]
            : [];

    public IOuterSearch NewTop() => new IntervalSearch(this) { Frontier = DecisionsInTop };

    public TreeWorker NewWorker() =>
        new IntervalWorker(this, new IntervalSearch(this), new StackingSearch(Target.Problem.Count));

    /// <summary>
    /// All nodes of a level count alike, since a guess from their areas made the estimates no steadier.
    /// </summary>
    public TreeEstimate NewEstimate(Rng rng) =>
        new(new IntervalSearch(this) { Frontier = DecisionsPerLevel }, () => 1, rng);

    public bool IsWithin(ITree other) =>
        other is IntervalTree higher
        && higher.Kind == Kind
        && higher.Length == Length
        && higher.Capacity >= Capacity
        && higher.TopCapacity <= MostTopRatio * Capacity
        && higher.Shapes.AsSpan().SequenceEqual(Shapes);

    public void GoOnFrom(ITree higher) => TopCapacity = ((IntervalTree)higher).TopCapacity;

    private T[] InLanes<T>(Converter<IntervalShape, T> size) =>
        [.. Array.ConvertAll(Shapes, size), .. new T[Lanes - Shapes.Length]];

    private IntervalShape[] ListShapes()
    {
        var types = Target.Problem.Types;
        var shapes = new List<IntervalShape>();
        foreach (var index in Ordering.Descending(types.Length, type => (long)types[type].W * types[type].H))
        {
            var type = types[index];
            var ways = WaysOf(type);
            for (var rank = 0; rank < type.Count; rank++)
            {
                var first = shapes.Count;
                for (var way = 0; way < ways.Length; way++)
                {
                    shapes.Add(
                        ways[way] with
                        {
                            Copy = type.Copies[rank],
                            Rival = ways.Length > 1 ? first + 1 - way : IntervalShape.None,
                            Earlier = rank > 0 ? first - ways.Length : IntervalShape.None,
                            Later = rank < type.Count - 1 ? first + ways.Length : IntervalShape.None,
                        }
                    );
                }
            }
        }
        return [.. shapes];
    }

    /// <summary>Every type fits lying down, or the target would be refuted.</summary>
    private IntervalShape[] WaysOf(ItemType type)
    {
        var (along, across) = Kind == SweepKind.Rightwards ? (type.W, type.H) : (type.H, type.W);
        var lying = new IntervalShape(type.Copies[0], along, across, Rotated: false);
        var mayStand = type.CanRotate && across <= Length && along <= Capacity;
        return mayStand ? [lying, new IntervalShape(type.Copies[0], across, along, Rotated: true)] : [lying];
    }
}
