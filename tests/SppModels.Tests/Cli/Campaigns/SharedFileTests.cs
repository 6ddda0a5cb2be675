using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Campaigns;

/// <summary>Several campaigns on one file, where locks do nothing.</summary>
public sealed class SharedFileTests : IDisposable
{
    private const string HalfALine = "{\"schema\":1,\"key\":\"half";

    private readonly Workspace files = new();

    private string Output => files.PathOf("runs.jsonl");

    private string[] Campaign => ["bench", Instance("pinwheel.txt"), "--method", "bf", "-o", Output, "--json"];

    public void Dispose() => files.Dispose();

    [LinuxFact]
    public void Two_campaigns_without_locks_lose_no_record_and_tear_no_line()
    {
        using var first = StartWithoutLocks("1-4");
        using var second = StartWithoutLocks("5-8");
        first.WaitForExit();
        second.WaitForExit();
        new[] { first.ExitCode, second.ExitCode }.ShouldBe([0, 0]);
        Spp([.. Campaign, "--seeds", "1-8"]).Number("before").ShouldBe(8);
        var seeds = File.ReadLines(Output).Select(line => JsonElement.Parse(line).GetProperty("seed").GetInt32());
        seeds.Order().ShouldBe(Enumerable.Range(1, 8));
    }

    [LinuxFact]
    public void Writers_that_append_at_the_same_moment_lose_no_record()
    {
        const int Writers = 4;
        const int RecordsEach = 25;
        Spp(Campaign).ExitCode.ShouldBe(0);
        var record = Records.In(Output).Single();

        // Each name has a lock of its own, so the writers do not exclude each other.
        var names = Enumerable.Range(0, Writers).Select(writer => files.PathOf($"{writer}.jsonl")).ToList();
        names.ForEach(name => File.CreateSymbolicLink(name, Output));
        Parallel.For(0, Writers, writer =>
        {
            using var file = new CampaignWriter(names[writer], _ => { });
            for (var number = 1; number <= RecordsEach; number++)
                file.Append(record with { Seed = (writer * RecordsEach) + number });
        });
        var seeds = Records.In(Output).Select(one => (int)one.Seed);
        seeds.Order().ShouldBe(Enumerable.Range(0, (Writers * RecordsEach) + 1));
    }

    [Fact]
    public void The_half_written_line_of_another_writer_is_left_alone_and_new_records_wait()
    {
        using (WriterClaim.TryTake(Output).ShouldNotBeNull())
        {
            File.WriteAllText(Output, HalfALine);
            Spp(Campaign).Error.ShouldContain("runs.jsonl.waiting");
            File.ReadAllText(Output).ShouldBe(HalfALine);
            Spp(Campaign).Number("before").ShouldBe(1);
            Spp("report", files.Folder, "--json").Json.GetProperty("methods").GetArrayLength().ShouldBe(1);
        }
        Spp(Campaign).Number("recorded").ShouldBe(0);
        JsonElement.Parse(File.ReadAllLines(Output).Single()).GetProperty("outcome").GetString().ShouldBe("finished");
        Directory.GetFiles(files.Folder, "*", SearchOption.AllDirectories).ShouldBe([Output]);
    }

    [Fact]
    public void The_claim_of_a_process_that_has_ended_passes_to_exactly_one_heir()
    {
        LeaveClaimOfEndedProcess(machine: null);
        var heirs = ParallelEnumerable.Range(0, 8).Select(_ => WriterClaim.TryTake(Output));
        heirs.Count(claim => claim is not null).ShouldBe(1);
    }

    [Fact]
    public void A_claim_from_another_machine_is_never_taken_over()
    {
        LeaveClaimOfEndedProcess(machine: "another");
        WriterClaim.TryTake(Output).ShouldBeNull();
    }

    private void LeaveClaimOfEndedProcess(string? machine)
    {
        WriterClaim.TryTake(Output).ShouldNotBeNull();
        var holder = JsonNode.Parse(File.ReadAllText(WriterClaim.PathFor(Output)))!;
        holder["processId"] = int.MaxValue;
        if (machine is not null)
            holder["machine"] = machine;
        File.WriteAllText(WriterClaim.PathFor(Output), holder.ToJsonString());
    }

    private Process StartWithoutLocks(string seeds)
    {
        string[] args = [ToolPath, .. Campaign, "--seeds", seeds, "--quiet"];
        var start = new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true };
        start.Environment["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";
        return Process.Start(start)!;
    }
}
