using System.Text;
using System.Text.Json.Nodes;
using SppModels.Cli.Campaigns;
using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Campaigns;

public sealed class BenchTests : IDisposable
{
    private static readonly string[] Campaign =
    [
        "bench",
        Instance("open-gap.txt"),
        Instance("pinwheel.txt"),
        "--method",
        "skyline,bld",
        "--seeds",
        "1-3",
        "--work-limit",
        "0.02",
    ];

    private readonly Workspace files = new();

    private string Output => files.PathOf("runs.jsonl");

    public void Dispose() => files.Dispose();

    [LinuxFact]
    public void After_kill_9_and_a_torn_line_the_same_command_loses_no_run_and_repeats_none()
    {
        using (var first = Records.Start([.. Campaign, "-o", Output]))
        {
            Records.Await(() => Records.In(Output).Count >= 3, "three records");
            first.Kill();
            first.WaitForExit();
        }
        var kept = File.ReadAllText(Output);
        var count = Records.In(Output).Count;
        count.ShouldBeLessThan(12);
        File.AppendAllText(Output, kept[..200]);
        var resumed = Spp([.. Campaign, "-o", Output, "--json"]);
        (resumed.Number("before"), resumed.Number("recorded")).ShouldBe((count, 12 - count));
        resumed.Error.ShouldContain("torn");
        File.ReadAllText(Output).ShouldStartWith(kept[..kept.LastIndexOf('\n')]);
        File.ReadAllLines(Output).Length.ShouldBe(12);

        // An undisturbed campaign, in shards, has the very same runs.
        string[] shards = [files.PathOf("1.jsonl"), files.PathOf("2.jsonl")];
        var firstShard = Spp([.. Campaign, "--shard", "1/2", "-o", shards[0], "--json"]);
        var secondShard = Spp([.. Campaign, "--shard", "2/2", "-o", shards[1], "--json"]);
        (firstShard.Number("recorded") + secondShard.Number("recorded")).ShouldBe(12);
        Records.Runs(Output).ShouldBe(Records.Runs(shards));
    }

    [Fact]
    public void Records_made_with_other_options_or_another_content_are_not_taken_as_done()
    {
        var instance = files.Write("a.txt", "2\n10\n1 6 3\n2 4 5\n");
        Recorded().ShouldBe(1);
        Recorded("--jobs", "1", "--method", "auto", "-t", "60").ShouldBe(0);
        string[][] others =
        [
            ["-t", "5"],
            ["--threads", "2"],
            ["--seed", "1"],
            ["--rotate"],
            ["--kerf", "1"],
            ["--method", "bf"],
            ["--method", "bf:order=area"],
            ["--memory", "900"],
        ];
        others.Select(Recorded).ShouldAllBe(count => count == 1);
        files.Write("a.txt", "2\n10\n1 6 3\n2 4 6\n");
        Recorded().ShouldBe(1);

        // A last record that lacks only its line end is whole.
        File.WriteAllText(Output, File.ReadAllText(Output).TrimEnd());
        Recorded("--seeds", "0,2").ShouldBe(1);
        Records.In(Output).Count.ShouldBe(11);

        decimal Recorded(params string[] options) =>
            Spp(["bench", instance, "-o", Output, "--json", .. options]).Number("recorded");
    }

