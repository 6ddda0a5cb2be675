using System.Runtime.InteropServices;

namespace SppModels.Problems;

/// <summary>
/// A position and an orientation for each copy of a <see cref="Problem"/>. Not checked: see <see cref="Packing"/>.
/// </summary>
internal sealed record Layout(int[] X, long[] Y, bool[] Rotated)
{
    public Layout(int count)
        : this(new int[count], new long[count], new bool[count]) { }

    /// <summary>The layout of <see cref="Problem.From"/> that a packing stands for.</summary>
    public static Layout From(Packing packing, Problem problem)
    {
        var nextCopy = packing.Instance.FirstCopies();
        var layout = new Layout(problem.Count);
        foreach (var placement in packing.Placements)
        {
            var copy = nextCopy[placement.Item];
            nextCopy[placement.Item]++;
            layout.Set(copy, (int)placement.X, placement.Y, rotated: placement.Width != problem.W[copy]);
        }
        return layout;
    }

    public void Set(int copy, int x, long y, bool rotated)
    {
        X[copy] = x;
        Y[copy] = y;
        Rotated[copy] = rotated;
    }

    public int Right(Problem problem, int copy) => X[copy] + problem.WidthOf(copy, Rotated[copy]);

    public long Top(Problem problem, int copy) => Y[copy] + problem.HeightOf(copy, Rotated[copy]);

    public long Height(Problem problem)
    {
        var height = problem.Obstacles?.LeastHeight ?? 0;
        for (var copy = 0; copy < X.Length; copy++)
            height = Math.Max(height, Top(problem, copy));
        return height;
    }

    public Layout Copy() => new([.. X], [.. Y], [.. Rotated]);

    /// <summary>The places of these copies, in this order.</summary>
    public Layout Subset(IReadOnlyList<int> copies)
    {
        var subset = new Layout(copies.Count);
        for (var i = 0; i < copies.Count; i++)
            subset.Set(i, X[copies[i]], Y[copies[i]], Rotated[copies[i]]);
        return subset;
    }

    /// <summary>
    /// Gives these copies the places of a layout of just them. It is the way back from <see cref="Subset"/>.
    /// </summary>
    public void SetFrom(Layout subset, int[] copies)
    {
        for (var i = 0; i < copies.Length; i++)
            Set(copies[i], subset.X[i], subset.Y[i], subset.Rotated[i]);
    }

    public void CopyTo(Layout other)
    {
        X.CopyTo(other.X, 0);
        Y.CopyTo(other.Y, 0);
        Rotated.CopyTo(other.Rotated, 0);
    }

    /// <summary>The layout with x and y exchanged. It must be no higher than an <see cref="int"/> holds.</summary>
    public Layout Transposed() =>
        new(Array.ConvertAll(Y, y => (int)y), Array.ConvertAll(X, x => (long)x), [.. Rotated]);

    /// <summary>The checked packing that a layout of <see cref="Problem.From"/> stands for.</summary>
    /// <exception cref="InvalidOperationException">
    /// The layout is not valid, which is a defect in whatever made it.
    /// </exception>
    public Packing ToPacking(Instance instance, Problem problem)
    {
        var placements = new Placement[problem.Count];
        var copy = 0;
        for (var row = 0; row < instance.Items.Count; row++)
        {
            var item = instance.Items[row];
            for (var i = 0; i < item.Quantity; i++)
            {
                var width = problem.WidthOf(copy, Rotated[copy]);
                var height = problem.HeightOf(copy, Rotated[copy]);
                placements[copy] = new Placement(row, X[copy], Y[copy], width, height, Rotated: width != item.Width);
                copy++;
            }
        }
        try
        {
            return new Packing(instance, ImmutableCollectionsMarshal.AsImmutableArray(placements));
        }
        catch (InputException fault)
        {
            throw new InvalidOperationException($"a packing failed its final check: {fault.Message}", fault);
        }
    }
}
