using CsCheck;
using Google.OrTools.Sat;
using SppModels.Formulations;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Tests.Library.Solvers;

public sealed class SatCallTests
{
    /// <summary>
    /// Rows that a literal switches on, with Boolean coefficients that sum to over 2³¹, set off the overflow.
    /// </summary>
    [Fact]
    public void Rows_whose_coefficients_pass_32_bits_lose_no_solution()
    {
        Gen.Int.ForAll(100, seed =>
        {
            const int Count = 12;
            var rng = new Rng(seed);
            var model = new CpModel();
            var bits = Enumerable.Range(0, Count).Select(_ => model.NewBoolVar("")).ToArray();
            var costs = bits.Select(_ => (long)rng.Between(-20, 20)).ToArray();
            model.Minimize(LinearExpr.WeightedSum(bits, costs));
            var choices = Subsets(Count);

            // Each row is off while its own bit is set, and that bit excludes its two neighbours.
            for (var off = 0; off <= 3; off += 3)
            {
                var weights = bits.Select((_, k) => k == off ? 0L : rng.Between(100_000_000, 450_000_000)).ToArray();
                var limit = weights.Sum() * rng.Between(3, 7) / 10;
                var sign = off == 0 ? 1 : -1;
                model.Add(sign * LinearExpr.WeightedSum(bits, weights) <= sign * limit).OnlyEnforceIf(bits[off].Not());
                model.AddAtMostOne(bits[off..(off + 3)]);
                choices = choices
                    .Where(on => on.Count(k => k >= off && k < off + 3) <= 1)
                    .Where(on => on.Contains(off) || sign * on.Sum(k => weights[k]) <= sign * limit)
                    .ToList();
            }
            var least = choices.Min(on => on.Sum(k => costs[k]));
            SatCall.Solve(model, Samples.Work(), "").ShouldNotBeNull().ObjectiveValue.ShouldBe(least);
        });

        static IEnumerable<int[]> Subsets(int count) =>
            Enumerable
                .Range(0, 1 << count)
                .Select(set => Enumerable.Range(0, count).Where(bit => Has(set, bit)).ToArray());

        static bool Has(int set, int bit) => (set & (1 << bit)) != 0;
    }

    [Theory]
    [InlineData(1000, false)]
    [InlineData(1_000_000, true)]
    public void Only_a_model_with_a_large_row_loses_the_presolve_that_overflows(long coefficient, bool isGuarded)
    {
        var model = new CpModel();
        model.Add((coefficient * model.NewIntVar(0, 100, "")) - model.NewBoolVar("") >= 1);
        PresolveOverflow.GuardFor(model.Model).ShouldBe(isGuarded ? "presolve_inclusion_work_limit:0" : "");
    }

    [Fact]
    public void Under_a_work_limit_a_bound_comes_only_once_the_search_has_gone_on()
    {
        var problem = new Problem(7, [3, 4, 2, 3, 2, 1, 2, 2, 1], [4, 3, 3, 1, 1, 2, 4, 1, 2]);
        EventsWithin(new Budget(seconds: 1000)).Take(2).ShouldBe(["bound 7", "solution"]);
        EventsWithin(Samples.Work()).Take(2).ShouldBe(["solution", "bound 7"]);

        List<string> EventsWithin(Budget budget)
        {
            var events = new List<string>();
            var response = SatCall.Solve(
                new NoOverlapModel(problem, 0, 20, Pruning.All).Model,
                budget,
                "",
                found: _ => events.Add("solution"),
                bounded: bound => events.Add($"bound {bound}")
            );
            response.ShouldNotBeNull().BestObjectiveBound.ShouldBe(8);
            return events;
        }
    }

    [Fact]
    public void After_a_stop_no_proof_or_bound_is_believed_but_solutions_arrive()
    {
        var problem = new Problem(7, [3, 4, 2, 3, 2, 1, 2, 2, 1], [4, 3, 3, 1, 1, 2, 4, 1, 2]);
        var solutions = 0;
        var lateBounds = 0;
        var stopped = false;
        var budget = new Budget(seconds: 1000).Until(() => Volatile.Read(ref stopped));
        var model = new NoOverlapModel(problem, 0, 20, Pruning.All).Model;
        SatCall.Solve(model, budget, "", StopAtFirstSolution, CountIfLate).ShouldBeNull();
        solutions.ShouldBeGreaterThan(0);
        lateBounds.ShouldBe(0);

        void StopAtFirstSolution(IReadOnlyList<long> values)
        {
            solutions++;
            Volatile.Write(ref stopped, true);
        }

        void CountIfLate(double bound)
        {
            if (stopped)
                lateBounds++;
        }
    }
}
