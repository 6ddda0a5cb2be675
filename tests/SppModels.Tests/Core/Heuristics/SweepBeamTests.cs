using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Core.Heuristics;

public sealed class SweepBeamTests
{
    /// <summary>With over eight copies the beam ranks positions before the exact search takes over.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sweep_beam_alone_reaches_nearly_every_planted_height_and_proves_nothing(bool rotate)
    {
        var (tried, reached) = (0, 0);
        Planted
            .Boxes(1000, rotate, fewest: 12, most: 16)
            .ForAll(20, planted =>
            {
                var best = new Incumbent(Problem.From(planted.Instance), goal: planted.Height);
                var budget = Samples.Work(0.3);
                new SweepBeamWalk(best, new Rng(0)).Advance(budget, budget);
                best.Bound.ShouldBe(0);
                tried++;
                if (best.Height <= planted.Height && best.HeightMethod == SweepBeamWalk.Name)
                    reached++;
            });
        reached.ShouldBeGreaterThan(tried * 8 / 10);
    }
}
