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
    public void The_decomposition_decides_tight_boxes_as_brute_force_does()
    {
        Boxes.Tight.ForAll(300, box =>
        {
            var best = new ContiguousMethod().RunAlone(box.Problem, box.Height);
            best.IsSettled.ShouldBeTrue();
            var fits = BruteForce.Fits(box.Problem, box.Height);
            (best.Height <= box.Height).ShouldBe(fits, Boxes.Describe(box.Problem, box.Height));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bound_on_meet_in_the_middle_positions_equals_the_least_load_over_all_positions(bool rotate) =>
        Samples
            .Small(rotate, mostRows: 5)
            .ForAll(200, instance =>
            {
                var problem = Problem.From(instance);
                var best = new ContiguousMethod(boundOnly: true).RunAlone(problem);
                best.Bound.ShouldBe(Placings(problem).Min(layout => Load(problem, layout)));
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_shrunk_and_lifted_cut_removes_its_own_xs_and_none_that_can_be_stacked_lower(bool rotate)
    {
        var search = new VerticalSearch();
        var matched = 0;
        Gen.Select(Samples.Small(rotate, mostRows: 4), Gen.Int[0, 1_000_000])
            .ForAll(150, sample =>
            {
                var (instance, draw) = sample;
                var problem = Problem.From(instance);
                var all = Placings(problem).Select(layout => layout.Copy()).Take(20_000).ToList();
                var chosen = all[draw % all.Count];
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
    public void Scip_is_not_asked_again_and_again_when_the_work_limit_affords_it_no_node()
    {
        var best = new ContiguousMethod(new NoSearch()).RunAlone(Samples.OpenGap, budget: Samples.Work(0.3));
        best.Log.Counters()["contiguous.solves"].ShouldBe(1);
    }

    [Fact]
    public void Cuts_close_the_gap_where_the_relaxation_is_below_the_optimum()
    {
        // Every column can carry exactly 7, but the copies cannot be stacked within it.
        var problem = new Problem(7, [3, 4, 2, 3, 2, 1, 2, 2, 1], [4, 3, 3, 1, 1, 2, 4, 1, 2]);
        new ContiguousMethod(boundOnly: true).RunAlone(problem).Bound.ShouldBe(7);
        var best = new ContiguousMethod().RunAlone(problem);
        var optimum = BruteForce.Optimum(problem);
        (best.Bound, best.Height).ShouldBe((optimum, optimum));
        best.Log.Counters()["contiguous.cuts"].ShouldBeGreaterThan(0);
    }

    /// <summary>Whether each of the cut's groups has all its copies in its range.</summary>
    private static bool Completes(Problem problem, Layout layout, BendersCut cut)
    {
        return cut.Groups.All(group => CopiesIn(group) >= group.Copies);

        int CopiesIn(BendersCut.Group group) => problem.Types[group.Type].Copies.Count(copy => IsIn(group, copy));

        bool IsIn(BendersCut.Group group, int copy) =>
            layout.Rotated[copy] == group.Rotated && layout.X[copy] >= group.From && layout.X[copy] <= group.To;
    }

    /// <summary>Every choice of x's and orientations, in one layout that is used again and again.</summary>
    private static IEnumerable<Layout> Placings(Problem problem, Layout? layout = null, int copy = 0)
    {
        layout ??= new Layout(problem.Count);
        if (copy == problem.Count)
            return [layout];
        return from rotated in Enumerable.Range(0, problem.CanRotate[copy] ? 2 : 1).Select(turn => turn == 1)
            from x in Enumerable.Range(0, problem.Width - problem.WidthOf(copy, rotated) + 1)
            from whole in Placings(problem, Set(x, rotated), copy + 1)
            select whole;

        Layout Set(int x, bool rotated)
        {
            layout.Set(copy, x, 0, rotated);
            return layout;
        }
    }

    private static long Load(Problem problem, Layout layout)
    {
        Span<int> loads = stackalloc int[problem.Width];
        var most = 0;
        for (var copy = 0; copy < problem.Count; copy++)
        {
            for (var x = layout.X[copy]; x < layout.Right(problem, copy); x++)
            {
                loads[x] += problem.HeightOf(copy, layout.Rotated[copy]);
                most = Math.Max(most, loads[x]);
            }
        }
        return most;
    }

    /// <summary>The least height for fixed x's, by dropping the copies in every order.</summary>
    private static int Stacked(Problem problem, Layout layout)
    {
        var isDropped = new bool[problem.Count];
        return LeastHeight(new int[problem.Width], problem.Count);

        int LeastHeight(int[] tops, int copiesLeft)
        {
            if (copiesLeft == 0)
                return tops.Max();
            var least = int.MaxValue;
            for (var copy = 0; copy < problem.Count; copy++)
            {
                if (isDropped[copy])
                    continue;
                isDropped[copy] = true;
                least = Math.Min(least, LeastHeight(AfterDropping(copy, tops), copiesLeft - 1));
                isDropped[copy] = false;
            }
            return least;
        }

        int[] AfterDropping(int copy, int[] tops)
        {
            var width = problem.WidthOf(copy, layout.Rotated[copy]);
            var bottom = tops.Skip(layout.X[copy]).Take(width).Max();
            var after = (int[])tops.Clone();
            Array.Fill(after, bottom + problem.HeightOf(copy, layout.Rotated[copy]), layout.X[copy], width);
            return after;
        }
    }
}
