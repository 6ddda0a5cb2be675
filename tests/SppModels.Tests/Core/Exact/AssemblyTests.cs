using SppModels.Exact;
using SppModels.Problems;
using SppModels.Search;
using static SppModels.Tests.Sawn;

namespace SppModels.Tests.Core.Exact;

public sealed class AssemblyTests
{
    public static TheoryData<int, bool> Rules =>
        new()
        {
            { Any, false },
            { Any, true },
            { 3, false },
            { 3, true },
            { 2, false },
            { 2, true },
        };

    [Theory]
    [MemberData(nameof(Rules))]
    public void The_search_alone_fills_the_optimal_box_and_refutes_the_one_below(int stages, bool rotate) =>
        Samples
            .Small(rotate)
            .ForAll(1000, stream: stages, free =>
            {
                var instance = free.InStages(stages);
                var problem = Problem.From(instance);
                var optimum = Optimum(instance);
                Searched(problem, optimum - 1).Outcome.ShouldBe(Verdict.None);
                var search = Searched(problem, optimum);
                search.Outcome.ShouldBe(Verdict.Found);
                search.ToLayout().ToPacking(instance, problem).Height.ShouldBe(optimum);
            });

    [Theory]
    [InlineData(Any)]
    [InlineData(3)]
    [InlineData(2)]
    public void It_fills_every_planted_box(int stages) =>
        Planted(stages, longestSide: 1_000_000_000, mostParts: 12)
            .ForAll(100, planted =>
            {
                var problem = Problem.From(planted.Instance);
                var search = Searched(problem, planted.Height);
                search.Outcome.ShouldBe(Verdict.Found);
                search.ToLayout().ToPacking(planted.Instance, problem).Height.ShouldBeLessThanOrEqualTo(planted.Height);
            });

    [Fact]
    public void Two_sets_join_exactly_when_there_are_enough_copies()
    {
        int[] quantities = [3, 1, 4, 1, 2];
        var items = quantities.Select((quantity, index) => new Item(9 - index, 1, quantity));
        var sets = new CopySets(Problem.From(new Instance(9, items)).Types);
        List<ulong> all = [0];
        foreach (var (type, quantity) in quantities.Index())
            all =
            [
                .. all.SelectMany(set =>
                    Enumerable.Range(0, quantity + 1).Select(n => set + ((ulong)n * sets.OneOf(type)))
                ),
            ];
        foreach (var (set, other) in all.SelectMany(set => all.Select(other => (set, other))))
        {
            var areEnough = quantities
                .Index()
                .All(q => sets.CountIn(set, q.Index) + sets.CountIn(other, q.Index) <= q.Item);
            var lanes = sets.CanJoin(set, System.Runtime.Intrinsics.Vector256.Create(other));
            Assert.Equal(areEnough ? 0b1111u : 0, lanes);
        }
    }

    [LiteratureTheory("clautiaux")]
    [InlineData(false, "fits_guillotine")]
    [InlineData(true, "fits_guillotine_rotate")]
    public void Clautiauxs_boxes_are_decided_as_published(bool rotate, string column)
    {
        foreach (var file in Literature.Sets("clautiaux"))
        {
            var items = file.Instance.Items.Select(item => item with { CanRotate = rotate });
            var instance = new Instance(file.Instance.Width, items).WithGuillotine();
            var result = StripSolver.Fit(instance, (long)file.BoxHeight!, Samples.With("auto"));
            var expected = Literature.Known(file.Instance.Name, column) == 1 ? FitStatus.Fits : FitStatus.Infeasible;
            result.Status.ShouldBe(expected, file.Instance.Name);
        }
    }

    private static AssemblySearch Searched(Problem problem, long height)
    {
        var search = new AssemblySearch(new Incumbent(problem), height);
        search.Advance(Samples.Work(), Samples.Work());
        return search;
    }
}
