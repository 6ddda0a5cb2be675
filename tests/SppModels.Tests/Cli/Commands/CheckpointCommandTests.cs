using SppModels.Tests.Cli.Campaigns;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class CheckpointCommandTests : IDisposable
{
    private readonly Workspace files = new();
    private readonly string[] solve;

    public CheckpointCommandTests()
    {
        var instance = files.Write("hard.txt", Spp("generate", "parts", "--items", "17", "--seed", "2").Output);
        solve = ["solve", instance, "--checkpoint", files.PathOf("saved")];
    }

    public void Dispose() => files.Dispose();

    [LinuxFact]
    public void A_run_that_is_killed_leaves_its_packing_and_its_bound()
    {
        using var run = Records.Start([.. solve, "--method", "skyline", "--threads", "1", "-t", "600"]);
        Records.Await(() => Saved("run-*").Length > 0, "the first save");
        run.Kill();
        run.WaitForExit();
        var lowest = Saved("packing-*")
            .Min(file => int.Parse(Path.GetFileName(file).Split('-', '.')[1], provider: null));
        var look = Spp([.. solve, "-t", "0", "--json"]);
        look.Number("height").ShouldBe(lowest);
        look.Number("height").ShouldBeLessThan(Spp("solve", solve[1], "-t", "0", "--json").Number("height"));
    }

    [Theory]
    [InlineData("--shard", "1/2")]
    [InlineData("--slurm", "2")]
    public void Shards_need_a_checkpoint(string flag, string value) =>
        Spp("solve", solve[1], flag, value).ShouldRefuse("--checkpoint");

    [Fact]
    public void A_look_writes_no_ledger_and_another_instance_gets_no_script()
    {
        Spp([.. solve, "--work-limit", "0.05"]).ExitCode.ShouldBe(0);
        var before = Saved("*");
        Spp([.. solve, "-t", "0"]).ExitCode.ShouldBe(0);
        Spp([.. solve, "--rotate", "--slurm", "2", "--no-submit"]).ShouldRefuse("other rules");
        Saved("*").ShouldBe(before, ignoreOrder: true);
    }

    [SlurmFact]
    public void A_real_array_proves_the_optimum_even_after_a_task_is_cancelled()
    {
        string[] array = [.. solve, "--slurm", "3", "--json", "-t", "120"];
        var job = Spp(array).Text("job");
        Programs.Run("scancel", $"{job}_3");
        AwaitEnd(job);
        var look = Spp([.. solve, "-t", "0", "--json"]);
        for (var round = 0; round < 5 && look.Text("status") != "optimal"; round++)
        {
            AwaitEnd(Spp(array).Text("job"));
            look = Spp([.. solve, "-t", "0", "--json"]);
        }
        look.Text("status").ShouldBe("optimal");
        Spp(array).Number("height").ShouldBe(Spp("solve", solve[1], "--json").Number("height"));

        static void AwaitEnd(string? job) =>
            Records.Await(() => Programs.Run("squeue", "--noheader", $"--jobs={job}").Length == 0, "the array");
    }

    private string[] Saved(string pattern) => Directory.Exists(solve[3]) ? Directory.GetFiles(solve[3], pattern) : [];
}
