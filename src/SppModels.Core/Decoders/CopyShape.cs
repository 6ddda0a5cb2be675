using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>A copy in one of its two orientations.</summary>
/// <param name="Number">2 × the copy, plus 1 if it is rotated. It serves as an index.</param>
internal readonly record struct CopyShape(int Number)
{
    public static CopyShape None => new(-1);

    public bool IsNone => Number < 0;

    public int Copy => Number >> 1;

    public bool IsRotated => (Number & 1) != 0;

    /// <summary>The same copy in its other orientation.</summary>
    public CopyShape Twin => new(Number ^ 1);

    /// <summary>How many shapes a problem allows: one for each copy, and another for each that may rotate.</summary>
    public static int CountOf(Problem problem)
    {
        var count = problem.Count;
        foreach (var canRotate in problem.CanRotate)
        {
            if (canRotate)
                count++;
        }
        return count;
    }

    /// <summary>The shapes that a problem allows, in order of number.</summary>
    public static CopyShape[] AllOf(Problem problem)
    {
        var shapes = new CopyShape[CountOf(problem)];
        var count = 0;
        for (var number = 0; number < 2 * problem.Count; number++)
        {
            var shape = new CopyShape(number);
            if (shape.IsRotated && !problem.CanRotate[shape.Copy])
                continue;
            shapes[count] = shape;
            count++;
        }
        return shapes;
    }

    public int WidthIn(Problem problem) => problem.WidthOf(Copy, IsRotated);

    public int HeightIn(Problem problem) => problem.HeightOf(Copy, IsRotated);
}
