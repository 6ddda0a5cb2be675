using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Stored;

/// <summary>The files in <c>proof-1</c> are as users stored them. They must never be changed or made again.</summary>
public sealed class ProofOneTests
{
    // The second holds only if no node is kept, and no copy skipped, across a stacking step.
    [Theory]
    [InlineData("stacking", 11)]
    [InlineData("after-stacking", 10)]
    public void A_proof_shows_its_bound(string name, int bound) =>
        Spp("verify", Stored($"{name}.txt"), "--proof", Stored($"{name}.proof"), "--json")
            .Number("provedBound")
            .ShouldBe(bound);

    private static string Stored(string name) =>
        Path.Combine(Repository, "tests", "SppModels.Tests", "Stored", "proof-1", name);
}
