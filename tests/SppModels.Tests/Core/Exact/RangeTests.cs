using CsCheck;
using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Exact;

public sealed class RangeTests
{
    private static readonly TreeOptions AllTrees = new(new SmpOptions(), Intervals: true);

    [Fact]
    public void A_set_of_ranges_has_the_gaps_that_a_table_has()
    {
        Gen.Select(Gen.Int[0, 20], Gen.Int[0, 20])
            .Array[0, 8]
            .ForAll(500, added =>
            {
                var set = new RangeSet();
                set.AddAll(added.Select(range => new PathRange([range.Item1], [range.Item2])));
                var open = Enumerable
                    .Range(3, 14)
                    .Where(at => !added.Any(range => range.Item1 <= at && at < range.Item2));
                var gaps = set.GapsIn(new PathRange([3], [17]));
                gaps.SelectMany(gap => Enumerable.Range(gap.From[0], gap.To[0] - gap.From[0])).ShouldBe(open);
            });
    }

    [Fact]
    public void The_pieces_of_a_range_make_it_up()
    {
        var range = new PathRange([2, int.MaxValue, 0, 1], [3, 0]);
        var set = new RangeSet();
        set.AddAll(range.Pieces());
        range.Pieces().Count().ShouldBe(4);
        set.Ranges.ShouldHaveSingleItem().From.ShouldBe(range.From);
        set.Ranges[0].To.ShouldBe(range.To);
    }

    /// <summary>
    /// Each search is new and stops after a moment, at a random gap, so all that links them is the ranges.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Searches_of_scraps_of_each_tree_agree_with_brute_force(bool rotate)
    {
        var scraps = 0;
        Samples
            .Small(rotate)
            .ForAll(150, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = BruteForce.Optimum(problem);
                foreach (var tree in TreesAt(problem, optimum))
                    FitsByScraps(tree, ref scraps).ShouldBeTrue();
                foreach (var tree in TreesAt(problem, optimum - 1))
                    FitsByScraps(tree, ref scraps).ShouldBeFalse();
            });
        scraps.ShouldBeGreaterThan(1000);
    }

    /// <summary>A sweep's rules rely on the branches before, which a search that seeks has not been through.</summary>
    [Fact]
    public void From_any_cursor_or_split_a_search_lists_just_the_solutions_that_come_after_it()
    {
        const int MostNodes = 20_000;
        var inTheMiddle = 0;
        Planted
            .Boxes(40, rotate: true, fewest: 6, most: 8)
            .ForAll(60, planted =>
            {
                foreach (var tree in TreesAt(Problem.From(planted.Instance), planted.Height))
                {
                    var whole = NewSearch(tree);
                    whole.Begin([]);
                    var (solutions, cursors) = (new List<int[]>(), new List<int[]>());
                    for (Verdict verdict; whole.Nodes < MostNodes && (verdict = whole.Next(7)) != Verdict.None; )
                        (verdict == Verdict.Found ? solutions : cursors).Add(
                            verdict == Verdict.Found ? whole.Path() : whole.Cursor()
                        );
                    if (whole.Nodes >= MostNodes)
                        continue;
                    var sample = cursors.Chunk(1 + (cursors.Count / 3)).Select(chunk => chunk[^1]);
                    foreach (
                        var cursor in sample.SelectMany(from =>
                            new PathRange(from, PathRange.End).Splits().Append(from)
                        )
                    )
                    {
                        var expected = solutions.FindAll(path => !PathRange.IsBefore(path, cursor));
                        SolutionsFrom(whole, cursor).ToList().ShouldBe(expected.Select(path => string.Join(',', path)));
                        inTheMiddle += expected.Count > 0 && expected.Count < solutions.Count ? 1 : 0;
                    }
                }
            });
        inTheMiddle.ShouldBeGreaterThan(300);
    }

    private static IOuterSearch NewSearch(ITree tree) =>
        tree is SweepTree { Box: var box }
            ? new SweepSearch(box, SmpWaste.Both, new SharedFailures(box, 1 << 20))
            : new IntervalSearch((IntervalTree)tree);

    private static IEnumerable<string> SolutionsFrom(IOuterSearch search, int[] cursor)
    {
        search.Seek(cursor);
        while (search.Next(int.MaxValue) == Verdict.Found)
            yield return string.Join(',', search.Path());
    }

    private static IEnumerable<ITree> TreesAt(Problem problem, long height)
    {
        var target = Target.Unreduced(problem, height, BarRelaxation.Solve(problem, Samples.Work()), leftOut: []);
        return target.IsRefuted ? [] : AllTrees.TreesOf(target);
    }

    private static bool FitsByScraps(ITree tree, ref int scraps)
    {
        var rng = new Rng(scraps);
        var splits = new List<int[]> { Array.Empty<int>(), PathRange.End };
        var estimate = tree.NewEstimate(rng);
        estimate.Sampled = (path, _) => splits.Add(path);
        estimate.Refine(double.PositiveInfinity, Samples.Work());
        splits.Sort((one, other) => one.SequenceCompareTo(other));
        var parts = splits.Zip(splits.Skip(1), (from, to) => new PathRange(from, to)).ToList();
        var done = new RangeSet();
        for (var work = 1e-5; !done.IsWhole; work *= 1.01, scraps++)
        {
            var pieces = parts.SelectMany(done.GapsIn).SelectMany(gap => gap.Pieces()).ToList();
            var search = new RangeSearch(tree.NewWorker);
            search.Run([pieces[rng.Next(pieces.Count)]], Samples.Work(work));
            if (search.Layout is { } layout)
                return PackingCheck.IsValid(tree.Target.Problem, layout);
            done.AddAll(search.Finished());
        }
        return false;
    }
}
