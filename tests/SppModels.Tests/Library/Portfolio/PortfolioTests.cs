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
            var isRefuted =
                SidewaysBound.Refutes(box.Problem, box.Height)
                || BarRelaxation.RefutesSideways(box.Problem, box.Height, Samples.Work());
            if (!isRefuted)
                return;
            refuted++;
            BruteForce.Fits(box.Problem, box.Height).ShouldBeFalse(Boxes.Describe(box.Problem, box.Height));
        });
        refuted.ShouldBeGreaterThan(100);
    }

    [Theory]
    [InlineData("methods.md", "## The portfolio")]
    [InlineData("obstacles.md", "## What auto runs")]
    [InlineData("guillotine.md", "## What auto runs")]
    public void The_manual_has_a_row_for_every_rule_with_its_limits(string page, string heading)
    {
        var manual = File.ReadAllLines(Path.Combine(Workspace.Repository, "docs", page))
            .SkipWhile(line => line != heading)
            .ToList();
        var rules = page switch
        {
            "obstacles.md" => ObstacleRules.All,
            "guillotine.md" => SawRules.All,
            _ => [.. PackingRules.All, .. ProofRules.All],
        };
        foreach (var rule in rules)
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
        const int Late = 3;
        var spent = new double[4];
        var firstLateTurn = double.MaxValue;
        List<Job> jobs =
        [
            Spending(0, share: 3),
            Spending(1, share: 1),
            Spending(2, share: 0),
            Spending(Late, share: 1, notBefore: 9),
        ];
        new Scheduler(jobs).Run(Samples.Work(10));
        (spent[0] / spent[1]).ShouldBe(3, tolerance: 0.2);
        spent[2].ShouldBe(0);
        firstLateTurn.ShouldBeInRange(9, 9.5);
        spent[Late].ShouldBeLessThan(0.4);

        Job Spending(int job, double share, double notBefore = 0) =>
            new($"{job}", () => share, (slice, _) => SpendAll(job, slice)) { NotBefore = notBefore };

        void SpendAll(int job, Budget slice)
        {
            if (job == Late)
                firstLateTurn = Math.Min(firstLateTurn, slice.Elapsed);
            spent[job] += slice.Remaining;
            slice.Spend((long)(slice.Remaining * 1e9) + 1);
        }
    }

    [Fact]
    public void The_scheduler_ends_when_no_job_wants_time_and_keeps_to_its_threads()
    {
        var turns = 0;
        var busy = 0;
        var mostBusy = 0;
        var jobs = Enumerable.Range(0, 6).Select(_ => new Job("any", Share, TakeTurn));
        new Scheduler([.. jobs]).Run(new Budget(1000, threads: 3));
        turns.ShouldBeInRange(60, 62);
        mostBusy.ShouldBeInRange(1, 3);

        double Share() => Volatile.Read(ref turns) < 60 ? 1 : 0;

        void TakeTurn(Budget slice, Budget whole)
        {
            mostBusy = Math.Max(mostBusy, Interlocked.Increment(ref busy));
            Thread.Sleep(1);
            Interlocked.Decrement(ref busy);
            Interlocked.Increment(ref turns);
        }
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
                var optimum = BruteForce.Optimum(instance);
                (result.LowerBound, result.Height).ShouldBe((optimum, optimum));
            });
}
