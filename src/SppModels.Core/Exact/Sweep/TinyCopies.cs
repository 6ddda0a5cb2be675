using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// Chooses the copies that a search leaves out. A tiny copy multiplies a tree by the places where it can go, and hardly
/// changes the slack. A box that does not hold the others does not hold all, and a packing of the others mostly has
/// holes for the tiny ones. Where it has none, the largest of them is searched for after all.
/// </summary>
internal sealed class TinyCopies(Problem problem)
{
    /// <summary>A copy is tiny below this share of the mean area.</summary>
    private const double MostOfMeanArea = 0.06;

    /// <summary>Those left out have at most this share of the slack, since their area adds to it.</summary>
    private const double MostOfSlack = 0.4;

    /// <summary>No tree of more copies ends, whatever is left out.</summary>
    private const int MostCopies = 200;

    /// <summary>Heights at which the others fitted without so many copies, but had no holes for them.</summary>
    private readonly List<Miss> misses = [];

    /// <summary>The copies to leave out at a height, the largest first.</summary>
    public int[] At(long height)
    {
        if (problem.Count > MostCopies)
            return [];
        var most = problem.Count;
        foreach (var miss in misses)
            most = miss.Height <= height ? Math.Min(most, miss.Count - 1) : most;

        var mostArea = MostOfMeanArea * (double)problem.Area / problem.Count;
        var areaToSpare = MostOfSlack * (((double)problem.Width * height) - (double)problem.Area);
        var tiny = new List<int>();
        foreach (var copy in Ordering.Ascending(problem.Count, problem.AreaOf))
        {
            areaToSpare -= problem.AreaOf(copy);
            if (tiny.Count == most || problem.AreaOf(copy) > mostArea || areaToSpare < 0)
                break;
            tiny.Insert(0, copy);
        }
        return tiny.ToArray();
    }

    /// <summary>
    /// Puts the copies left out into the holes of a packing of the others, or remembers that it could not.
    /// </summary>
    /// <param name="target">Which copies were left out, and the height.</param>
    /// <param name="partial">The packing of the others.</param>
    public Layout? Complete(Target target, Layout partial)
    {
        if (target.LeftOut.Length == 0)
            return partial;
        var others = problem.Subset(target.Searched);
        var layout = new Layout(problem.Count);
        layout.SetFrom(partial, target.Searched);

        var board = new Board(others);
        board.Load(partial, target.Height);
        if (Array.TrueForAll(target.LeftOut, copy => TryPlace(copy, board.Holes, layout)))
            return layout;
        misses.Add(new Miss(partial.Height(others), target.LeftOut.Length));
        return null;
    }

    /// <summary>Puts a copy into the hole in which its top is lowest.</summary>
    private bool TryPlace(int copy, MaximalHoles holes, Layout layout)
    {
        Rect? lowest = null;
        bool[] orientations = problem.CanRotate[copy] ? [false, true] : [false];
        foreach (var rotated in orientations)
        {
            var width = problem.WidthOf(copy, rotated);
            var height = problem.HeightOf(copy, rotated);
            foreach (var hole in holes.All)
            {
                var place = Rect.Sized(hole.Left, hole.Bottom, width, height);
                if (width > hole.Width || height > hole.Height || place.Top >= lowest?.Top)
                    continue;
                lowest = place;
                layout.Set(copy, (int)place.Left, place.Bottom, rotated);
            }
        }
        if (lowest is { } taken)
            holes.Add(taken);
        return lowest is not null;
    }

    private sealed record Miss(long Height, int Count);
}
