using SppModels.Bounds;
using SppModels.Portfolio;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Library.Portfolio;

public sealed class PortfolioTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_optimum_is_never_refuted_from_the_side(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(400, instance =>
            {
                var problem = Problem.From(instance);
                var optimum = (int)BruteForce.Optimum(problem);
                SidewaysBound.Refutes(problem, optimum).ShouldBeFalse();
                BarRelaxation.RefutesSideways(problem, optimum, Samples.Work()).ShouldBeFalse();
            });

    [Fact]
    public void Only_boxes_that_do_not_fit_are_refuted_from_the_side_and_many_are()
    {
        var refuted = 0;
        Boxes.Tight.ForAll(1000, box =>
        {
            if (
                !SidewaysBound.Refutes(box.Problem, box.Height)
                && !BarRelaxation.RefutesSideways(box.Problem, box.Height, Samples.Work())
            )
                return;
            refuted++;
            BruteForce.Fits(box.Problem, box.Height).ShouldBeFalse(Boxes.Describe(box.Problem, box.Height));
        });
        refuted.ShouldBeGreaterThan(100);
    }

    [Fact]
    public void The_manual_has_a_row_for_every_rule_with_its_limits()
    {
        var manual = File.ReadAllLines(Path.Combine(Workspace.Repository, "docs", "methods.md"))
            .SkipWhile(line => line != "## The portfolio")
            .ToList();
        foreach (var rule in Rules.Packing.Concat(Rules.Proving))
        {
            var row = manual
                .Find(line => line.StartsWith($"| `{rule.Name}` |", StringComparison.Ordinal))
                .ShouldNotBeNull(rule.Name);
            double[] limits = [rule.MostCopies, rule.MostSizes, rule.MostPerRow, rule.MostRows];
            foreach (var limit in limits.Where(limit => limit < int.MaxValue))
                row.ShouldContain(FormattableString.Invariant($" {limit:#,0.#} "));
        }
    }

    [Fact]
    public void Jobs_get_time_in_proportion_to_their_shares_and_none_before_they_are_due()
    {
        var (spent, firstTurn) = (new double[4], double.MaxValue);
        new Scheduler([Spending(0, 3), Spending(1, 1), Spending(2, 0), Spending(3, 1, notBefore: 9)]).Run(
            Samples.Work(10)
        );
        (spent[0] / spent[1]).ShouldBe(3, tolerance: 0.2);
        spent[2].ShouldBe(0);
        firstTurn.ShouldBeInRange(9, 9.5);
        spent[3].ShouldBeLessThan(0.4);

        Job Spending(int k, double share, double notBefore = 0) =>
            new(
                () => share,
                (slice, _) =>
                {
                    firstTurn = k == 3 ? Math.Min(firstTurn, slice.Elapsed) : firstTurn;
                    spent[k] += slice.Remaining;
                    slice.Spend((long)(slice.Remaining * 1e9) + 1);
                }
            )
            {
                NotBefore = notBefore,
            };
    }

    [Fact]
    public void The_scheduler_ends_when_no_job_wants_time_and_keeps_to_its_threads()
    {
        int turns = 0,
            busy = 0,
            most = 0;
        new Scheduler([
            .. Enumerable
                .Range(0, 6)
                .Select(_ => new Job(
                    () => Volatile.Read(ref turns) < 60 ? 1 : 0,
                    (_, _) =>
                    {
                        most = Math.Max(most, Interlocked.Increment(ref busy));
                        Thread.Sleep(1);
                        Interlocked.Decrement(ref busy);
                        Interlocked.Increment(ref turns);
                    }
                )),
        ]).Run(new Budget(1000, threads: 3));
        turns.ShouldBeInRange(60, 62);
        most.ShouldBeInRange(1, 3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_many_threads_auto_proves_what_brute_force_finds(bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(60, instance =>
            {
                var result = StripSolver.Solve(instance, new SolveOptions { Threads = 8 });
                (result.LowerBound, result.Height).ShouldBe(
                    (BruteForce.Optimum(instance), BruteForce.Optimum(instance))
                );
            });
}
