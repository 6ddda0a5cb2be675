using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class SolveCommandTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void The_json_has_the_fields_of_the_contract()
    {
        var result = Spp("solve", files.Write("two.txt", "2\n10\n1 7 3\n2 4 5\n"), "--json");
        result.Number("schema").ShouldBe(1);
        (result.Text("name"), result.Text("method"), result.Number("width")).ShouldBe(("two", "auto", 10));
        (result.Text("status"), result.Number("height"), result.Number("lowerBound")).ShouldBe(("optimal", 8, 8));
        result.Number("seconds").ShouldBeGreaterThanOrEqualTo(0);
        var fields = result.Json.GetProperty("placements")[1].EnumerateObject();
        fields.Select(field => field.Name).ShouldBe(["item", "label", "x", "y", "width", "height", "rotated"]);
    }

    [Theory]
    [InlineData("2\n10\n1 7 3\n2 11 5\n", "bad.txt:4", "wider than the strip")]
    [InlineData("2\n10\n1 7 0\n2 1 5\n", "bad.txt:3", "positive")]
    [InlineData("2\n10\n1 7 3\n2 -1 5\n", "bad.txt:4", "positive")]
    [InlineData("3\n10\n1 7 3\n2 1 5\n", "bad.txt:1", "says 3")]
    [InlineData("2\n10\n1 7 3\n2 x 5\n", "bad.txt:4", "'x'")]
    public void Bad_input_gets_one_line_with_the_file_the_line_and_the_cause(string text, string place, string cause)
    {
        var outcome = Spp("solve", files.Write("bad.txt", text));
        outcome.ShouldRefuse(place, cause);
        outcome.Error.Count(character => character == '\n').ShouldBe(1);
    }

    [Fact]
    public void Counters_are_only_for_verbose_and_json()
    {
        string[] args = ["solve", Instance("open-gap.txt"), "--method", "beam", "--work-limit", "0.01"];
        Spp(args).Output.ShouldNotContain("beam.passes");
        Spp([.. args, "--verbose"]).Output.ShouldContain("beam.passes");
        Spp([.. args, "--json"]).Output.ShouldContain("beam.passes");
    }

    [Fact]
    public void Bad_usage_is_refused()
    {
        var path = Instance("workshop.txt");
        Spp("solve", files.PathOf("absent.txt")).ShouldRefuse("absent.txt", "no such file");
        Spp("solve", path, "--method", "magic").ShouldRefuse("magic", "cpsat");
        Spp("solve", path, "--time-limit", "-1").ShouldRefuse("--time-limit");
        Spp("solve", path, "--threads", "0").ShouldRefuse("threads");
        Spp("solve", "--fast", path).ShouldRefuse("--fast");
        Spp("solve", path, "-o", files.PathOf("absent/result.json")).ShouldRefuse("cannot be written");
        Spp("bound", path, "--cuts", "gomory").ShouldRefuse("gomory", "eastman-y");
    }

    [Theory]
    [MemberData(nameof(Library.StripSolverTests.AllMethods), MemberType = typeof(Library.StripSolverTests))]
    public void Under_a_work_limit_two_runs_give_the_same_bytes(string method)
    {
        string[] repeatable = ["--threads", "1", "--seed", "7", "--work-limit", "0.1"];
        string[] rule = method is MethodNames.Assembly or MethodNames.Levels ? ["--stages", "2"] : [];
        string[] args = ["solve", Instance("open-gap.txt"), "--method", method, .. rule, .. repeatable, "--json"];
        var first = Spp(args);
        first.Text("clock").ShouldBe("work");
        Spp(args).ShouldBe(first);
    }

    [LinuxFact]
    public void Under_a_work_limit_the_size_of_the_processors_vectors_changes_nothing()
    {
        var instance = files.Write("a.txt", Spp("generate", "class3", "--items", "100").Output);
        string[] args = ["solve", instance, "-m", "skyline", "--threads", "1", "--work-limit", "0.2", "--json", "-q"];
        Programs.Run("env", ["DOTNET_EnableAVX2=0", "dotnet", ToolPath, .. args]).ShouldBe(Spp(args).Output);
    }

    [Fact]
    public void A_saved_result_verifies_and_a_changed_one_does_not()
    {
        var instance = Instance("workshop.txt");
        var saved = files.PathOf("result.json");
        Spp("solve", instance, "-o", saved).Output.ShouldContain("optimal");
        Spp("verify", instance, saved, "--json").Text("status").ShouldBe("valid");
        Changed(json => json["placements"]![0]!["y"] = 100_000).ShouldContain("height");
        Changed(json => json["placements"]!.AsArray().RemoveAt(0)).ShouldContain("times");
        Changed(MoveAllToTheLeftEdge).ShouldContain("overlaps");
        Changed(json => json["lowerBound"] = 1).ShouldContain("optimal");
        Spp("verify", instance, files.Write("torn.json", "{\"placements\": [")).ShouldRefuse("torn.json");

        static void MoveAllToTheLeftEdge(JsonNode json)
        {
            foreach (var placement in json["placements"]!.AsArray())
                placement!["x"] = 0;
        }

        string Changed(Action<JsonNode> change)
        {
            var json = JsonNode.Parse(File.ReadAllText(saved))!;
            change(json);
            var outcome = Spp("verify", instance, files.Write("changed.json", json.ToJsonString()));
            outcome.ExitCode.ShouldBe(1);
            return outcome.Output;
        }
    }

    [LinuxFact]
    public async Task Ctrl_C_prints_the_best_so_far()
    {
        string[] args = [ToolPath, "solve", Instance("open-gap.txt"), "--json", "--time-limit", "100"];
        var start = new ProcessStartInfo("dotnet", args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        await AwaitProgress(process.StandardError);

        // A shell starts a background job with SIGINT ignored, and its children inherit that.
        // SIGTERM takes the same path.
        var signals = $"kill -INT {process.Id}; sleep 3; kill -TERM {process.Id} 2>/dev/null";
        using var kill = Process.Start("sh", ["-c", signals]);
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        kill.Kill(entireProcessTree: true);
        process.ExitCode.ShouldBe(0);
        JsonElement.Parse(output).GetProperty("status").GetString().ShouldBe("feasible");
        JsonElement.Parse(output).GetProperty("seconds").GetDouble().ShouldBeLessThan(100);
    }

    private static async Task AwaitProgress(StreamReader error)
    {
        while (await error.ReadLineAsync() is { } line)
        {
            if (line.Contains(" height ", StringComparison.Ordinal))
                return;
        }
    }
}
