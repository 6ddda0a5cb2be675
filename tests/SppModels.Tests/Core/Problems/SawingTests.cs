using static SppModels.Tests.Sawn;

namespace SppModels.Tests.Core.Problems;

public sealed class SawingTests
{
    private static readonly Instance PinwheelParts = Samples.Of(7, (4, 3), (3, 4), (4, 3), (3, 4), (1, 1));

    private static readonly Placement[] Pinwheel =
    [
        new(0, 0, 0, 4, 3, false),
        new(1, 4, 0, 3, 4, false),
        new(2, 3, 4, 4, 3, false),
        new(3, 0, 3, 3, 4, false),
        new(4, 3, 3, 1, 1, false),
    ];

    [Fact]
    public void A_pinwheel_is_a_packing_only_without_the_rule()
    {
        var free = new Packing(PinwheelParts, Pinwheel);
        (free.CountStages(), free.FindCuts()).ShouldBe((null, null));
        Should
            .Throw<InputException>(() => new Packing(PinwheelParts.WithGuillotine(), Pinwheel))
            .Message.ShouldBe("no edge-to-edge cut parts item 0 and the 4 parts that interlock with it");
    }

    [Fact]
    public void The_first_stage_runs_across_and_trimming_is_none()
    {
        var instance = Samples.Of(5, (2, 4), (3, 2), (2, 1));
        Placement[] placements = [new(0, 0, 0, 2, 4, false), new(1, 2, 0, 3, 2, false), new(2, 2, 2, 2, 1, false)];
        SawCut[] cuts =
        [
            new(1, 0, 4, 5, 4, IsTrim: false),
            new(2, 2, 0, 2, 4, IsTrim: false),
            new(3, 2, 2, 5, 2, IsTrim: false),
            new(3, 2, 3, 5, 3, IsTrim: false),
            new(4, 4, 2, 4, 3, IsTrim: true),
        ];
        var packing = new Packing(instance.WithGuillotine(3), placements);
        packing.FindCuts().ShouldBe(cuts);
        packing.CountStages().ShouldBe(3);
        Should
            .Throw<InputException>(() => new Packing(instance.WithGuillotine(2), placements))
            .Message.ShouldBe("the cuts need 3 stages, but only 2 are allowed");
    }

    [Fact]
    public void The_stages_of_any_layout_are_those_of_a_naive_search_and_its_cuts_free_every_part()
    {
        var tally = new Tally();
        Samples
            .Medium(rotate: true)
            .ForAll(150, whole =>
            {
                var instance = new Instance(whole.Width, whole.Items.Take(1 + (whole.CopyCount % 14)));
                var packing = StripSolver.Solve(instance, Samples.With("blf")).Packing;
                var stages = packing.CountStages();
                stages.ShouldBe(StagesOf(packing.Placements));
                tally.Add($"{stages}");
                (packing.FindCuts() is null).ShouldBe(stages is null);
                if (packing.FindCuts() is not { } cuts)
                    return;
                cuts.Select(cut => cut.Stage).ShouldBeInOrder();
                var lines = cuts.Select(cut => new Board(cut.X1, cut.Y1, cut.X2, cut.Y2));
                var parts = packing.Placements.Select(p => new Board(p.X, p.Y, p.X + p.Width, p.Y + p.Height));
                Saw(instance.Width, kerf: 0, lines, parts);
            });
        string[] outcomes = ["", "1", "2", "3", "4", "5"];
        outcomes.ShouldAllBe(outcome => tally[outcome] > 0);
    }
}
