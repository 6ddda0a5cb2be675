using SppModels.Generators;

namespace SppModels.Tests.Library;

public sealed class CheckpointTests : IDisposable
{
    /// <summary>Its proof takes a unit or two of work.</summary>
    private static readonly Instance Hard = InstanceGenerator.Generate("parts", 16, seed: 2);

    private static readonly Lazy<long> Optimum = new(() => StripSolver.Solve(Hard, Samples.With("auto")).Height);

    private readonly Workspace files = new();

    private string Folder => files.PathOf("saved");

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("auto")]
    [InlineData("smp")]
    [InlineData("intervals")]
    public void Runs_that_are_each_too_short_prove_the_optimum_together(string method)
    {
        StripSolver.Solve(Hard, Options("auto", 0.3));
        SkipMethod(Folder, Hard);
        var shares = new List<double>();
        SolveResult result;
        do
        {
            result = StripSolver.Solve(Hard, Options(method, 0.2) with { Threads = 1 + (shares.Count % 3) });
            result.LowerBound.ShouldBeLessThanOrEqualTo(Optimum.Value);
            shares.Add(result.Run.Statistics.GetValueOrDefault("checkpoint.shareDone"));
        } while (!result.IsOptimal && shares.Count < 60);
        result.IsOptimal.ShouldBeTrue();
        result.Height.ShouldBe(Optimum.Value);
        shares.Count(share => share is > 0 and < 1).ShouldBeGreaterThan(1);
    }

    [Fact]
    public void Only_all_shards_together_refute_a_box_in_any_order_and_however_often()
    {
        foreach (var number in new[] { 3, 1, 3, 4 })
            Refute(Options() with { Shard = new Shard(number, 4) }).Proof.ShouldBeNull();
        var look = Refute(Options(work: 0));
        look.Run.Statistics["checkpoint.shareDone"].ShouldBe(0.75, tolerance: 0.1);
        look.Run.Notes.ShouldHaveSingleItem().ShouldContain("% done");
        Refute(Options() with { Shard = new Shard(2, 4) }).Proof.ShouldNotBeNull();
        Refute(Options(work: 0)).Proof.ShouldNotBeNull();
    }

    /// <summary>The bound is taken out too, so that the answer rests on the ranges alone.</summary>
    [Theory]
    [InlineData("run-*")]
    [InlineData("plan-*")]
    [InlineData("*")]
    public void Damage_to_the_files_costs_work_and_never_gives_an_answer(string damaged)
    {
        Refute(Options() with { Shard = new Shard(1, 2) });
        var before = Refute(Options(work: 0)).Run.Statistics["checkpoint.shareDone"];
        foreach (var file in Directory.GetFiles(Folder, damaged))
        {
            var bytes = File.ReadAllBytes(file);
            for (var at = bytes.Length / 2; at < bytes.Length; at += 150)
                bytes[at] ^= 1;
            File.WriteAllBytes(file, bytes[..^5]);
        }
        var look = Refute(Options(work: 0));
        look.Proof.ShouldBeNull();
        look.Run.Statistics["checkpoint.shareDone"].ShouldBeInRange(before / 4, before);
        Refute(Options()).Proof.ShouldNotBeNull();
    }

    [Theory]
    [InlineData("smp")]
    [InlineData("intervals")]
    public void Runs_that_are_each_too_short_write_a_proof_together(string method)
    {
        FitResult result;
        var runs = 0;
        do
        {
            runs++;
            result = Refute(Options(method, 0.3) with { Prove = runs % 3 != 0 || runs < 3, Threads = 1 + (runs % 2) });
        } while (!(result.ProofFile?.LowerBound >= Optimum.Value) && runs < 100);
        runs.ShouldBeGreaterThan(2);
        ProofChecker.Check(Hard, result.ProofFile!.Open(compressed: true)).ShouldBe(Optimum.Value);
    }

    [Fact]
    public void Shards_write_the_parts_of_a_proof_and_one_that_is_lost_or_damaged_is_searched_again()
    {
        var proving = Options("smp") with { Prove = true };
        foreach (var number in new[] { 3, 1, 3, 4, 2 })
            Refute(proving with { Shard = new Shard(number, 4) }).ProofFile.ShouldBeNull();
        var look = proving with { WorkLimit = 0 };
        Refute(look).ProofFile!.LowerBound.ShouldBe(Optimum.Value);

        var texts = Directory
            .GetFiles(Folder, "part-*.gz")
            .OrderByDescending(file => new FileInfo(file).Length)
            .ToList();
        File.Delete(texts[0]);
        File.WriteAllBytes(texts[1], File.ReadAllBytes(texts[1])[..^9]);
        var weaker = Refute(look);
        weaker.ProofFile!.LowerBound.ShouldBeLessThan(Optimum.Value);
        weaker.Run.Notes.ShouldContain(note => note.Contains("weaker bound"));
        Proofs.Check(Hard, Refute(proving).ProofFile!.Text()).ShouldBe(Optimum.Value);
        File.Exists(texts[2]).ShouldBeTrue();
    }

    [Fact]
    public void A_bound_to_start_from_is_proved_in_the_folder_and_a_proof_at_its_limit_leaves_the_method_the_time()
    {
        var solved = StripSolver.Solve(Hard, Samples.With("auto"));
        SkipMethod(Folder, Hard);
        var options = Options("smp") with { Prove = true, Start = solved.Packing, StartBound = solved.Proof };
        var stopped = StripSolver.Solve(Hard, options with { WorkLimit = 0.3 });
        stopped.IsOptimal.ShouldBeTrue();
        Directory.GetFiles(Folder, "part-*.gz").ShouldNotBeEmpty();

        var limited = StripSolver.Solve(Hard, options with { ProofMegabytes = 1, StartBound = null, WorkLimit = 2 });
        limited.Run.Notes.ShouldContain(note => note.Contains("at its limit"));
        limited.IsOptimal.ShouldBeTrue();
    }

    [Fact]
    public void A_folder_that_was_finished_with_no_proof_gets_one_by_a_plan_of_its_own()
    {
        Refute(Options()).Proof.ShouldNotBeNull();
        Proofs.Check(Hard, Refute(Options("smp") with { Prove = true }).ProofFile!.Text()).ShouldBe(Optimum.Value);
        new Checkpoints.CheckpointFolder(Folder, Hard)
            .Plans(Optimum.Value - 1)
            .Select(plan => plan!.HasProof)
            .Distinct()
            .ShouldBe([false, true]);
    }

    [Fact]
    public void A_bound_that_was_edited_is_not_believed_and_a_lost_packing_gives_way_to_the_one_before()
    {
        var first = StripSolver.Solve(Hard, Options("bf"));
        StripSolver.Solve(Hard, Options("beam", 0.05)).Height.ShouldBeLessThan(first.Height);
        File.WriteAllText(Directory.GetFiles(Folder, "packing-*").Order().First(), "");
        foreach (var file in Directory.GetFiles(Folder, "run-*"))
            File.WriteAllText(file, File.ReadAllText(file).Replace("bound ", "bound 9", StringComparison.Ordinal));
        var again = StripSolver.Solve(Hard, Options(work: 0));
        (again.Height, again.LowerBound).ShouldBe((first.Height, first.LowerBound));
    }

    [Fact]
    public void A_folder_of_another_instance_or_other_rules_or_a_later_version_is_refused_and_left_alone()
    {
        StripSolver.Solve(Hard, Options(work: 0.05));
        var before = Contents();
        var rotating = new Instance(Hard.Width, Hard.Items.Select(item => item with { CanRotate = true }));
        foreach (var other in new[] { rotating, Hard.WithGuillotine(), new Instance(Hard.Width + 1, Hard.Items) })
            Should
                .Throw<InputException>(() => StripSolver.Solve(other, Options()))
                .Message.ShouldContain("another instance");
        Contents().ShouldBe(before);

        const string Head = "spp-checkpoint 2 0";
        File.WriteAllText(Path.Combine(Folder, "later.state"), $"{Head} {Checkpoints.RecordFile.Checksum(Head)}\n");
        Should.Throw<InputException>(() => StripSolver.Solve(Hard, Options())).Message.ShouldContain("another version");

        string[] Contents() => [.. Directory.GetFiles(Folder).Order().Select(file => file + File.ReadAllText(file))];
    }

    [Theory]
    [InlineData("skyline", false, "skyline cannot save")]
    [InlineData("auto", true, "no tree search suits")]
    public void Without_a_tree_it_keeps_the_packing_and_the_bound_and_says_so(
        string method,
        bool guillotine,
        string why
    )
    {
        var instance = guillotine ? Hard.WithGuillotine() : Hard;
        var first = StripSolver.Solve(instance, Options(method, 0.05));
        first.Run.Notes.ShouldHaveSingleItem().ShouldContain(why);
        var again = StripSolver.Solve(instance, Options(method, 0));
        (again.Height, again.LowerBound).ShouldBe((first.Height, first.LowerBound));
    }

    [Fact]
    public void The_first_run_claims_the_folder_before_it_has_saved_anything()
    {
        _ = new Checkpoints.CheckpointFolder(Folder, Hard);
        Should.Throw<InputException>(() => StripSolver.Solve(Hard.WithGuillotine(), Options()));
    }

    [Fact]
    public void A_plan_of_another_instance_that_turns_up_is_passed_over()
    {
        using var other = new Workspace();
        _ = new Checkpoints.CheckpointFolder(other.Folder, Hard.WithGuillotine());
        var folder = new Checkpoints.CheckpointFolder(Folder, Hard);
        File.Copy(other.PathOf("instance.state"), Path.Combine(Folder, "plan-1000-1.state"));
        folder.Plans(1000).ShouldHaveSingleItem().ShouldBeNull();
    }

    [Fact]
    public void Estimates_of_hopeless_trees_keep_to_the_limit_and_leave_the_method_most_of_it()
    {
        var items = InstanceGenerator.Generate("parts", 120, seed: 2);
        var instance = new Instance(items.Width, items.Items.Select(item => item with { CanRotate = true }));
        SkipMethod(Folder, instance);
        var run = StripSolver.Solve(instance, Options(work: 0.4)).Run;
        run.Seconds.ShouldBeLessThan(0.5);
        run.Statistics["job.beam.seconds"].ShouldBeGreaterThan(0.02);
    }

    [Fact]
    public void A_folder_that_goes_away_costs_the_run_nothing_but_a_note()
    {
        var options = Options(work: 0.1) with
        {
            Progress = step =>
            {
                if (step.Method == MethodNames.Beam && Directory.Exists(Folder))
                    Directory.Delete(Folder, recursive: true);
            },
        };
        StripSolver.Solve(Hard, options).Run.Notes.ShouldContain(note => note.Contains("could not be kept up to date"));
    }

    [Theory]
    [InlineData("smp")]
    [InlineData("intervals")]
    public void Its_own_search_alone_passes_no_planted_packing_and_agrees_with_brute_force(string method)
    {
        var byOwnSearch = 0;
        Samples
            .Small(rotate: true)
            .ForAll(60, instance => SolveWithNoMethod(instance).Height.ShouldBe(BruteForce.Optimum(instance)));
        Planted
            .Boxes(1000, rotate: true, fewest: 8, most: 11)
            .ForAll(20, planted =>
                SolveWithNoMethod(planted.Instance).LowerBound.ShouldBeLessThanOrEqualTo(planted.Height)
            );
        byOwnSearch.ShouldBeGreaterThan(20);

        SolveResult SolveWithNoMethod(Instance instance)
        {
            using var own = new Workspace();
            SkipMethod(own.Folder, instance);
            var result = StripSolver.Solve(instance, Samples.With(method) with { Checkpoint = own.Folder });
            result.IsOptimal.ShouldBeTrue();
            byOwnSearch += result.Run.Statistics.ContainsKey("checkpoint.parts") ? 1 : 0;
            return result;
        }
    }

    /// <summary>
    /// The folder then says that the method has had its time, so a run goes straight to its own search.
    /// </summary>
    private static void SkipMethod(string folder, Instance instance) =>
        new Checkpoints.CheckpointFolder(folder, instance).Write(["method 1000"]);

    private FitResult Refute(SolveOptions options)
    {
        SkipMethod(Folder, Hard);
        return StripSolver.Fit(Hard, Optimum.Value - 1, options);
    }

    private SolveOptions Options(string method = "auto", double work = 1000) =>
        Samples.With(method, work) with
        {
            Checkpoint = Folder,
        };
}
