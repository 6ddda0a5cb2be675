namespace SppModels.Exact;

/// <summary>
/// A union of <see cref="PathRange"/>s. It does not matter in which order or how often they are added, so work that is
/// done twice does no harm, and work that is lost leaves only a gap.
/// </summary>
internal sealed class RangeSet
{
    /// <summary>In order, with a gap between each two.</summary>
    private readonly List<PathRange> ranges = [];

    public IReadOnlyList<PathRange> Ranges => ranges;

    public bool IsWhole => Covers(PathRange.Whole);

    public void Add(PathRange range)
    {
        if (range.IsEmpty)
            return;
        var first = FirstReaching(range.From);
        var end = first;
        for (; end < ranges.Count && !PathRange.IsBefore(range.To, ranges[end].From); end++)
            range = new(PathRange.Earlier(range.From, ranges[end].From), PathRange.Later(range.To, ranges[end].To));
        ranges.RemoveRange(first, end - first);
        ranges.Insert(first, range);
    }

    public void AddAll(IEnumerable<PathRange> others)
    {
        foreach (var range in others)
            Add(range);
    }

    public bool Covers(PathRange range) => !GapsIn(range).Any();

    /// <summary>Whether it holds some of a range.</summary>
    public bool Touches(PathRange range) =>
        !GapsIn(range).Any(gap => gap.From.SequenceEqual(range.From) && gap.To.SequenceEqual(range.To));

    /// <summary>The parts of a range that it does not hold, in order.</summary>
    public IEnumerable<PathRange> GapsIn(PathRange range)
    {
        var from = range.From;
        for (var index = FirstReaching(from); index < ranges.Count && PathRange.IsBefore(from, range.To); index++)
        {
            if (PathRange.IsBefore(from, ranges[index].From))
                yield return new(from, PathRange.Earlier(ranges[index].From, range.To));
            from = ranges[index].To;
        }
        if (PathRange.IsBefore(from, range.To))
            yield return range with
            {
                From = from,
            };
    }

    /// <summary>The index of the first range that does not end before a path.</summary>
    private int FirstReaching(int[] path)
    {
        var (low, high) = (0, ranges.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = PathRange.IsBefore(ranges[middle].To, path) ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
