using SppModels.Exact;

namespace SppModels.Tests.Core.Exact;

public sealed class HeightPlanTests
{
    [Fact]
    public void A_refuted_tree_that_was_too_large_to_estimate_still_leads_to_an_open_height()
    {
        var plan = new HeightPlan(() => 100);
        plan.Learn(100, done: double.PositiveInfinity, expected: double.PositiveInfinity, open: (101, 120));
        var top = new HeightPlan.Point(120, double.PositiveInfinity);
        plan.NextHeight(101, top, affordable: 1e6).ShouldBeInRange(101, 119);
    }
}
