using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>The shapes of a problem, narrowest first. Within a beam, a shape is an index into these arrays.</summary>
internal readonly struct BeamShapes
{
    /// <summary>The copy and the orientation that each shape stands for.</summary>
    public readonly CopyShape[] Origins;
    public readonly int[] Widths;
    public readonly int[] Heights;

    /// <summary>The other shape of the same copy, or the shape itself if the copy may not rotate.</summary>
    public readonly int[] Twins;

    /// <summary>Random bits for the shape's copy. Their exclusive or is the hash of a set of copies.</summary>
    public readonly ulong[] Hashes;

    /// <summary>The guide's bonus for the shape's copy, in the current pass.</summary>
    public readonly float[] Bonuses;

    /// <summary>
    /// The bit set of those that equal the one before them, and so need no move of their own while it
    /// is left.
    /// </summary>
    public readonly ulong[] Repeats;

    public BeamShapes(Problem problem)
    {
        var unsorted = CopyShape.AllOf(problem);
        var count = unsorted.Length;
        var order = Ordering.Ascending(count, i => SortKey(problem, unsorted[i]));
        Origins = new CopyShape[count];
        Widths = new int[count];
        Heights = new int[count];
        Twins = new int[count];
        Hashes = new ulong[count];
        Bonuses = new float[count];
        Repeats = new ulong[BitWords.WordsFor(count - 1)];
        var shapeByNumber = new int[2 * problem.Count];
        for (var shape = 0; shape < count; shape++)
        {
            var origin = unsorted[order[shape]];
            shapeByNumber[origin.Number] = shape;
            Origins[shape] = origin;
            Widths[shape] = origin.WidthIn(problem);
            Heights[shape] = origin.HeightIn(problem);
            Hashes[shape] = new Rng(origin.Copy).NextBits();
            if (shape > 0 && SortKey(problem, origin) == SortKey(problem, Origins[shape - 1]))
                BitWords.Add(Repeats, shape);
        }
        for (var shape = 0; shape < count; shape++)
        {
            var origin = Origins[shape];
            Twins[shape] = problem.CanRotate[origin.Copy] ? shapeByNumber[origin.Twin.Number] : shape;
        }
    }

    public int Count => Origins.Length;

    /// <summary>Sorts by width, then by height, and then those that may rotate last.</summary>
    private static long SortKey(Problem problem, CopyShape shape)
    {
        var size = Ordering.Pair(shape.WidthIn(problem), shape.HeightIn(problem));
        return (2 * size) + (problem.CanRotate[shape.Copy] ? 1 : 0);
    }
}
