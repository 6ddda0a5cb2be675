using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Formulations;

/// <summary>
/// A combinatorial Benders cut (Côté, Dell'Amico and Iori 2014): if each of these groups of copies lies in its
/// range of x, they cannot be stacked below this height.
/// </summary>
internal sealed record BendersCut(IReadOnlyList<BendersCut.Group> Groups, int Height)
{
    /// <summary>The search's limit for each attempt to strengthen the cut. One that gives up changes nothing.</summary>
    private const long NodesPerTest = 20_000;

    /// <summary>
    /// The cut for x's that are known to have no y's within a height. It is shrunk, raised and lifted.
    /// </summary>
    public static BendersCut Derive(
        Problem problem,
        Layout placement,
        int height,
        int highest,
        VerticalSearch search,
        Budget budget
    )
    {
        // Shrinking: a copy is left out if the rest are still proved not to stack. The smallest go first.
        var guilty = Enumerable.Range(0, problem.Count).ToList();
        foreach (var copy in Ordering.Ascending(problem.Count, problem.AreaOf))
        {
            if (AreRefuted(guilty.Where(other => other != copy), height))
                guilty.Remove(copy);
        }

        // Raising: the height goes up, in halving steps, as far as they are still proved not to stack.
        var refutedHeight = height;
        for (var step = Math.Max(1, highest - height); step > 0; step /= 2)
        {
            var higher = refutedHeight + step;
            if (higher <= highest && AreRefuted(guilty, higher))
                refutedHeight = higher;
        }
        return new BendersCut(Lift(problem, placement, guilty), refutedHeight + 1);

        bool AreRefuted(IEnumerable<int> copies, int within) =>
            !budget.Expired && search.Solve([.. copies.Select(StripOf)], within, NodesPerTest, budget) == Verdict.None;

        Strip StripOf(int copy)
        {
            var rotated = placement.Rotated[copy];
            return new Strip(placement.X[copy], problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));
        }
    }

    /// <summary>
    /// Lifting: only the overlaps matter. Take one column in the middle of each maximal set of overlapping copies; a
    /// copy may lie anywhere that still covers its columns. Equal copies whose ranges would meet without being the same
    /// keep their own x, so that no copy can count for two groups.
    /// </summary>
    private static List<Group> Lift(Problem problem, Layout placement, List<int> guilty)
    {
        var columns = MiddleColumns(problem, placement, guilty);
        var groups = new List<Group>();
        foreach (var (typeIndex, type) in problem.Types.Index())
        {
            var byOrientation = type.Copies.Where(guilty.Contains).GroupBy(copy => placement.Rotated[copy]);
            foreach (var equalCopies in byOrientation)
            {
                var rotated = equalCopies.Key;
                var lifted = GroupsOf(typeIndex, rotated, equalCopies.Select(LiftedRange));
                var areApart = lifted.Zip(lifted.Skip(1)).All(pair => pair.First.To < pair.Second.From);
                groups.AddRange(areApart ? lifted : GroupsOf(typeIndex, rotated, equalCopies.Select(OwnRange)));
            }
        }
        return groups;

        (int From, int To) LiftedRange(int copy)
        {
            var covered = columns.FindAll(column => Covers(problem, placement, copy, column));
            var width = problem.WidthOf(copy, placement.Rotated[copy]);
            return (covered[^1] + 1 - width, covered[0]);
        }

        (int From, int To) OwnRange(int copy) => (placement.X[copy], placement.X[copy]);
    }

    /// <summary>The middle column of each maximal set of overlapping copies, from left to right.</summary>
    private static List<int> MiddleColumns(Problem problem, Layout placement, List<int> copies)
    {
        var columns = new List<int>();
        foreach (var left in copies.Select(copy => placement.X[copy]).Distinct().Order())
        {
            var overlapping = copies.Where(copy => Covers(problem, placement, copy, left));
            var right = overlapping.Min(copy => placement.Right(problem, copy));
            var isMaximal = !copies.Exists(copy => left < placement.X[copy] && placement.X[copy] < right);
            if (isMaximal)
                columns.Add((left + right - 1) / 2);
        }
        return columns;
    }

    private static bool Covers(Problem problem, Layout placement, int copy, int column) =>
        placement.X[copy] <= column && column < placement.Right(problem, copy);

    /// <summary>One group for each distinct range, from left to right.</summary>
    private static List<Group> GroupsOf(int type, bool rotated, IEnumerable<(int From, int To)> ranges)
    {
        var equalRanges = ranges.Order().GroupBy(range => range);
        return [.. equalRanges.Select(same => new Group(type, rotated, same.Key.From, same.Key.To, same.Count()))];
    }

    /// <summary>At least so many copies of a type, in one orientation, with x from From to To.</summary>
    public sealed record Group(int Type, bool Rotated, int From, int To, int Copies);
}
