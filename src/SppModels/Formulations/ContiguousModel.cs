using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Solvers;
using static System.FormattableString;

namespace SppModels.Formulations;

/// <summary>One place for a copy of a type: an orientation and an x.</summary>
internal readonly record struct Slot(int Type, bool Turned, int X);

/// <summary>
/// The contiguous relaxation of <c>models/contiguous.md</c>: choose only each copy's x, so that the heights over
/// every column sum to at most H. Column 0 is H, and column 1 + s counts the copies in slot s. Loads rise only where a
/// copy can start, so only those positions have a row.
/// </summary>
internal sealed class ContiguousModel
{
    public const int WidestStrip = 100_000;

    private const double MostCoverTerms = 1_000_000;

    private readonly Problem problem;

    /// <param name="problem">The copies.</param>
    /// <param name="slots">Their places, by type, orientation and then x.</param>
    /// <param name="lowest">The least H.</param>
    /// <param name="highest">The greatest H.</param>
    /// <param name="byCovers">Whether to write the loads as <see cref="AddCoverLoads"/> does, if that is not too large.</param>
    public ContiguousModel(Problem problem, Slot[] slots, long lowest, long highest, bool byCovers = false)
    {
        (this.problem, Slots) = (problem, slots);
        var types = problem.Types;
        Linear.AddColumn("H", lowest, highest, integer: true, cost: 1);
        var demands = Array.ConvertAll(types, _ => new List<(int, double)>());
        foreach (var slot in slots)
        {
            var name = Invariant($"z{slot.Type}{(slot.Turned ? "r" : "")}_{slot.X}");
            demands[slot.Type]
                .Add(
                    (
                        Linear.AddColumn(
                            name,
                            0,
                            Math.Min(types[slot.Type].Count, highest / Size(slot).H),
                            integer: true
                        ),
                        1
                    )
                );
        }
        int[] starts = [.. slots.Select(slot => slot.X).Append(0).Distinct().Order()];
        var shapes = Enumerable
            .Range(0, slots.Length)
            .GroupBy(s => (slots[s].Type, slots[s].Turned))
            .Select(same => same.ToArray())
            .ToList();
        if (
            byCovers
            && shapes.Sum(shape =>
                starts.Length + ((double)shape.Length * Math.Min(shape.Length, Size(slots[shape[0]]).W))
            ) <= MostCoverTerms
        )
            AddCoverLoads(starts, shapes);
        else
            AddDifferenceLoads(starts, highest);
        for (var t = 0; t < types.Length; t++)
            Linear.AddRow(Invariant($"copies{t}"), demands[t], types[t].Count, equality: true);
    }

    public LinearModel Linear { get; } = new();

    public Slot[] Slots { get; }

    /// <summary>Why the slots cannot even be listed, or null.</summary>
    public static string? TooLarge(Problem problem, long height) =>
        problem.Width > WidestStrip || (double)problem.Width * problem.Types.Length > 2e6 || problem.Types.Length > 1000
            ? "it would have too many positions"
        : problem.Count > 2000 ? "its vertical search is too slow above 2000 copies"
        : height > 1_000_000 ? "floating point cannot prove a result on a strip higher than 1000000 units"
        : null;

    /// <summary>The meet-in-the-middle positions of every type in each orientation.</summary>
    public static Slot[] AllSlots(Problem problem)
    {
        var shapes = problem
            .Types.SelectMany(
                (type, t) => Enumerable.Range(0, type.Turns ? 2 : 1).Select(turn => (Type: t, Turned: turn == 1))
            )
            .ToList();
        var positions = Positions.MeetInTheMiddle(
            problem,
            shapes.ConvertAll(s =>
                (problem.Types[s.Type], s.Turned ? problem.Types[s.Type].H : problem.Types[s.Type].W)
            )
        );
        return [.. shapes.SelectMany((shape, s) => positions[s].Select(x => new Slot(shape.Type, shape.Turned, x)))];
    }

    public (int W, int H) Size(Slot slot) =>
        slot.Turned
            ? (problem.Types[slot.Type].H, problem.Types[slot.Type].W)
            : (problem.Types[slot.Type].W, problem.Types[slot.Type].H);

