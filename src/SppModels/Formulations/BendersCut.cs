using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Formulations;

/// <summary>
/// A combinatorial Benders cut (Côté, Dell'Amico and Iori 2014): if each of these groups of copies lies in its range of x,
/// they cannot be stacked below this height.
/// </summary>
internal sealed record BendersCut(IReadOnlyList<BendersCut.Group> Groups, int Height)
{
    private const long NodesPerTest = 20_000;

    /// <summary>The cut for x's that are known to have no y's within a height. It is shrunk, raised and lifted.</summary>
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
            if (Refuted(guilty.Where(i => i != copy), height))
                guilty.Remove(copy);
        }
        for (var step = Math.Max(1, highest - height); step > 0; step /= 2)
            height += height + step <= highest && Refuted(guilty, height + step) ? step : 0;
        return new BendersCut(Lift(problem, placement, guilty), height + 1);

        bool Refuted(IEnumerable<int> copies, int within) =>
            !budget.Expired && search.Solve([.. copies.Select(StripOf)], within, NodesPerTest, budget) == Verdict.None;

        Strip StripOf(int i) =>
            new(placement.X[i], problem.WidthOf(i, placement.Turned[i]), problem.HeightOf(i, placement.Turned[i]));
    }

    /// <summary>
    /// Lifting: only the overlaps matter. Take one column in the middle of each maximal set of overlapping copies; a copy
    /// may lie anywhere that still covers its columns. Equal copies whose ranges would meet without being the same keep
    /// their own x, so that no copy can count for two groups.
    /// </summary>
    private static List<Group> Lift(Problem problem, Layout placement, List<int> guilty)
    {
        var columns = new List<int>();
        foreach (var left in guilty.Select(i => placement.X[i]).Distinct().Order())
        {
            var right = guilty
                .Where(i => placement.X[i] <= left && left < placement.Right(problem, i))
                .Min(i => placement.Right(problem, i));
            if (!guilty.Exists(i => left < placement.X[i] && placement.X[i] < right))
                columns.Add((left + right - 1) / 2);
        }
        var groups = new List<Group>();
        foreach (var (t, type) in problem.Types.Index())
        {
            foreach (var same in type.Copies.Where(guilty.Contains).GroupBy(i => placement.Turned[i]))
            {
                var lifted = Merge(same.Select(Range));
                var apart = lifted.Zip(lifted.Skip(1)).All(pair => pair.First.To < pair.Second.From);
                groups.AddRange(apart ? lifted : Merge(same.Select(i => (placement.X[i], placement.X[i]))));

                List<Group> Merge(IEnumerable<(int From, int To)> ranges) =>
                    [
                        .. ranges
                            .Order()
                            .GroupBy(r => r)
                            .Select(g => new Group(t, same.Key, g.Key.From, g.Key.To, g.Count())),
                    ];
            }
        }
        return groups;

        (int, int) Range(int i)
        {
            var covered = columns.FindAll(c => placement.X[i] <= c && c < placement.Right(problem, i));
            return (covered[^1] + 1 - problem.WidthOf(i, placement.Turned[i]), covered[0]);
        }
    }

    /// <summary>At least so many copies of a type, in one orientation, with x from From to To.</summary>
    public sealed record Group(int Type, bool Turned, int From, int To, int Copies);
}
