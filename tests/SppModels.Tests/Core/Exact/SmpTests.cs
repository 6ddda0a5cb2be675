using SppModels.Exact;
using SppModels.Models;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Exact;

public sealed class SmpTests
{
    private static readonly SmpOptions[] Variants =
    [
        new() { Axis = SmpAxis.X },
        new() { Axis = SmpAxis.Y, Scales = 2 },
        new() { Axis = SmpAxis.X, Waste = SmpWaste.Off },
        new()
        {
            Axis = SmpAxis.Y,
            Waste = SmpWaste.Vertical,
            MemoryBytes = 0,
        },
        new() { Tightens = true },
        new() { Axis = SmpAxis.X, FirstInnerLimit = 1 },
    ];

    [Fact]
    public void Smp_in_every_variant_CpSat_and_brute_force_agree_on_tight_boxes()
    {
        var (fitting, searched) = (0, 0);
        Boxes.Tight.ForAll(1000, box =>
        {
            var (problem, height) = box;
            var fits = BruteForce.Fits(problem, height);
            foreach (var options in Variants)
                Fits(problem, height, options).ShouldBe(fits, $"{Boxes.Describe(problem, height)} with {options}");
            var best = new CpSatMethod().RunAlone(problem, height);
            (best.Height <= height, best.Bound > height).ShouldBe((fits, !fits), Boxes.Describe(problem, height));
            fitting += fits ? 1 : 0;
            searched += !fits && problem.Area <= problem.Width * height ? 1 : 0;
        });
        Math.Min(fitting, searched).ShouldBeGreaterThan(150);
    }

    /// <summary>This is the claim that SMP's completeness rests on, so it is tested directly.</summary>
    [Fact]
    public void The_outer_phase_lists_every_gapless_solution_of_the_relaxation_once_alone_or_shared() =>
        Boxes.Tight.ForAll(300, box =>
        {
            var (problem, height) = box;
            var expected = Gapless(problem, height);
            List([new OuterSearch(problem, height, new SmpOptions { Scales = 1 })])
                .ShouldBe(expected, Boxes.Describe(problem, height));
            var share = new TreeShare();
            List([.. Enumerable.Range(0, 3).Select(_ => new OuterSearch(problem, height, new SmpOptions(), share))])
                .Distinct()
                .ShouldBe(expected, Boxes.Describe(problem, height));

            List<string> List(OuterSearch[] searches)
            {
                var (found, strips) = (new List<string>(), new Strip[problem.Count]);
                for (var open = searches.ToList(); open.Count > 0; )
                {
                    foreach (var search in open.ToArray())
                    {
                        var verdict = search.Next(3);
                        if (verdict == Verdict.None)
                            open.Remove(search);
                        if (verdict != Verdict.Found)
                            continue;
                        search.Read(strips, new int[problem.Count]);
                        found.Add(Name(strips));
                    }
                }
                return [.. found.Order(StringComparer.Ordinal)];
            }
        });

    [Fact]
    public void The_papers_Figure_1_fits_though_no_canonical_placement_of_it_does()
    {
        foreach (var options in Variants)
        {
            Fits(Boxes.Figure1, 15, options).ShouldBeTrue();
            Fits(Boxes.Figure1, 15, options, threads: 4).ShouldBeTrue();
            Fits(Boxes.Figure1, 14, options).ShouldBeFalse();
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_strategies_agree_with_brute_force(bool decreasing) =>
        Library.Models.ExactMethodTests.Agrees(
            new SmpMethod(new SmpOptions(), decreasing),
            Samples.Small(rotate: false),
            300
        );

    [Fact]
    public void Items_that_may_turn_are_refused() =>
        Should
            .Throw<InputException>(() =>
                StripSolver.Solve(new Instance(5, [new Item(2, 3, CanRotate: true)]), Samples.With("smp"))
            )
            .Message.ShouldContain("may not turn");

    [Fact]
    public void At_its_memory_cap_the_search_goes_on_and_allocates_nothing()
    {
        var problem = EqualPerimeter(19, 37);
        var search = new OuterSearch(problem, 36, new SmpOptions { MemoryBytes = 100_000 });
        Allocations.PerCall(20, () => search.Next(5000)).ShouldBe(0);
        search.Next(long.MaxValue / 2).ShouldBe(Verdict.None);
    }

    [Fact]
    public void Thousands_of_copies_do_not_overflow_the_stack() =>
        Fits(new Problem(100, [.. Enumerable.Repeat(2, 2000)], [.. Enumerable.Repeat(1, 2000)]), 40, new SmpOptions())
            .ShouldBeTrue();

    [LiteratureFact]
    public void Clautiauxs_boxes_are_all_decided_rightly()
    {
        foreach (var file in Literature.Sets("clautiaux"))
        {
            var fits =
                file.Instance.Name.Contains('F', StringComparison.Ordinal)
                || file.Instance.Name is "E03X18" or "E20X15";
            StripSolver
                .Fit(file.Instance, (long)file.BoxHeight!, new SolveOptions { Method = "smp", Threads = 4 })
                .Status.ShouldBe(fits ? FitStatus.Fits : FitStatus.Infeasible, file.Instance.Name);
        }
    }

    private static Problem EqualPerimeter(int n, int width) =>
        new(width, [.. Enumerable.Range(1, n)], [.. Enumerable.Range(1, n).Reverse()]);

    private static bool Fits(Problem problem, int height, SmpOptions options, int threads = 1)
    {
        var search = new BoxSearch(problem, height, options, threads);
        var verdict = search.Run(new Budget(1000, threads));
        verdict.ShouldNotBe(Verdict.GaveUp);
        if (search.Layout is { } layout)
            (PackingCheck.IsValid(problem, layout) && layout.Height(problem) <= height).ShouldBeTrue();
        return verdict == Verdict.Found;
    }

    private static string Name(IEnumerable<Strip> strips) =>
        string.Join(" ", strips.Select(s => $"{s.X}:{s.W}x{s.H}").Order(StringComparer.Ordinal));

    /// <summary>Every choice of x's within the load in which each is 0 or a right side, and a copy of the largest type starts in the left half.</summary>
    private static List<string> Gapless(Problem problem, int height)
    {
        var (found, strips, load) = (
            new SortedSet<string>(StringComparer.Ordinal),
            new Strip[problem.Count],
            new int[problem.Width]
        );
        var largest = problem.Types.MaxBy(type => type.Area)!;
        Place(0);
        return [.. found];

        void Place(int i)
        {
            if (i == strips.Length)
            {
                if (
                    strips.All(s => s.X == 0 || strips.Any(o => o.X + o.W == s.X))
                    && largest.Copies.Any(c => 2 * strips[c].X <= problem.Width - largest.W)
                )
                    found.Add(Name(strips));
                return;
            }
            for (var x = 0; x + problem.W[i] <= problem.Width; x++)
            {
                strips[i] = new Strip(x, problem.W[i], problem.H[i]);
                var covered = load.AsSpan(x, problem.W[i]);
                foreach (ref var column in covered)
                    column += problem.H[i];
                if (!covered.ContainsAnyInRange(height + 1, int.MaxValue))
                    Place(i + 1);
                foreach (ref var column in covered)
                    column -= problem.H[i];
            }
        }
    }
}
