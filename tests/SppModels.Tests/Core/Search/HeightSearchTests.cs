using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Search;

public sealed class HeightSearchTests
{
    private readonly Incumbent best = new(Problem.From(Samples.Of(1, (1, 1000))));
    private readonly List<long> tried = [];

    [Fact]
    public void Steps_double_until_a_box_is_not_refuted_and_then_bisect()
    {
        var search = RefutingBelow(20);
        search.Advance(Samples.Work(), Samples.Work());
        tried.ShouldBe([0, 2, 6, 14, 30, 21, 17, 20, 18, 19]);
        (best.Bound, search.HasWork).ShouldBe((20, false));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_goes_on_above_a_box_that_it_gave_up_only_if_it_retries(bool retries)
    {
        var search = RefutingBelow(20, retries);
        search.Advance(Samples.Work(), Samples.Work());
        best.OfferBound(21, "another");
        search.HasWork.ShouldBe(retries);
    }

    private HeightSearch RefutingBelow(long undecided, bool retries = false)
    {
        return new HeightSearch(best, height => new Computation(_ => Try(height))) { Retries = retries };

        void Try(long height)
        {
            tried.Add(height);
            if (height < undecided)
                best.OfferBound(height + 1, "test");
        }
    }
}