    /// <summary>The x's and orientations of a solution, or null if its values, rounded, do not place each copy once.</summary>
    public Layout? Read(Func<int, double> value)
    {
        var (layout, used) = (new Layout(problem.Count), new int[problem.Types.Length]);
        for (var s = 0; s < Slots.Length; s++)
        {
            var (t, turned, x) = Slots[s];
            for (var copies = (int)Math.Round(value(1 + s)); copies > 0; copies--)
            {
                if (used[t] == problem.Types[t].Count)
                    return null;
                layout.Set(problem.Types[t].Copies[used[t]++], x, 0, turned);
            }
        }
        return used.Sum() == problem.Count ? layout : null;
    }

    /// <summary>
    /// Adds a cut: H is at least the cut's height, or one of its groups has fewer copies in its range than it names.
    /// Each group gets a binary that must be 1 once the group is complete.
    /// </summary>
    public void Add(BendersCut cut)
    {
        var complete = new List<(int, double)>();
        foreach (var group in cut.Groups)
        {
            var flag = Linear.AddColumn(Invariant($"full{Linear.Columns.Count}"), 0, 1, integer: true);
            var inRange = Slots
                .Index()
                .Where(s =>
                    s.Item.Type == group.Type
                    && s.Item.Turned == group.Turned
                    && s.Item.X >= group.From
                    && s.Item.X <= group.To
                );
            Linear.AddRow(
                Invariant($"group{flag}"),
                [
                    (flag, problem.Types[group.Type].Count - group.Copies + 1),
                    .. inRange.Select(s => (1 + s.Index, -1.0)),
                ],
                1 - group.Copies
            );
            complete.Add((flag, -1));
        }
        var lowest = Linear.Columns[0].Lower;
        var rise = Math.Max(0, cut.Height - lowest);
        Linear.AddRow(
            Invariant($"benders{Linear.Rows.Count}"),
            [(0, 1), .. complete.Select(term => (term.Item1, -rise))],
            lowest + (rise * (1 - complete.Count))
        );
    }

    /// <summary>Each row is the difference between a position's load and the previous one's, so a slot is in only two. This is the quicker LP.</summary>
    private void AddDifferenceLoads(int[] starts, long highest)
    {
        var loads = Array.ConvertAll(starts, _ => new List<(int, double)>());
        loads[0].Add((0, -1));
        foreach (var (s, slot) in Slots.Index())
        {
            var (w, h) = Size(slot);
            loads[Array.BinarySearch(starts, slot.X)].Add((1 + s, h));

            // A copy's end counts at the next place where one can start.
            var end = Array.BinarySearch(starts, slot.X + w);
            if ((end = end < 0 ? ~end : end) < starts.Length)
                loads[end].Add((1 + s, -h));
        }
        for (var k = 0; k < starts.Length; k++)
        {
            var free = Linear.AddColumn(Invariant($"free{starts[k]}"), 0, highest);
            Linear.AddRow(
                Invariant($"load{starts[k]}"),
                [.. loads[k], (free, 1), (k > 0 ? free - 1 : -1, -1)],
                0,
                equality: true
            );
        }
    }

    /// <summary>
    /// A column counts a shape's copies that cover a position, and each load is a knapsack over those. The LP is the
    /// same, but CP-SAT can branch on covers and learn about them, which proves far more. No more copies can cover a
    /// position than one slot can hold, since both are limited by the type's count and by H.
    /// </summary>
    private void AddCoverLoads(int[] starts, List<int[]> shapes)
    {
        var covers = new Dictionary<(int First, int Last), int>();
        foreach (var position in starts)
        {
            List<(int, double)> load = [(0, 1)];
            foreach (var shape in shapes)
            {
                var (w, h) = Size(Slots[shape[0]]);
                var covering = Array.FindAll(shape, s => Slots[s].X <= position && position < Slots[s].X + w);
                if (covering.Length == 0)
                    continue;
                var (range, cover) = ((covering[0], covering[^1]), 1 + covering[0]);
                if (covering.Length > 1 && !covers.TryGetValue(range, out cover))
                {
                    cover = covers[range] = Linear.AddColumn(
                        Invariant($"cover{covers.Count}"),
                        0,
                        Linear.Columns[1 + covering[0]].Upper,
                        integer: true
                    );
                    Linear.AddRow(
                        Invariant($"covers{cover}"),
                        [(cover, -1), .. covering.Select(s => (1 + s, 1.0))],
                        0,
                        equality: true
                    );
                }
                load.Add((cover, -h));
            }
            Linear.AddRow(Invariant($"load{position}"), load, 0);
        }
    }
}
