using SppModels.Formats;
using SppModels.Models;
using SppModels.Search;

namespace SppModels.Tests.Library;

/// <summary>A run that has a packing hands it over, whatever fails afterwards.</summary>
public sealed class SalvageTests
{
    private static readonly Instance Panels = InstanceFile.Read(Workspace.Instance("panels-12.txt")).Instance;

    [Fact]
    public void A_search_that_runs_out_of_memory_gives_the_incumbent_with_a_note()
    {
        var options = Samples.With("beam") with { Progress = When("beam", RunOutOfMemory) };
        var result = StripSolver.Solve(Panels, options);
        result.HeightMethod.ShouldBe("beam");
        result.Run.Notes.ShouldHaveSingleItem().ShouldContain("ran out");

        var bound = StripSolver.Bound(Panels, new() { Method = "dff", Progress = When("dff", RunOutOfMemory) });
        bound.WasStopped.ShouldBeTrue();
        bound.LowerBound.ShouldBeInRange(3483, 3911);
        bound.Run.Notes.ShouldHaveSingleItem().ShouldContain("ran out");
    }

    [Fact]
    public void Auto_goes_on_to_the_optimum_without_a_job_that_ran_out_of_memory()
    {
        var options = Samples.With("auto") with { Progress = When("beam", RunOutOfMemory) };
        var result = StripSolver.Solve(Panels, options);
        (result.LowerBound, result.Height).ShouldBe((3911, 3911));
        result.Run.Notes.ShouldContain(note => note.Contains("job beam ran out of memory"));
    }

    [Fact]
    public void The_other_jobs_are_made_anew_after_one_runs_out_of_memory()
    {
        var best = new Incumbent(Samples.OpenGap);
        var turnsOfEachMaking = new List<int>();
        Scheduler.Run(MakeJobs, best, Samples.Work());
        turnsOfEachMaking.ShouldBe([0, 3]);
        best.Log.Notes().ShouldHaveSingleItem().ShouldContain("greedy");

        List<Job> MakeJobs()
        {
            turnsOfEachMaking.Add(0);
            var greedy = new Job("greedy", () => new Computation(_ => RunOutOfMemory()), () => 1);
            var modest = new Job(
                "modest",
                () => new Computation(_ => turnsOfEachMaking[^1]++, repeats: true),
                () => turnsOfEachMaking[^1] < 3 ? 1 : 0
            );
            return [greedy, modest];
        }
    }

    [Fact]
    public void Any_other_failure_is_thrown_with_the_packing_and_no_bound_of_the_search()
    {
        var options = Samples.With("auto") with { Progress = When("smp", Fail) };
        var failure = Should.Throw<TimeoutException>(() => StripSolver.Solve(Panels, options));
        var result = failure.Data["result"].ShouldBeOfType<SolveResult>();
        result.Height.ShouldBeLessThan(StripSolver.Solve(Panels, Samples.With("shelf")).Height);
        result.Proof.Certificate.ShouldNotBeNull().Check(Panels).ShouldBe(result.LowerBound);
        result.Run.Trace.ShouldAllBe(step => step.LowerBound <= result.LowerBound);
        result.Run.Notes.ShouldHaveSingleItem().ShouldContain("fault");
    }

    [Fact]
    public void A_box_and_a_model_hand_their_packings_over_too()
    {
        var options = Samples.With("auto") with { Progress = WhenAtMost(4000, Fail) };
        var fit = Should.Throw<TimeoutException>(() => StripSolver.Fit(Panels, 4000, options));
        fit.Data["result"].ShouldBeOfType<FitResult>().Status.ShouldBe(FitStatus.Fits);

        var model = new CpSatModel(Panels);
        var solve = Should.Throw<TimeoutException>(() => model.Solve(options with { Progress = _ => Fail() }));
        var result = solve.Data["result"].ShouldBeOfType<CpSatResult>();
        result.Packing.ShouldNotBeNull();
    }

    /// <summary>No array may be this long, so the runtime fails at once.</summary>
    /// <summary>The exact search of these parts would keep millions of assemblies.</summary>
    [LinuxFact]
    public void The_tool_keeps_its_tables_within_a_small_heap()
    {
        using var files = new Workspace();
        var parts = files.Write("a.txt", Workspace.Spp("generate", "parts", "--items", "22").Output);
        string[] solve =
        [
            "solve",
            parts,
            "-m",
            "assembly",
            "--guillotine",
            "--threads",
            "1",
            "-o",
            files.PathOf("r.json"),
        ];
        Programs
            .Run("env", ["DOTNET_GCHeapHardLimit=0x4000000", "dotnet", Workspace.ToolPath, .. solve])
            .ShouldContain("note");
        Workspace.Spp("verify", parts, files.PathOf("r.json")).Output.ShouldStartWith("valid");
    }

    private static void RunOutOfMemory() => GC.KeepAlive(new long[int.MaxValue]);

    private static void Fail() => throw new TimeoutException();

    private static Action<Improvement> When(string method, Action action) =>
        step =>
        {
            if (step.Method == method)
                action();
        };

    private static Action<Improvement> WhenAtMost(long height, Action action) =>
        step =>
        {
            if (step.Height <= height)
                action();
        };
}
