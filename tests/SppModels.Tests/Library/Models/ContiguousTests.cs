using CsCheck;
using SppModels.Exact;
using SppModels.Formulations;
using SppModels.Models;
using SppModels.Problems;

namespace SppModels.Tests.Library.Models;

public sealed class ContiguousTests
{
    [Theory]
    [InlineData(false, false, 200)]
    [InlineData(true, false, 200)]
    [InlineData(true, true, 80)]
    public void The_decomposition_agrees_with_brute_force(bool rotate, bool useScip, int count) =>
        ExactMethodTests.Agrees(new ContiguousMethod(useScip ? new NoSearch() : null), Samples.Small(rotate), count);

    [Fact]
    public void The_decomposition_decides_tight_boxes_as_brute_force_does() => Boxes.Tight.ForAll(300, box =>
        {
            var best = new ContiguousMethod().RunAlone(box.Problem, box.Height);
            best.IsSettled.ShouldBeTrue();
            (best.Height <= box.Height).ShouldBe(
                BruteForce.Fits(box.Problem, box.Height),
                Boxes.Describe(box.Problem, box.Height)
            );
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bound_on_meet_in_the_middle_positions_equals_the_least_load_over_all_positions(bool rotate) =>
        Samples
            .Small(rotate, mostRows: 5)
            .ForAll(200, instance =>
            {
                var problem = Problem.From(instance);
                new ContiguousMethod(boundOnly: true)
                    .RunAlone(problem)
                    .Bound.ShouldBe(Placings(problem).Min(layout => Load(problem, layout)));
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_shrunk_and_lifted_cut_removes_its_own_xs_and_none_that_can_be_stacked_lower(bool rotate)
    {
        var (search, matched) = (new VerticalSearch(), 0);
        Gen.Select(Samples.Small(rotate, mostRows: 4), Gen.Int[0, 1_000_000])
            .ForAll(150, sample =>
            {
                var problem = Problem.From(sample.Item1);
                var all = Placings(problem).Select(layout => layout.Copy()).Take(20_000).ToList();
                var chosen = all[sample.Item2 % all.Count];
                var least = Stacked(problem, chosen);
                var cut = BendersCut.Derive(problem, chosen, Math.Max(0, least - 2), least + 2, search, Samples.Work());
                Completes(problem, chosen, cut).ShouldBeTrue();
                foreach (var layout in all.Where(layout => Completes(problem, layout, cut)).Take(300))
                {
                    matched++;
                    Stacked(problem, layout).ShouldBeGreaterThanOrEqualTo(cut.Height);
                }
            });
        matched.ShouldBeGreaterThan(1000);
    }

    [Fact]
    public void Cuts_close_the_gap_where_the_relaxation_is_below_the_optimum()
    {
        // Every column can carry exactly 7, but the copies cannot be stacked within it.
        var problem = new Problem(7, [3, 4, 2, 3, 2, 1, 2, 2, 1], [4, 3, 3, 1, 1, 2, 4, 1, 2]);
        new ContiguousMethod(boundOnly: true).RunAlone(problem).Bound.ShouldBe(7);
        var best = new ContiguousMethod().RunAlone(problem);
        (best.Bound, best.Height).ShouldBe((BruteForce.Optimum(problem), BruteForce.Optimum(problem)));
        best.Counters()["contiguous.cuts"].ShouldBeGreaterThan(0);
    }

    private static bool Completes(Problem problem, Layout layout, BendersCut cut) =>
        cut.Groups.All(group =>
            problem
                .Types[group.Type]
                .Copies.Count(i =>
                    layout.Turned[i] == group.Turned && layout.X[i] >= group.From && layout.X[i] <= group.To
                ) >= group.Copies
        );

    /// <summary>Every choice of x's and orientations, in one layout that is used again and again.</summary>
    private static IEnumerable<Layout> Placings(Problem problem, Layout? layout = null, int copy = 0)
    {
        layout ??= new Layout(problem.Count);
        if (copy == problem.Count)
            return [layout];
        return from turned in Enumerable.Range(0, problem.Turns[copy] ? 2 : 1).Select(turn => turn == 1)
            from x in Enumerable.Range(0, problem.Width - problem.WidthOf(copy, turned) + 1)
            from whole in Placings(problem, Set(x, turned), copy + 1)
            select whole;

        Layout Set(int x, bool turned)
        {
            layout.Set(copy, x, 0, turned);
            return layout;
        }
    }

    private static long Load(Problem problem, Layout layout)
    {
        Span<int> loads = stackalloc int[problem.Width];
        var most = 0;
        for (var i = 0; i < problem.Count; i++)
        {
            for (var x = layout.X[i]; x < layout.Right(problem, i); x++)
                most = Math.Max(most, loads[x] += problem.HeightOf(i, layout.Turned[i]));
        }
        return most;
    }

    /// <summary>The least height for fixed x's, by dropping the copies in every order.</summary>
    private static int Stacked(Problem problem, Layout layout, int[]? tops = null, int dropped = 0)
    {
        tops ??= new int[problem.Width];
        return dropped == (1 << problem.Count) - 1
            ? tops.Max()
            : Enumerable
                .Range(0, problem.Count)
                .Where(i => (dropped >> i & 1) == 0)
                .Min(i =>
                {
                    var (next, width) = ((int[])tops.Clone(), problem.WidthOf(i, layout.Turned[i]));
                    Array.Fill(
                        next,
                        tops.Skip(layout.X[i]).Take(width).Max() + problem.HeightOf(i, layout.Turned[i]),
                        layout.X[i],
                        width
                    );
                    return Stacked(problem, layout, next, dropped | (1 << i));
                });
    }
}