    [LinuxFact]
    public void A_crash_a_kill_and_a_hang_are_recorded_as_such_and_the_other_runs_go_on()
    {
        var content = File.ReadAllBytes(Instance("open-gap.txt"));
        var instance = files.Write("a.txt", content);
        string[] args = ["bench", instance, "-m", "skyline", "--seeds", "1-4", "-t", "1", "-j", "1", "-o", Output];
        using (var bench = Records.Start(args))
        {
            // The runtime can survive a SIGABRT from outside. It has no handler for this one.
            Signals.Send("USR2", Signals.AwaitRun(bench, seed: 1));
            var second = Signals.AwaitRun(bench, seed: 2);

            // The third run finds a pipe in place of its instance, and waits for ever for what it holds.
            Programs.Run("mkfifo", files.PathOf("pipe"));
            File.Move(files.PathOf("pipe"), instance, overwrite: true);
            Signals.Send("KILL", second);
            Signals.AwaitRun(bench, seed: 3);
            using var silence = new FileStream(instance, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            File.Move(files.Write("b.txt", content), instance, overwrite: true);
            bench.WaitForExit();
            bench.ExitCode.ShouldBe(0);
        }
        var outcomes = Records.In(Output).OrderBy(record => record.Seed).Select(record => record.Outcome);
        outcomes.ShouldBe(["crashed", "out-of-memory", "hung", "finished"]);
        Spp([.. args, "--json"]).Number("recorded").ShouldBe(0);
        Spp([.. args, "--json", "--retry"]).Number("recorded").ShouldBe(3);
        Spp("report", Output, "--json").Json.GetProperty("methods")[0].GetProperty("failed").GetInt32().ShouldBe(0);
    }

    [LinuxFact]
    public void A_run_that_a_signal_cuts_short_is_not_recorded_and_no_run_outlives_its_campaign()
    {
        string[] args = ["bench", Instance("open-gap.txt"), "--method", "skyline", "-t", "1000", "-o", Output];
        foreach (var signal in new[] { "TERM", "KILL" })
        {
            using var bench = Records.Start(args);
            var child = Signals.AwaitRun(bench, seed: 0);
            Spp("bench", Instance("pinwheel.txt"), "-o", Output).ShouldRefuse("another campaign");
            Programs.Run("sh", "-c", $"kill -{signal} {bench.Id}");
            Records.Await(() => bench.HasExited && Records.Text($"/proc/{child}/cmdline").Length == 0, "both to end");
            Records.In(Output).ShouldBeEmpty();
        }
    }

    [Fact]
    public void A_refusal_and_a_run_over_its_memory_are_recorded()
    {
        Spp("bench", Instance("open-gap.txt"), "--rotate", "--method", "smp:rules=paper", "-o", Output)
            .ExitCode.ShouldBe(0);
        Spp("bench", Instance("open-gap.txt"), "--memory", "5", "-o", Output).ExitCode.ShouldBe(0);
        Records.In(Output).Select(record => record.Outcome).ShouldBe(["refused", "out-of-memory"]);
        Spp("report", Output, "--only", "failures").Output.ShouldContain("smp cannot run");
    }

    [Fact]
    public void A_childs_packing_is_checked_again()
    {
        var file = Formats.InstanceFile.Read(Instance("pinwheel.txt"));
        var run = PlannedRun.Plan([file], [RunConfiguration.Of(new SolveOptions())]).ShouldHaveSingleItem();
        var answer = JsonNode.Parse(Spp("solve", Instance("pinwheel.txt"), "--json").Output)!;
        Judged().ShouldBe("finished");
        answer["placements"]![0]!["x"] = 100;
        Judged().ShouldBe("invalid");

        string Judged()
        {
            using var output = new MemoryStream();
            output.Write(Encoding.UTF8.GetBytes(answer.ToJsonString()));
            return ChildOutcome.Judge(run, exitCode: 0, output, error: "").Outcome;
        }
    }

    [Theory]
    [InlineData("--method nope", "no method 'nope'")]
    [InlineData("--method idwalk:nope=1", "nope")]
    [InlineData("--bound bar:probe", "probing")]
    [InlineData("--cuts nope", "nope")]
    [InlineData("--fit smp", "no height")]
    [InlineData("--seeds 5-1", "--seeds")]
    [InlineData("--shard 0/2", "--shard")]
    [InlineData("--no-submit", "--slurm")]
    public void Bad_options_are_refused_before_any_run(string options, string cause)
    {
        Spp(["bench", Instance("pinwheel.txt"), "-o", Output, .. options.Split(' ')]).ShouldRefuse(cause);
        File.Exists(Output).ShouldBeFalse();
    }

    [Fact]
    public void A_file_that_is_no_campaign_is_left_alone()
    {
        files.Write("runs.jsonl", "my notes");
        Spp("bench", Instance("pinwheel.txt"), "-o", Output).ShouldRefuse("runs.jsonl:1", "not a record");
        File.ReadAllText(Output).ShouldBe("my notes");
    }
}
