using SppModels.Generators;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Library;

public sealed class ProverTests
{
    private static readonly SolveOptions Proving = Samples.With("auto", 30) with { Prove = true };

    [Fact]
    public void The_optimum_of_a_small_instance_is_proved_and_so_is_the_height_below_it()
    {
        Samples
            .Small(rotate: true)
            .ForAll(120, instance =>
            {
                var optimum = BruteForce.Optimum(instance);
                var solved = StripSolver.Solve(instance, Proving);
                Check(instance, solved.ProofFile!.Text()).ShouldBe(optimum);
                (solved.LowerBound, solved.ProofFile!.LowerBound).ShouldBe((optimum, optimum));
                solved.Proof.Evidence.ShouldBe(Evidence.Certificate);
                Check(instance, StripSolver.Fit(instance, optimum - 1, Proving).ProofFile!.Text()).ShouldBe(optimum);
                StripSolver.Fit(instance, optimum, Proving).ProofFile.ShouldBeNull();
            });
    }

    [Fact]
    public void Sizes_beyond_the_reach_of_the_sums_and_tiny_copies_are_proved_too()
    {
        Samples
            .Medium(rotate: true, largestSize: 9000)
            .ForAll(25, drawn =>
            {
                var items = drawn.Items.Take(7).Select(item => item with { Quantity = 1 });
                var instance = new Instance(drawn.Width, [.. items, new Item(3, 5, 2)]);
                var solved = StripSolver.Solve(instance, Proving);
                Check(instance, solved.ProofFile!.Text()).ShouldBe(solved.Height);
            });
    }

    [Fact]
    public void Any_number_of_copies_gets_the_bound_of_its_certificate()
    {
        var order = new Instance(1000, [new Item(370, 230, 100_000), new Item(640, 90, 5000, CanRotate: true)]);
        var solved = StripSolver.Solve(order, Proving with { WorkLimit = 0.5 });
        Check(order, solved.ProofFile!.Text()).ShouldBe(solved.LowerBound);
    }

    [Fact]
    public void With_no_time_the_proof_shows_a_simple_bound()
    {
        var instance = InstanceOf(Samples.OpenGap);
        var solved = StripSolver.Solve(instance, Proving with { WorkLimit = 0 });
        Check(instance, solved.ProofFile!.Text()).ShouldBe(solved.LowerBound);
        StripSolver.Solve(instance, Proving with { WorkLimit = 0, Prove = false }).ProofFile.ShouldBeNull();
    }

    [Theory]
    [InlineData(Sawn.Any)]
    [InlineData(3)]
    [InlineData(2)]
    public void So_is_the_optimum_under_a_rule_on_cuts(int stages) =>
        Samples
            .Small(rotate: true)
            .ForAll(80, stream: stages, free =>
            {
                var instance = free.InStages(stages);
                var proof = StripSolver.Solve(instance, Proving).ProofFile!.Text();
                Check(instance, proof).ShouldBe(Sawn.Optimum(instance));
                (TryCheck(free, proof) ?? 0).ShouldBeLessThanOrEqualTo(BruteForce.Optimum(free));
            });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_search_says_how_far_it_is_and_writes_its_own_proof(bool prove)
    {
        var instance = InstanceGenerator.Generate("parts", 17, seed: 5);
        var reports = new List<SearchProgress>();
        var solved = StripSolver.Solve(instance, Proving with { Prove = prove, SearchProgress = reports.Add });
        reports.ShouldNotBeEmpty();
        reports.ShouldAllBe(report =>
            report.Height >= solved.Height - 1 && report.ShareDone < 1 && report.SecondsLeft > 0
        );
        if (!prove)
            return;
        solved.Run.Statistics["proof.seconds"].ShouldBe(0);
        ProofChecker.Check(instance, solved.ProofFile!.Open()).ShouldBe(solved.Height);
    }

    [LiteratureFact("classic")]
    public void The_optima_that_counts_finds_are_proved()
    {
        foreach (var (name, optimum) in new[] { ("cgcut03", 656), ("gcut04", 2995) })
        {
            var instance = Literature.Read($"classic/{name}");
            Check(instance, StripSolver.Fit(instance, optimum - 1, Proving).ProofFile!.Text()).ShouldBe(optimum);
        }
    }

    [LiteratureFact("class")]
    public void A_proof_stops_at_its_size_and_the_result_says_what_is_proved()
    {
        var instance = Literature.Read("class/class06_020_01");
        var solved = StripSolver.Solve(instance, Proving with { ProofMegabytes = 1 });
        var proof = solved.ProofFile!;
        (solved.LowerBound, solved.Proof.Evidence).ShouldBe((184, Evidence.Search));
        proof.Length.ShouldBeLessThan(1_001_000);
        Check(instance, proof.Text()).ShouldBe(proof.LowerBound);
        proof.LowerBound.ShouldBeLessThan(184);
        solved.Run.Notes.ShouldContain(note => note.Contains("limit of 1 MB"));
    }

    [LiteratureFact("hifi", "classic")]
    public void The_optima_of_hifi_and_ngcut_are_proved()
    {
        var instances = Literature.Sets("hifi", "classic").Select(file => file.Instance);
        foreach (var instance in instances.Where(instance => instance.Name is ['s', ..] or ['n', ..]))
        {
            var proof = StripSolver.Solve(instance, Proving).ProofFile!;
            proof.Text().ShouldStartWith("spp-proof 1");
            Check(instance, proof.Text()).ShouldBe((long)Literature.Known(instance.Name, "best_height"), instance.Name);
        }
    }
}
