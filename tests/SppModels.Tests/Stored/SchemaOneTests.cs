using System.Text.Json;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Stored;

/// <summary>The files in <c>schema-1</c> are as users stored them. They must never be changed or made again.</summary>
public sealed class SchemaOneTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("result.json")]
    [InlineData("result.csv")]
    public void A_result_verifies_draws_and_starts_a_search(string name)
    {
        string[] cutting = ["--kerf", "0.5", "--margin", "1"];
        var height = Spp(["verify", Stored("instance.json"), Stored(name), "--json", .. cutting]).Number("height");
        Spp(["draw", Stored("instance.json"), Stored(name), "-o", files.PathOf("a.html"), .. cutting])
            .ExitCode.ShouldBe(0);
        Spp(["solve", Stored("instance.json"), "--start", Stored(name), "-t", "0", "--json", .. cutting])
            .Number("height")
            .ShouldBe(height);
    }

    [Fact]
    public void A_certificate_proves_its_bound() =>
        Spp("verify", Stored("instance.json"), Stored("certificate.json"), "--json")
            .Json.GetProperty("certified")
            .GetBoolean()
            .ShouldBeTrue();

    [Fact]
    public void A_campaign_is_reported_and_resumed()
    {
        var copy = files.Write("runs.jsonl", File.ReadAllBytes(Stored("campaign.jsonl")));
        string[] contenders = ["--method", "auto,smp", "--bound", "bar", "--cuts", "paper"];
        string[] limits = ["--seeds", "1-2", "-t", "5"];
        var resumed = Spp(["bench", Stored("instance.json"), .. contenders, .. limits, "-o", copy, "--json"]);
        (resumed.Number("before"), resumed.Number("recorded")).ShouldBe((8, 0));
        Spp("report", copy, "--json")
            .Json.GetProperty("methods")
            .EnumerateArray()
            .Select(row => $"{row.GetProperty("method")} {row.GetProperty("failed")}")
            .ShouldBe(["auto 0", "bound bar 0", "cuts paper 0", "smp 2"]);
    }

    [Fact]
    public void A_result_still_has_every_field_that_it_had()
    {
        var now = Spp("solve", Stored("instance.json"), "--kerf", "0.5", "--margin", "1", "--json").Json;
        Fields(JsonElement.Parse(File.ReadAllText(Stored("result.json")))).ShouldBeSubsetOf(Fields(now));

        // A certificate comes with some bounds only, and each method has its own statistics.
        static IEnumerable<string> Fields(JsonElement json) =>
            json.ValueKind switch
            {
                JsonValueKind.Object => json.EnumerateObject()
                    .Where(field => field.Name is not ("certificate" or "statistics"))
                    .SelectMany(field => Fields(field.Value).Select(rest => $"{field.Name}.{rest}")),
                JsonValueKind.Array => json.EnumerateArray().Take(1).SelectMany(Fields),
                JsonValueKind.True or JsonValueKind.False => ["Boolean"],
                _ => [$"{json.ValueKind}"],
            };
    }

    private static string Stored(string name) =>
        Path.Combine(Repository, "tests", "SppModels.Tests", "Stored", "schema-1", name);
}
