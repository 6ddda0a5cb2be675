using SppModels.Exact;
using SppModels.Models;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Exact;

public sealed class PaperSmpTests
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
        var fitting = 0;
        var searched = 0;
        Boxes.Tight.ForAll(1000, box =>
        {
            var (problem, height) = box;
            var fits = BruteForce.Fits(problem, height);
            foreach (var options in Variants)
                Fits(problem, height, options).ShouldBe(fits, $"{Boxes.Describe(problem, height)} with {options}");
            var best = new CpSatMethod().RunAlone(problem, height);
            (best.Height <= height, best.Bound > height).ShouldBe((fits, !fits), Boxes.Describe(problem, height));
            if (fits)
                fitting++;
            else if (problem.Area <= problem.Width * height)
                searched++;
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
            var description = Boxes.Describe(problem, height);
            var alone = new OuterSearch(problem, height, new SmpOptions { Scales = 1 });
            ListInTurns([alone], problem.Count).ShouldBe(expected, description);

            var share = new TreeShare();
            var sharing = Enumerable.Range(0, 3).Select(_ => new OuterSearch(problem, height, new SmpOptions(), share));
            ListInTurns(sharing, problem.Count).Distinct().ShouldBe(expected, description);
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
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Both_strategies_agree_with_brute_force(bool decreasing, bool isAsPrinted) =>
        Library.Models.ExactMethodTests.Agrees(
            new PaperSmp(new SmpOptions(), decreasing, isAsPrinted),
            Samples.Small(rotate: false),
            300
        );

    [Fact]
    public void Items_that_may_turn_are_refused()
    {
        var instance = new Instance(5, [new Item(2, 3, CanRotate: true)]);
        var error = Should.Throw<InputException>(() =>
            StripSolver.Solve(instance, Samples.With("smp", 1, "rules=paper"))
        );
        error.Message.ShouldContain("may not turn");
    }

    [Fact]
    public void At_its_memory_cap_the_search_goes_on_and_allocates_nothing()
    {
        var problem = EqualPerimeter(19, 37);
        var search = new OuterSearch(problem, 36, new SmpOptions { MemoryBytes = 100_000 });
        Allocations.PerCall(20, () => search.Next(5000)).ShouldBe(0);
        search.Next(long.MaxValue / 2).ShouldBe(Verdict.None);
    }

    [Fact]
    public void Thousands_of_copies_do_not_overflow_the_stack()
    {
        var problem = new Problem(100, [.. Enumerable.Repeat(2, 2000)], [.. Enumerable.Repeat(1, 2000)]);
        Fits(problem, 40, new SmpOptions()).ShouldBeTrue();
    }

    [LiteratureFact("clautiaux")]
    public void Clautiauxs_boxes_are_all_decided_rightly_by_either_rules()
    {
        foreach (var file in Literature.Sets("clautiaux"))
        {
            var name = file.Instance.Name;
            var fits = name.Contains('F', StringComparison.Ordinal) || name is "E03X18" or "E20X15";
            foreach (var rules in new[] { "rules=all", "rules=quick" })
            {
                var options = Contenders.OnTheClock(Samples.With("smp", 60, rules)) with { Threads = 4 };
                var result = StripSolver.Fit(file.Instance, (long)file.BoxHeight!, options);
                result.Status.ShouldBe(fits ? FitStatus.Fits : FitStatus.Infeasible, name);
            }
        }
    }

    private static Problem EqualPerimeter(int count, int width) =>
        new(width, [.. Enumerable.Range(1, count)], [.. Enumerable.Range(1, count).Reverse()]);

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
        string.Join(" ", strips.Select(strip => $"{strip.X}:{strip.W}x{strip.H}").Order(StringComparer.Ordinal));

    /// <summary>The sorted names of all that the searches find, when each goes on for a few nodes in turn.</summary>
    private static List<string> ListInTurns(IEnumerable<OuterSearch> searches, int copies)
    {
        var found = new List<string>();
        var strips = new Strip[copies];
        var open = searches.ToList();
        while (open.Count > 0)
        {
            foreach (var search in open.ToArray())
            {
                var verdict = search.Next(3);
                if (verdict == Verdict.None)
                    open.Remove(search);
                if (verdict != Verdict.Found)
                    continue;
                search.Read(strips, new int[copies]);
                found.Add(Name(strips));
            }
        }
        return [.. found.Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// Every choice of x's within the load in which each is 0 or a right side, and a copy of the largest type starts in
    /// the left half.
    /// </summary>
    private static List<string> Gapless(Problem problem, int height)
    {
        var found = new SortedSet<string>(StringComparer.Ordinal);
        var strips = new Strip[problem.Count];
        var load = new int[problem.Width];
        var largest = problem.Types.MaxBy(type => type.Area)!;
        Place(0);
        return [.. found];

        bool IsPushedLeft(Strip strip) => strip.X == 0 || strips.Any(other => other.X + other.W == strip.X);

        bool IsInLeftHalf(int copy) => 2 * strips[copy].X <= problem.Width - largest.W;

        void Place(int copy)
        {
            if (copy == strips.Length)
            {
                if (strips.All(IsPushedLeft) && largest.Copies.Any(IsInLeftHalf))
                    found.Add(Name(strips));
                return;
            }
            for (var x = 0; x + problem.W[copy] <= problem.Width; x++)
            {
                strips[copy] = new Strip(x, problem.W[copy], problem.H[copy]);
                var covered = load.AsSpan(x, problem.W[copy]);
                foreach (ref var column in covered)
                    column += problem.H[copy];
                if (!covered.ContainsAnyInRange(height + 1, int.MaxValue))
                    Place(copy + 1);
                foreach (ref var column in covered)
                    column -= problem.H[copy];
            }
        }
    }
}
