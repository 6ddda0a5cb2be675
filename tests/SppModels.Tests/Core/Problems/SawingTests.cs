using CsCheck;
using SppModels.Primitives;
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

    [Fact]
    public void A_deep_layout_has_the_stages_of_a_naive_search_and_its_cuts_free_every_part()
    {
        var tally = new Tally();
        Gen.Int[0, 1_000_000]
            .ForAll(12, seed =>
            {
                var parts = Spiral(new Rng(seed), steps: 90 + (seed % 60), hasKnot: seed % 3 == 0);
                var items = parts.Select(part => new Item(part.Width, part.Height));
                var packing = new Packing(new Instance(parts.Max(part => part.X + part.Width), items), parts);
                var stages = packing.CountStages();
                stages.ShouldBe(StagesOf(parts));
                tally.Add(stages is null ? "knot" : "sawn");
                if (packing.FindCuts() is not { } cuts)
                    return;
                stages!.Value.ShouldBeGreaterThan(64);
                var lines = cuts.Select(cut => new Board(cut.X1, cut.Y1, cut.X2, cut.Y2));
                var boards = parts.Select(p => new Board(p.X, p.Y, p.X + p.Width, p.Y + p.Height));
                Saw(packing.Instance.Width, kerf: 0, lines, boards);
            });
        Math.Min(tally["knot"], tally["sawn"]).ShouldBeGreaterThan(0);
    }

    [Fact]
    public void A_staircase_of_a_hundred_thousand_parts_has_as_many_stages()
    {
        const int Count = 100_000;
        var steps = Enumerable.Range(0, Count).Select(Step).ToList();
        SppModels.Problems.Sawing.Of(steps).CountStages().ShouldBe(Count - 1);

        static Placement Step(int i) =>
            i % 2 == 0
                ? new(i, i / 2, i / 2, Count - (i / 2), 1, false)
                : new(i, i / 2, (i + 1) / 2, 1, Count - ((i + 1) / 2), false);
    }

    /// <summary>
    /// Takes slats off the sides of a box, across and along by turns. Some are split, and some leave waste.
    /// </summary>
    private static List<Placement> Spiral(Rng rng, int steps, bool hasKnot)
    {
        var parts = new List<Placement>();
        long[] low = [0, 0];
        long[] high = [10 * steps, 10 * steps];
        for (var step = 0; step < steps; step++)
        {
            var (axis, other) = (1 - (step % 2), step % 2);
            for (var slat = rng.Between(1, 2); slat > 0; slat--)
            {
                var taken = rng.Between(2, 4);
                var isLow = rng.Chance(0.5);
                var start = isLow ? low[axis] : high[axis] - taken;
                (low[axis], high[axis]) = isLow ? (low[axis] + taken, high[axis]) : (low[axis], high[axis] - taken);
                var split = slat > 1 ? rng.Between(1, 9) : 0;
                if (split > 0)
                    Add(axis, start, taken, low[other], split);
                Add(axis, start, taken - rng.Next(2), low[other] + split, high[other] - low[other] - split);
            }
        }
        foreach (var part in hasKnot ? Pinwheel : Pinwheel[..2])
            parts.Add(part with { Item = parts.Count, X = low[0] + part.X, Y = low[1] + part.Y });
        return parts;

        void Add(int axis, long start, long thickness, long from, long length) =>
            parts.Add(
                axis == 0
                    ? new(parts.Count, start, from, thickness, length, false)
                    : new(parts.Count, from, start, length, thickness, false)
            );
    }
}
