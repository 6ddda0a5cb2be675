using SppModels.Cli.ConsoleIO;
using SppModels.Cuts;
using SppModels.Formulations;
using SppModels.Geometry;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Library.Cuts;

public sealed class CutFamilyTests
{
    /// <summary>Each family is asked at wild points, and whatever it returns must hold for many tight packings and their mirror images.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_cut_at_any_point_holds_for_real_packings(bool rotate)
    {
        var (rng, seen) = (new Rng(3), new HashSet<string>());
        Samples
            .Small(rotate)
            .ForAll(150, instance =>
            {
                var problem = Problem.From(instance);
                var packings = Enumerable.Range(0, 12).Select(_ => RandomPacking(problem, rng)).ToList();
                var highest = packings.Min(packing => packing.Height(problem)) + rng.Next(2);
                var context = new CutContext(problem, Samples.Work());
                var values = new Dictionary<Variable, double>();
                var point = new LpPoint(context, highest, v =>
                    values.TryGetValue(v, out var known)
                        ? known
                        : values[v] =
                            rng.Next(2) * rng.NextDouble() * (v.Kind is VariableKind.X or VariableKind.Y ? 3 : 1)
                );
                foreach (
                    var family in CutFamilies
                        .Parse("all")
                        .Append(CutFamilies.Weighted(problem.W.Select(_ => rng.Next(4) * rng.NextDouble())))
                )
                {
                    foreach (var cut in family.Separate(point))
                    {
                        seen.Add(family.Name);
                        foreach (var packing in packings.Where(packing => packing.Height(problem) <= highest))
                            cut.Shortfall(v => PisingerSigurdModel.ValueIn(problem, packing, v))
                                .ShouldBeLessThan(1e-7, $"{family.Name}: {cut}");
                    }
                }
            });
        seen.Count.ShouldBe(11);
    }

    [Fact]
    public void The_most_violated_of_all_sets_is_the_one_that_Eastman_separation_finds()
    {
        var rng = new Rng(5);
        Samples
            .Small(rotate: false)
            .ForAll(200, instance =>
            {
                var p = Problem.From(instance);
                var y = p.W.Select(_ => 3 * rng.NextDouble()).ToArray();
                var point = new LpPoint(new CutContext(p, Samples.Work()), 100, v => y[v.First]);
                var worst = Enumerable
                    .Range(0, 1 << p.Count)
                    .Select(bits => Enumerable.Range(0, p.Count).Where(i => (bits >> i & 1) != 0).ToArray())
                    .Max(set =>
                        (Math.Pow(set.Sum(p.AreaOf), 2) / (2 * p.Width))
                        - set.Sum(i => p.AreaOf(i) * (y[i] + (p.H[i] / 2.0)))
                    );
                CutFamilies
                    .Parse("eastman-y")[0]
                    .Separate(point)
                    .Select(cut => cut.Shortfall(point.Value) * p.Width)
                    .DefaultIfEmpty()
                    .Max()
                    .ShouldBe(worst, 1e-9);
            });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_audit_proves_every_built_in_cut(bool rotate)
    {
        var proved = 0;
        Samples
            .Small(rotate, mostRows: 4)
            .ForAll(15, instance =>
            {
                var audit = StripSolver.Audit(instance, new BoundOptions { Threads = 1, WorkLimit = 10_000 });
                (audit.Violations.Count, audit.Undecided).ShouldBe((0, 0));
                proved += audit.Proved;
            });
        proved.ShouldBeGreaterThan(100);
    }

    [Fact]
    public void The_audit_catches_a_wrong_family_and_shows_the_packing()
    {
        var instance = Samples.Of(7, (5, 2), (2, 4), (4, 3), (3, 5));
        var audit = StripSolver.Audit(
            instance,
            new BoundOptions { Cuts = [new OwnCuts(new Cut([(Variable.Y(0), 1), (Variable.Y(1), 1)], 1))] }
        );
        var violation = audit.Violations.ShouldHaveSingleItem();
        (
            violation.Family,
            violation.LeftSide,
            violation.Packing.Placements[0].Y,
            violation.Packing.Placements[1].Y
        ).ShouldBe(("own", 0, 0, 0));

        using var output = new MemoryStream();
        var terminal = new Terminal(() => Stream.Null, output, TextWriter.Null, false, default);
        var file = Formats.InstanceFile.Read(Workspace.Instance("pinwheel.txt"));
        SppModels.Cli.Commands.AuditCommand.Report(terminal, [(file, audit)], asJson: true).ShouldBe(1);
        System.Text.Encoding.UTF8.GetString(output.ToArray()).ShouldContain("\"placements\"");
    }

    [Fact]
    public void A_users_cut_may_name_the_binaries_but_nothing_outside_the_model()
    {
        var instance = Samples.Of(7, (5, 2), (4, 3));
        var stacked = new OwnCuts(new Cut([(Variable.Below(0, 1), 1)], 1));
        StripSolver.Bound(instance, new BoundOptions { Cuts = [stacked] }).LowerBound.ShouldBe(5);
        StripSolver
            .Audit(instance, new BoundOptions { Cuts = [stacked] })
            .Violations.ShouldHaveSingleItem()
            .Packing.Placements[1]
            .Y.ShouldBe(0);
        Should
            .Throw<InputException>(() =>
                StripSolver.Bound(instance, new BoundOptions { Cuts = [new OwnCuts(new Cut([(Variable.Y(2), 1)], 1))] })
            )
            .Message.ShouldContain("y2");
    }

    private static Layout RandomPacking(Problem problem, Rng rng)
    {
        var (order, layout) = (Ordering.Identity(problem.Count), new Layout(problem.Count));
        rng.Shuffle(order.AsSpan());
        BottomLeftFill.Pack(problem, order, new MaximalHoles(), layout, Samples.Work());
        var (height, flipX, flipY) = (layout.Height(problem), rng.Chance(0.5), rng.Chance(0.5));
        for (var i = 0; i < problem.Count; i++)
            layout.Set(
                i,
                flipX ? problem.Width - layout.Right(problem, i) : layout.X[i],
                flipY ? height - layout.Top(problem, i) : layout.Y[i],
                layout.Turned[i]
            );
        return layout;
    }

    private sealed class OwnCuts(Cut cut) : ICutFamily
    {
        public string Name => "own";

        public IEnumerable<Cut> Separate(LpPoint point) => [cut];
    }
}
