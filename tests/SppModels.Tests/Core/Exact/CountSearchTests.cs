using CsCheck;
using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Exact;

public sealed class CountSearchTests
{
    /// <summary>Up to six sizes in up to five copies, two to four to a row.</summary>
    private static readonly Gen<Instance> LargeCopies = Gen.Select(
            Gen.Select(Gen.Int[8, 26], Gen.Int[5, 30], Gen.Int[1, 5], Gen.Int[0, 3]).Array[3, 6],
            Gen.Int[40, 50]
        )
        .Select(
            (rows, width) =>
                new Instance(
                    width,
                    rows.Select(row => new Item(row.Item1, row.Item2, row.Item3, CanRotate: row.Item4 == 0))
                )
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_decides_the_contiguous_relaxation_as_a_listing_of_all_placements_does(bool rotate)
    {
        var branched = 0;
        Samples
            .Small(rotate)
            .ForAll(400, instance =>
            {
                var problem = Problem.From(instance);
                var least = (long)problem.Area / problem.Width;
                while (!HasPlacement(problem, 0, new long[problem.Width], least))
                    least++;
                branched += Decides(problem, least) > 1 ? 1 : 0;
            });
        branched.ShouldBeGreaterThan(20);
    }

    [Fact]
    public void With_many_equal_copies_it_decides_the_relaxation_as_cp_sat_does()
    {
        var branched = 0;
        LargeCopies.ForAll(25, instance =>
        {
            var options = new BoundOptions
            {
                Method = BoundNames.Contiguous,
                Threads = 1,
                WorkLimit = 0.3,
            };
            var bound = StripSolver.Bound(instance, options).LowerBound;
            var problem = Problem.From(instance);
            var below = new CountSearch(Slots.Of(problem)!, bound - 1, new Rng(0));
            below.Next(5000, Samples.Work()).ShouldNotBe(Verdict.Found);
            branched += below.Nodes > 3 ? 1 : 0;
        });
        branched.ShouldBeGreaterThan(5);
    }

    /// <summary>
    /// The trees differ with the seed, so a branch that lost a solution would lose the last one in some.
    /// </summary>
    [Fact]
    public void No_tree_refutes_a_height_at_which_another_has_found_a_solution()
    {
        var tight = 0;
        LargeCopies.ForAll(60, instance =>
        {
            var problem = Problem.From(instance);
            var slots = Slots.Of(problem)!;
            var verdicts = new Verdict[4];
            for (var height = (long)problem.Area / problem.Width; !verdicts.Contains(Verdict.Found); height++)
            {
                for (var seed = 0; seed < verdicts.Length; seed++)
                    verdicts[seed] = new CountSearch(slots, height, new Rng(seed)).Next(1000, Samples.Work());
            }
            verdicts.ShouldNotContain(Verdict.None);
            tight += verdicts.All(verdict => verdict == Verdict.Found) ? 1 : 0;
        });
        tight.ShouldBeGreaterThan(20);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_trials_alone_mostly_prove_the_optimum_and_never_pass_it(bool rotate)
    {
        var proved = 0;
        Samples
            .Small(rotate)
            .ForAll(200, instance =>
            {
                var best = new Incumbent(Problem.From(instance));
                var budget = Samples.Work(0.005);
                new CountTrials(best, new Rng(0)).Advance(budget, budget);
                best.Bound.ShouldBeLessThanOrEqualTo(BruteForce.Optimum(instance));
                proved += best.IsSettled ? 1 : 0;
            });
        proved.ShouldBeGreaterThan(180);
    }

    [Fact]
    public void Too_many_slots_are_refused_before_they_are_listed()
    {
        var items = Enumerable.Range(1, 200).Select(size => new Item(7 * size, 1500 - size, CanRotate: true));
        var problem = Problem.From(new Instance(CountTrials.WidestStrip, items));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Slots.Of(problem).ShouldBeNull();
        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(1_000_000);
    }

    [Fact]
    public void The_job_answers_to_the_name_of_the_one_that_it_replaced()
    {
        var instance = Samples.Of(20, (9, 7), (8, 5), (7, 9), (6, 8), (12, 5), (11, 3), (5, 11), (4, 6));
        var counters = StripSolver.Solve(instance, Samples.With("auto", 0.05, "only=lower-contiguous")).Run.Statistics;
        counters.Keys.ShouldContain("counts.nodes");
    }

    /// <summary>
    /// Holds it to the least height of the relaxation, and gives the nodes that refute the one below.
    /// </summary>
    private static long Decides(Problem problem, long least)
    {
        var slots = Slots.Of(problem)!;
        var at = new CountSearch(slots, least, new Rng(1));
        at.Next(long.MaxValue, Samples.Work()).ShouldBe(Verdict.Found);
        var placement = at.Placement().ShouldNotBeNull();
        var loads = new long[problem.Width];
        for (var copy = 0; copy < problem.Count; copy++)
            Add(loads, problem, copy, placement.Rotated[copy], placement.X[copy], sign: 1);
        loads.Max().ShouldBe(least);

        var below = new CountSearch(slots, least - 1, new Rng(1));
        below.Next(long.MaxValue, Samples.Work()).ShouldBe(Verdict.None);
        below.IsExhaustive.ShouldBeTrue();
        return below.Nodes;
    }

    private static bool HasPlacement(Problem problem, int copy, long[] loads, long height)
    {
        if (loads.Max() > height || copy == problem.Count)
            return loads.Max() <= height;
        bool[] ways = problem.CanRotate[copy] ? [false, true] : [false];
        foreach (var rotated in ways)
        {
            for (var x = 0; x + problem.WidthOf(copy, rotated) <= problem.Width; x++)
            {
                Add(loads, problem, copy, rotated, x, sign: 1);
                if (HasPlacement(problem, copy + 1, loads, height))
                    return true;
                Add(loads, problem, copy, rotated, x, sign: -1);
            }
        }
        return false;
    }

    private static void Add(long[] loads, Problem problem, int copy, bool rotated, int x, int sign)
    {
        foreach (ref var load in loads.AsSpan(x, problem.WidthOf(copy, rotated)))
            load += sign * problem.HeightOf(copy, rotated);
    }
}
