using SppModels.Problems;
using SppModels.Views;

namespace SppModels.Exact;

/// <summary>
/// One place for a copy: a type, an orientation and an x. It puts its load on the lines FirstLine to EndLine − 1.
/// </summary>
internal readonly record struct LoadedSlot(int Type, bool Rotated, int X, int Load, int FirstLine, int EndLine);

/// <summary>The slots First to End − 1, which are of one shape. Their mirror images begin at the slot Mirror.</summary>
internal readonly record struct SlotRange(int First, int End, int Mirror)
{
    public bool IsSymmetric => First == Mirror;

    public SlotRange Mirrored => new(Mirror, Mirror + End - First, First);

    public bool Contains(int slot) => slot >= First && slot < End;
}

/// <summary>
/// The variables of the contiguous relaxation, and the ranges of them whose sums the <see cref="CountSearch"/> branches
/// on.
/// </summary>
internal sealed class Slots
{
    /// <summary>With more types and lines, or more slots, a node takes milliseconds.</summary>
    private const int MostRows = 220;
    private const int MostSlots = 6000;

    /// <summary>The x of each line.</summary>
    private readonly List<int> lines;

    private Slots(Problem problem, List<Shape> shapes, List<int[]> starts, List<int> lines)
    {
        Problem = problem;
        this.lines = lines;
        var all = new List<LoadedSlot>();
        OfType = new (int, int)[problem.Types.Length];
        Ranges = new SlotRange[shapes.Count][];
        foreach (var (index, shape) in shapes.Index())
        {
            var first = all.Count;
            all.AddRange(starts[index].Select(x => SlotOf(shape, x)));
            OfType[shape.Type] = (shape.Rotated ? OfType[shape.Type].First : first, all.Count);
            Ranges[index] = [.. RangesOf(all, first).Distinct()];
        }
        All = [.. all];
        MostLoad = shapes.Max(shape => shape.Height);
    }

    public Problem Problem { get; }

    /// <summary>By type, orientation and x.</summary>
    public LoadedSlot[] All { get; }

    public (int First, int End)[] OfType { get; }

    /// <summary>For each shape, the ranges to branch on. The first has all its slots.</summary>
    public SlotRange[][] Ranges { get; }

    public int Lines => lines.Count;

    public int MostLoad { get; }

    public int XOf(int line) => lines[line];

    /// <summary>The slots of a problem, or null if they are too many.</summary>
    public static Slots? Of(Problem problem)
    {
        if (problem.Types.Length >= MostRows)
            return null;
        var shapes = problem.Shapes();
        var starts = new List<int[]>();
        var count = 0;
        foreach (var shape in shapes)
        {
            starts.Add(Positions.FromNearerWall(problem, shape));
            count += starts[^1].Length;
            if (count > MostSlots)
                return null;
        }
        var lines = LinesOf(shapes, starts);
        return problem.Types.Length + lines.Count > MostRows ? null : new Slots(problem, shapes, starts, lines);
    }

    /// <summary>
    /// Loads rise only where a copy starts and fall only where one ends. So the fullest columns are among the last
    /// starts before each end.
    /// </summary>
    private static List<int> LinesOf(List<Shape> shapes, List<int[]> starts)
    {
        var allStarts = new SortedSet<int>(starts.SelectMany(listed => listed));
        var ends = shapes.SelectMany((shape, index) => starts[index].Select(x => x + shape.Width));
        return [.. ends.Distinct().Select(end => allStarts.GetViewBetween(0, end - 1).Max).Distinct().Order()];
    }

    private LoadedSlot SlotOf(Shape shape, int x) =>
        new(shape.Type, shape.Rotated, x, shape.Height, LinesBefore(x), LinesBefore(x + shape.Width));

    private int LinesBefore(int x)
    {
        var found = lines.BinarySearch(x);
        return found >= 0 ? found : ~found;
    }

    /// <summary>
    /// The slots at least some distance from both walls, and those that cover a line. The LP can answer a bound on one
    /// side with its mirror image, so the first kind lifts it soonest. The second then splits the copies between the
    /// sides.
    /// </summary>
    private IEnumerable<SlotRange> RangesOf(List<LoadedSlot> all, int first)
    {
        var end = all.Count;
        for (var inset = 0; first + inset < end - inset; inset++)
            yield return new SlotRange(first + inset, end - inset, Mirror: first + inset);
        var (from, to) = (first, first);
        for (var line = 0; line < Lines; line++)
        {
            while (from < end && all[from].EndLine <= line)
                from++;
            while (to < end && all[to].FirstLine <= line)
                to++;
            if (from < to)
                yield return new SlotRange(from, to, Mirror: first + end - to);
        }
    }
}
