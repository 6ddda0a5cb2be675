using System.Diagnostics;
using SppModels.Cli.Campaigns;
using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Campaigns;

public sealed class SuspensionTests : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Workspace files = new();

    private string Output => files.PathOf("runs.jsonl");

    public void Dispose() => files.Dispose();

    [LinuxFact]
    public void A_run_suspended_with_its_campaign_starts_again_and_has_its_whole_time()
    {
        using var bench = Start("--time-limit", "1");
        var run = Signals.AwaitRun(bench, seed: 1);
        var continued = Suspend(Pause, $"{bench.Id}", run);
        var record = RecordOf(bench);
        record.Outcome.ShouldBe("finished");
        record.Started.ShouldBeGreaterThan(continued);
    }

    [LinuxFact]
    public void A_run_stopped_alone_for_longer_than_a_hang_is_waited_for_and_goes_on_under_a_work_limit()
    {
        // With this limit a run counts as hung after 13 s.
        var pause = TimeSpan.FromSeconds(14);
        using var bench = Start("--work-limit", "0.1");
        var continued = Suspend(pause, Signals.AwaitRun(bench, seed: 1));
        var record = RecordOf(bench);
        record.Outcome.ShouldBe("finished");
        record.Started.ShouldBeLessThan(continued);
        record.ProcessSeconds.ShouldBeLessThan(pause.TotalSeconds);
    }

    [LinuxFact]
    public void A_run_that_is_suspended_every_time_is_left_to_do()
    {
        using var bench = Start("--time-limit", "10");
        string? run = null;
        for (var attempt = 0; attempt < 3; attempt++)
        {
            run = Signals.AwaitRun(bench, seed: 1, earlier: run);
            Suspend(Pause, run);
        }
        bench.StandardOutput.ReadToEnd().ShouldContain("holds 0 of 1 runs");
        Records.In(Output).ShouldBeEmpty();
    }

    [Theory]
    [InlineData(0.25, 0.25, 0.25, 0)]
    [InlineData(60, 60, 0, 60)] // Stopped.
    [InlineData(0.25, 60, 0, 60)] // Asleep, where the steady clock stands still.
    [InlineData(0.25, -60, 0.25, 0)] // The date was set back.
    public void A_gap_on_either_clock_is_a_suspension(double steady, double dated, double awake, double suspended)
    {
        var clocks = new Clocks();
        var watch = new SuspensionWatch(clocks);
        clocks.Steady += TimeSpan.FromSeconds(steady);
        clocks.Date += TimeSpan.FromSeconds(dated);
        watch.Look(isStopped: false);
        watch.Awake.TotalSeconds.ShouldBe(awake);
        watch.Suspended.TotalSeconds.ShouldBe(suspended);
    }

    /// <summary>Gives the moment just before the processes are continued.</summary>
    private static DateTimeOffset Suspend(TimeSpan pause, params string[] ids)
    {
        Signals.Send("STOP", ids);
        Thread.Sleep(pause);
        var continued = DateTimeOffset.UtcNow;

        // The campaign comes last, since it may end its run at once.
        Signals.Send("CONT", [.. Enumerable.Reverse(ids)]);
        return continued;
    }

    private Process Start(params string[] limit) =>
        Records.Start(["bench", Instance("open-gap.txt"), "-m", "skyline", "--seed", "1", "-o", Output, .. limit]);

    private CampaignRecord RecordOf(Process bench)
    {
        bench.WaitForExit();
        return Records.In(Output).ShouldHaveSingleItem();
    }

    private sealed class Clocks : TimeProvider
    {
        public TimeSpan Steady { get; set; }

        public DateTimeOffset Date { get; set; } = DateTimeOffset.UnixEpoch;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Steady.Ticks;

        public override DateTimeOffset GetUtcNow() => Date;
    }
}
