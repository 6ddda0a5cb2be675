using System.Diagnostics;

namespace SppModels.Cli.Campaigns;

/// <summary>Shows a campaign's progress: on a terminal as a bar, and otherwise as a line for each run.</summary>
internal static class CampaignProgress
{
    private const int BarWidth = 24;

    public static StatusLine Show(Terminal terminal, CampaignRunner campaign)
    {
        if (!terminal.IsLive)
            campaign.Progress = run => terminal.Remark(Line(campaign, run));
        var clock = Stopwatch.StartNew();
        return new StatusLine(terminal, () => Bar(campaign, clock.Elapsed));
    }

    private static string Line(CampaignRunner campaign, CampaignRun run)
    {
        var height = run.Height is null ? "" : $"  height {run.Height}";
        var bound = run.LowerBound is null ? "" : $"  bound {run.LowerBound}";
        var outcome = run.Failure ?? $"{run.Status}{height}{bound}".Trim();
        var title = $"{run.InstanceName}  {run.Method}  seed {run.Seed}";
        return $"{campaign.Done}/{campaign.Runs}  {title}  {run.Record.ProcessSeconds:F2} s  {outcome}";
    }

    private static string Bar(CampaignRunner campaign, TimeSpan elapsed)
    {
        var done = campaign.Done;
        var filled = (int)((long)BarWidth * done / Math.Max(1, campaign.Runs));
        var bar = $"[{new string('#', filled).PadRight(BarWidth, '.')}] {done}/{campaign.Runs}";
        if (campaign.Recorded == 0)
            return bar;
        var failures = campaign.Failed > 0 ? $"  {campaign.Failed} failed" : "";
        var minutesEach = elapsed.TotalMinutes / campaign.Recorded;
        return $"{bar}{failures}  about {Math.Ceiling(minutesEach * (campaign.Runs - done))} min left";
    }
}
