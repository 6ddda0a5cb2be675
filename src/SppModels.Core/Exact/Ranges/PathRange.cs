namespace SppModels.Exact;

/// <summary>
/// A part of a tree: the nodes whose paths sort from one path up to, but not including, another. Paths sort in the
/// order of the search, so a range is what a depth-first search gets through between two moments.
/// </summary>
internal readonly record struct PathRange(int[] From, int[] To)
{
    /// <summary>It sorts after every path, since no tree's first move is the greatest.</summary>
    public static readonly int[] End = [int.MaxValue];

    public static PathRange Whole => new([], End);

    public bool IsEmpty => !IsBefore(From, To);

    public static bool IsBefore(int[] path, int[] other) => path.SequenceCompareTo(other) < 0;

    public static int[] Earlier(int[] path, int[] other) => IsBefore(path, other) ? path : other;

    public static int[] Later(int[] path, int[] other) => IsBefore(path, other) ? other : path;

    /// <summary>
    /// Where it can be split with no search: at the next sibling of each node on the way to its start. The last comes
    /// first, and mostly has the most behind it.
    /// </summary>
    public IEnumerable<int[]> Splits()
    {
        for (var level = 0; level < From.Length; level++)
        {
            if (From[level] == int.MaxValue)
                continue;
            int[] sibling = [.. From.AsSpan(0, level), From[level] + 1];
            if (IsBefore(sibling, To))
                yield return sibling;
        }
    }

    /// <summary>The pieces between its <see cref="Splits"/>.</summary>
    public IEnumerable<PathRange> Pieces()
    {
        var end = To;
        foreach (var start in Splits().Append(From))
        {
            yield return new PathRange(start, end);
            end = start;
        }
    }
}
