using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Geometry;

/// <summary>Some of a problem's copies in a container, with the maximal holes between them.</summary>
internal sealed class Board(Problem problem)
{
    /// <summary>Filling a board takes quadratic time, which is about a tenth of a second at this size.</summary>
    public const int MostCopies = 10_000;

    /// <summary>Stands for a copy that is not on the board. It overlaps nothing.</summary>
    private static readonly Rect Absent = new(-2, -2, -1, -1);

    private readonly Rect[] rects = new Rect[problem.Count];

    public Layout Layout { get; } = new(problem.Count);

    public MaximalHoles Holes { get; } = new();

    /// <summary>Where each copy is.</summary>
    public ReadOnlySpan<Rect> Rects => rects;

    public bool Holds(int copy) => rects[copy].Left >= 0;

    public Rect RectOf(int copy, long x, long y, bool rotated) =>
        Rect.Sized(x, y, problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));

    public void Clear(long height)
    {
        Holes.Reset(problem.Width, height);
        Array.Fill(rects, Absent);
    }

    /// <summary>Why a method that works on a board cannot take these copies, or null if it can.</summary>
    public static string? TooLarge(Problem problem) =>
        problem.Count > MostCopies ? $"its holes are too many above {MostCopies} copies" : null;

    /// <summary>Takes the copies of a layout, which may be this board's own, that lie within a height.</summary>
    public void Load(Layout layout, long height)
    {
        Clear(height);
        for (var copy = 0; copy < rects.Length; copy++)
        {
            if (layout.Top(problem, copy) <= height)
                Place(copy, layout.X[copy], layout.Y[copy], layout.Rotated[copy]);
        }
    }

    public void Place(int copy, long x, long y, bool rotated)
    {
        Restore(copy, RectOf(copy, x, y, rotated));
        Holes.Add(rects[copy]);
    }

    public void Lift(int copy)
    {
        Holes.Remove(rects[copy]);
        rects[copy] = Absent;
    }

    /// <summary>Puts a copy back and leaves the holes alone, for a caller that restores them all at once.</summary>
    public void Restore(int copy, Rect rect)
    {
        rects[copy] = rect;
        Layout.Set(copy, (int)rect.Left, rect.Bottom, rotated: rect.Width != problem.W[copy]);
    }

    /// <summary>The top of the copy on a unit square, or its y if it is empty. The strip's sides have no top.</summary>
    public long TopOfCopyAt(long x, long y)
    {
        if (x < 0 || x >= problem.Width)
            return MaximalHoles.Open;
        var square = Rect.Sized(x, y, 1, 1);
        foreach (ref readonly var rect in Rects)
        {
            if (rect.Contains(square))
                return rect.Top;
        }
        return y;
    }

    /// <summary>Lists the copies that a rectangle overlaps, and returns their number.</summary>
    public int Overlapping(Rect rect, Span<int> copies)
    {
        var count = 0;
        for (var copy = 0; copy < rects.Length; copy++)
        {
            if (rects[copy].Overlaps(rect))
            {
                copies[count] = copy;
                count++;
            }
        }
        return count;
    }
}
