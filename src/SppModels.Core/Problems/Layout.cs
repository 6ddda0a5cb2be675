namespace SppModels.Problems;

/// <summary>A position and an orientation for each copy of a <see cref="Problem"/>. Not checked: see <see cref="Packing"/>.</summary>
internal sealed record Layout(int[] X, long[] Y, bool[] Turned)
{
    public Layout(int count)
        : this(new int[count], new long[count], new bool[count]) { }

    /// <summary>The layout of <see cref="Problem.From"/> that a packing stands for.</summary>
    public static Layout From(Packing packing, Problem problem)
    {
        var items = packing.Instance.Items;
        var next = new int[items.Count];
        for (var i = 1; i < next.Length; i++)
            next[i] = next[i - 1] + items[i - 1].Quantity;
        var layout = new Layout(problem.Count);
        foreach (var p in packing.Placements)
        {
            var copy = next[p.Item]++;
            layout.Set(copy, (int)p.X, p.Y, p.Width != problem.W[copy]);
        }
        return layout;
    }

    public void Set(int copy, int x, long y, bool turned) => (X[copy], Y[copy], Turned[copy]) = (x, y, turned);

    public int Right(Problem problem, int copy) => X[copy] + problem.WidthOf(copy, Turned[copy]);

    public long Top(Problem problem, int copy) => Y[copy] + problem.HeightOf(copy, Turned[copy]);

    public long Height(Problem problem)
    {
        long height = 0;
        for (var i = 0; i < X.Length; i++)
            height = Math.Max(height, Top(problem, i));
        return height;
    }

    public Layout Copy() => new([.. X], [.. Y], [.. Turned]);

    public void CopyTo(Layout other)
    {
        X.CopyTo(other.X, 0);
        Y.CopyTo(other.Y, 0);
        Turned.CopyTo(other.Turned, 0);
    }

    /// <summary>The layout with x and y exchanged. It must be no higher than an <see cref="int"/> holds.</summary>
    public Layout Transposed() => new(Array.ConvertAll(Y, y => (int)y), Array.ConvertAll(X, x => (long)x), [.. Turned]);

    /// <summary>The checked packing that a layout of <see cref="Problem.From"/> stands for.</summary>
    /// <exception cref="InvalidOperationException">The layout is not valid, which is a defect in whatever made it.</exception>
    public Packing ToPacking(Instance instance, Problem problem)
    {
        var placements = new Placement[problem.Count];
        for (int row = 0, copy = 0; row < instance.Items.Count; row++)
        {
            var item = instance.Items[row];
            for (var end = copy + item.Quantity; copy < end; copy++)
            {
                var width = problem.WidthOf(copy, Turned[copy]);
                placements[copy] = new Placement(
                    row,
                    X[copy],
                    Y[copy],
                    width,
                    problem.HeightOf(copy, Turned[copy]),
                    width != item.Width
                );
            }
        }
        try
        {
            return new Packing(instance, placements);
        }
        catch (InputException fault)
        {
            throw new InvalidOperationException($"a packing failed its final check: {fault.Message}", fault);
        }
    }
}
