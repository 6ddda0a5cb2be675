using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Stored;

/// <summary>The files in <c>proof-2</c> are as users stored them. They must never be changed or made again.</summary>
public sealed class ProofTwoTests
{
    [Theory]
    [InlineData("sweep", 17)]
    [InlineData("intervals", 23)]
    [InlineData("counts", 30)]
    [InlineData("positions", 18)]
    [InlineData("blocks", 14)]
    [InlineData("levels", 19)]
    public void A_proof_shows_its_bound(string name, int bound) =>
        Spp("verify", Stored($"{name}.json"), "--proof", Stored($"{name}.proof"), "--json")
            .Number("provedBound")
            .ShouldBe(bound);

    private static string Stored(string name) =>
        Path.Combine(Repository, "tests", "SppModels.Tests", "Stored", "proof-2", name);
}
