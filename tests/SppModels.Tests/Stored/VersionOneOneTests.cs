using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Stored;

/// <summary>
/// The files in <c>version-1.1</c> are as users stored them, with the fields that this version added to schema 1. They
/// must never be changed or made again.
/// </summary>
public sealed class VersionOneOneTests
{
    [Theory]
    [InlineData("stages", "stages")]
    [InlineData("obstacles", "blocked")]
    public void A_result_verifies_and_its_instance_is_solved_to_the_same_height(string name, string rule)
    {
        var verdict = Spp("verify", Stored($"{name}.json"), Stored($"{name}-result.json"), "--json");
        verdict.Text("status").ShouldBe("valid");
        var again = Spp("solve", Stored($"{name}.json"), "--kerf", "0.5", "--json");
        again.Json.TryGetProperty(rule, out _).ShouldBeTrue();
        again.Number("height").ShouldBe(verdict.Number("height"));
    }

    [Fact]
    public void The_cuts_of_a_result_are_still_those_of_its_placements() =>
        Spp("verify", Stored("stages.json"), Stored("stages-result.json")).Output.ShouldNotContain("its cuts are not");

    [Fact]
    public void A_campaign_keeps_its_rules_and_its_proofs() =>
        Spp("report", Stored("campaign.jsonl"), "--json")
            .Json.GetProperty("methods")
            .EnumerateArray()
            .Select(row => row.GetProperty("method").GetString())
            .ShouldBe(["auto", "auto, proof, 3 stages"]);

    private static string Stored(string name) =>
        Path.Combine(Repository, "tests", "SppModels.Tests", "Stored", "version-1.1", name);
}
