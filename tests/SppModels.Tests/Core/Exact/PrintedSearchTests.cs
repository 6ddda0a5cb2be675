using SppModels.Exact;
using SppModels.Problems;

namespace SppModels.Tests.Core.Exact;

public sealed class PrintedSearchTests
{
    private static readonly SmpOptions[] Variants =
    [
        new(),
        new() { Waste = SmpWaste.Vertical },
        new() { Waste = SmpWaste.Off },
        new() { Waste = SmpWaste.Off, MemoryBytes = 0 },
        new() { Scales = 2 },
    ];

    [Fact]
    public void A_failure_is_a_proof_and_a_success_a_packing_on_tight_boxes()
    {
        var failures = 0;
        Boxes.Tight.ForAll(1000, box =>
        {
            var (problem, height) = box;
            if (problem.H.Max() > height)
                return;
            var fits = BruteForce.Fits(problem, height);
            foreach (var options in Variants)
            {
                var search = new PrintedSearch(problem, height, height, options, Samples.Work());
                var outcome = search.Run();
                var description = $"{Boxes.Describe(problem, height)} with {options}";
                outcome.ShouldNotBe(fits ? PrintedSearch.Outcome.Failure : PrintedSearch.Outcome.Success, description);
                if (outcome == PrintedSearch.Outcome.Success)
                    PackingCheck.IsValid(problem, search.Layout).ShouldBeTrue(description);
                if (outcome == PrintedSearch.Outcome.Failure && search.OuterNodes > 0)
                    failures++;
            }
        });
        failures.ShouldBeGreaterThan(300);
    }

    [Theory]
    [InlineData("x")]
    [InlineData("y")]
    public void The_papers_Figure_1_fits(string axis)
    {
        var method = Methods.Create(Samples.With("smp", 10, "rules=paper", $"axis={axis}"));
        method.RunAlone(Boxes.Figure1, 15).Height.ShouldBe(15);
        method.RunAlone(Boxes.Figure1, 14).Bound.ShouldBe(15);
    }

    [Fact]
    public void A_packing_that_the_printed_procedure_misses_is_found_by_the_completion()
    {
        var missed = Variants.Select(options =>
            new PrintedSearch(Boxes.Figure1, 15, 15, options, Samples.Work()).Run()
        );
        missed.ShouldContain(PrintedSearch.Outcome.NoConsistent);
        missed.ShouldNotContain(PrintedSearch.Outcome.Failure);
    }

    [LiteratureFact("clautiaux")]
    public void The_turned_E05F20_at_height_19_takes_the_nodes_of_the_papers_Table_3()
    {
        var instance = Literature.Sets("clautiaux").Single(file => file.Instance.Name == "E05F20").Instance;
        var result = StripSolver.Fit(instance, 19, Samples.With("smp", 10, "rules=paper", "axis=y"));
        (result.Status, result.Run.Statistics["smp.outerNodes"]).ShouldBe((FitStatus.Infeasible, 58081));
    }
}
