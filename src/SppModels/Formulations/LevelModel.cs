using SppModels.Problems;
using SppModels.Solvers;
using static System.FormattableString;

namespace SppModels.Formulations;

/// <summary>
/// The MILP for two stages of Lodi, Martello and Vigo (2004), with counts in place of equal copies. Shapes are ranked
/// from tall to low. Each level is opened by a copy of its first shape, which gives its height, and holds only shapes
/// from that one on. <c>models/levels.md</c> has the rows.
/// </summary>
internal sealed class LevelModel
{
    private const int MostColumns = 200_000;

    /// <summary>Heights up to this are exact in a <see cref="double"/>, with room for the solvers' sums.</summary>
    private const long MostHeight = 1L << 40;

    private readonly Problem problem;
    private readonly Shape[] shapes;
    private readonly List<Level> levels = [];

    /// <summary>Column 0 is H.</summary>
    public LevelModel(Problem problem, long lowest, long highest)
    {
        this.problem = problem;
        shapes = [.. problem.Shapes().OrderByDescending(shape => shape.Height).ThenByDescending(shape => shape.Width)];
        var height = Linear.AddColumn("H", lowest, highest, integer: true, cost: 1);
        for (var opener = 0; opener < shapes.Length; opener++)
            AddLevels(opener, highest);

        var opened = levels.Select(level => (level.Opened, -(double)shapes[level.Opener].Height));
        Linear.AddRow("stack", opened.Prepend((height, 1)), 0);
        var uses = levels.SelectMany(level => level.Uses).ToLookup(use => shapes[use.Shape].Type);
        foreach (var (index, type) in problem.Types.Index())
            Linear.AddRow(Invariant($"size{index}"), uses[index].Select(use => (use.Column, 1.0)), type.Count, true);
    }

    public LinearModel Linear { get; } = new();

    public static string? TooLarge(Problem problem, long height)
    {
        var shapes = problem.Types.Sum(type => type.CanRotate ? 2L : 1);
        var levels = problem.Types.Sum(type => (type.CanRotate ? 2L : 1) * type.Count);
        if (levels * (shapes + 1) / 2 > MostColumns)
            return $"its model is too large above {MostColumns} pairs of a level and a shape";
        return height > MostHeight ? "the packing is too high for its arithmetic" : null;
    }

    /// <summary>The packing of a solution, or null if its rounded values are none.</summary>
    public Layout? Read(double[] values)
    {
        var writer = new LayoutWriter(problem);
        long floor = 0;
        foreach (var level in levels)
        {
            long x = 0;
            var height = 0;
            foreach (var use in level.Uses)
            {
                var shape = shapes[use.Shape];
                for (var count = (long)Math.Round(values[use.Column]); count > 0; count--)
                {
                    if (!writer.HasLeft(shape.Type) || x + shape.Width > problem.Width)
                        return null;
                    writer.Place(shape.Type, (int)x, floor, shape.Rotated);
                    x += shape.Width;
                    height = Math.Max(height, shape.Height);
                }
            }
            floor += height;
        }
        return writer.IsComplete ? writer.Layout : null;
    }

    /// <summary>
    /// A shape can open a level with each copy, as far as the height lasts. They are opened in order.
    /// </summary>
    private void AddLevels(int opener, long highest)
    {
        var first = shapes[opener];
        var room = problem.Width - first.Width;
        var mostLevels = Math.Min(problem.Types[first.Type].Count, highest / first.Height);
        for (var number = 0; number < mostLevels; number++)
        {
            var name = Invariant($"{opener}_{number}");
            var opened = Linear.AddColumn($"y{name}", 0, 1, integer: true);
            if (number > 0)
                Linear.AddRow($"order{name}", [(levels[^1].Opened, 1), (opened, -1)], 0);
            List<Use> others = [];
            for (var other = opener; other < shapes.Length; other++)
            {
                // This level and the earlier ones of its shape each have a copy of that size already.
                var taken = shapes[other].Type == first.Type ? number + 1 : 0;
                var most = Math.Min(problem.Types[shapes[other].Type].Count - taken, room / shapes[other].Width);
                if (most > 0)
                    others.Add(new Use(other, Linear.AddColumn(Invariant($"x{name}_{other}"), 0, most, integer: true)));
            }
            var widths = others.Select(use => (use.Column, -(double)shapes[use.Shape].Width));
            if (others.Count > 0)
                Linear.AddRow($"width{name}", widths.Prepend((opened, room)), 0);
            levels.Add(new Level(opener, opened, [new Use(opener, opened), .. others]));
        }
    }

    /// <summary>A column that counts copies of a shape on a level.</summary>
    private sealed record Use(int Shape, int Column);

    /// <summary>A level that a shape may open, with the column that says whether it does.</summary>
    private sealed record Level(int Opener, int Opened, Use[] Uses);
}
