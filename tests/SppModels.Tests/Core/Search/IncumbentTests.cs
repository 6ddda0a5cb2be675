using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Search;

public sealed class IncumbentTests
{
    private static readonly Problem Three = new(2, [1, 1, 1], [2, 1, 1]);

    [Fact]
    public void An_invalid_packing_fails_loudly() =>
        Should
            .Throw<InvalidOperationException>(() => new Incumbent(Three).Offer(new Layout(3), "careless"))
            .Message.ShouldContain("careless");

    [Fact]
    public void A_bound_above_a_packing_fails_loudly_in_either_order()
    {
        Should
            .Throw<InvalidOperationException>(() => new Incumbent(Three).OfferBound(4, "eager"))
            .Message.ShouldContain("eager");
        var best = new Incumbent(Three);
        best.OfferBound(3, "eager");
        var lower = new Layout([0, 1, 1], [0, 0, 1], new bool[3]);
        Should.Throw<InvalidOperationException>(() => best.Offer(lower, "honest")).Message.ShouldContain("eager");
    }

    [Fact]
    public void A_goal_is_settled_by_a_packing_within_it_or_a_bound_above_it()
    {
        new Incumbent(Three, goal: 3).IsSettled.ShouldBeTrue();
        var best = new Incumbent(Three, goal: 1);
        best.IsSettled.ShouldBeFalse();
        best.OfferBound(2, "tallest");
        best.IsSettled.ShouldBeTrue();
    }

    [Fact]
    public void A_failure_in_one_worker_stops_the_others_and_reaches_the_caller()
    {
        Should.Throw<FormatException>(() => Workers.Run(new Budget(1000, threads: 3), FailOrWait));

        static void FailOrWait(int worker, Budget budget)
        {
            if (worker == 2)
                throw new FormatException();
            while (!budget.Expired)
                Thread.Yield();
        }
    }
}
