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
        var assemblies = all.ConvertAll(set => new Assembly(set, Height: 1, Waste: 0, Width: 1, 0, 0, default, false));
        var list = new SortedAssemblies(assemblies, .., sideBySide: true, sets);
        var rows = new int[quantities.Length + 1];
        foreach (var set in all)
        {
            var clashes = list.Partners.ListClashes(set, mostLength: 1, rows);
            var allowed = list.Partners.Allowed(0, rows.AsSpan(0, clashes), mostWaste: 0);
            foreach (var (place, other) in list.Sets.Index())
            {
                var areEnough = quantities
                    .Index()
                    .All(q => sets.CountIn(set, q.Index) + sets.CountIn(other, q.Index) <= q.Item);
                Assert.Equal(areEnough, ((allowed[place / 64] >> place) & 1) == 1);
            }
        }
    }

    /// <summary>Each thread takes the shortest turns, so that they all meet in every phase.</summary>
    [Theory]
    [InlineData(Any)]
    [InlineData(3)]
    public void Four_threads_with_dual_values_fill_every_planted_box(int stages) =>
        Planted(stages, longestSide: 100_000, mostParts: 13)
            .ForAll(60, planted =>
            {
                var best = new Incumbent(Problem.From(planted.Instance));
                best.OfferBound(BarRelaxation.Solve(best.Problem, Samples.Work()), BoundNames.Bar);
                var search = new AssemblySearch(best, planted.Height);
                Workers.Run(Samples.Work().WithThreads(4), (_, mine) =>
                {
                    while (search.HasWork && !mine.Expired)
                        search.Advance(mine.Slice(0), mine);
                });
                search.Outcome.ShouldBe(Verdict.Found);
            });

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
        var best = new Incumbent(problem);
        best.OfferBound(BarRelaxation.Solve(problem, Samples.Work()), BoundNames.Bar);
        var search = new AssemblySearch(best, height);
        search.Advance(Samples.Work(), Samples.Work());
        return search;
    }
}
