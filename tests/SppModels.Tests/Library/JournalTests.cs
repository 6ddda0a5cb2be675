using SppModels.Checkpoints;
using SppModels.Exact;
using SppModels.Problems;
using SppModels.Proving;
using SppModels.Search;

namespace SppModels.Tests.Library;

/// <summary>How the search by assemblies is saved.</summary>
public sealed class JournalTests : IDisposable
{
    private static readonly Instance Any = Samples.Of(1, (1, 1));

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    /// <summary>Each search is new, has other dual values, and stops at its next entry.</summary>
    [Theory]
    [InlineData(Sawn.Any)]
    [InlineData(3)]
    [InlineData(2)]
    public void Searches_that_share_only_a_journal_agree_with_brute_force_and_give_a_proof(int stages)
    {
        var runs = 0;
        Samples
            .Small(rotate: true)
            .ForAll(150, stream: stages, free =>
            {
                var instance = free.InStages(stages);
                var problem = Problem.From(instance);
                var optimum = Sawn.Optimum(instance);
                InScraps(optimum).Search.ToLayout().ToPacking(instance, problem).Height.ShouldBe(optimum);
                var argument = InScraps(optimum - 1).Best.Argument.ShouldNotBeNull();
                var proof = ArgumentProof.Of(argument, instance, problem, double.PositiveInfinity);
                Proofs.Check(instance, proof!.Text()).ShouldBe(optimum);

                (AssemblySearch Search, Incumbent Best) InScraps(long height)
                {
                    for (var journal = new Listed(); ; runs++)
                    {
                        var best = new Incumbent(problem)
                        {
                            Log = new RunLog { KeepsArguments = true, Journals = _ => journal },
                        };
                        best.OfferBound(
                            runs % 2 == 0
                                ? BarRelaxation.Solve(problem, Samples.Work())
                                : ConservativeScale.Weightless(problem),
                            "bar"
                        );
                        var before = journal.Entries.Count;
                        var search = new AssemblySearch(best, height);
                        search.Advance(Samples.Work().Until(() => journal.Entries.Count > before), Samples.Work());
                        if (search.HasWork)
                            continue;
                        journal.Entries.ShouldBeEmpty();
                        return (search, best);
                    }
                }
            });
        runs.ShouldBeGreaterThan(1000);
    }

    [Fact]
    public void An_entry_is_read_only_if_it_is_whole_and_after_those_that_it_builds_on()
    {
        var (one, other) = (Open(), Open());
        one.Add([1]);
        other.Add([2]);
        one.Add([3]);
        other.Add([4]);
        Open()
            .Read()
            .ShouldBe([
                [2],
                [4],
            ]);
        Open("another search").Read().ShouldBeEmpty();

        var last = Directory.GetFiles(files.Folder, "entry-*").Single(file => File.ReadAllBytes(file)[^1] == 4);
        File.WriteAllBytes(last, [.. File.ReadAllBytes(last)[..^1], 5]);
        var later = Open();
        later
            .Read()
            .ShouldBe([
                [2],
            ]);
        later.Add([6]);
        Open()
            .Read()
            .ShouldBe([
                [2],
                [6],
            ]);
        later.Clear();
        Open().Read().ShouldBeEmpty();
    }

    private Journal Open(string search = "search") =>
        new(new CheckpointFolder(files.Folder, Any), search, Samples.Work(), Assert.Fail);

    private sealed class Listed : IJournal
    {
        public List<byte[]> Entries { get; } = [];

        public bool IsDue => true;

        public IEnumerable<byte[]> Read() => Entries;

        public void Add(byte[] entry) => Entries.Add(entry);

        public void Clear() => Entries.Clear();
    }
}
