using SppModels.Formats;

namespace SppModels.Tests.Stored;

/// <summary>
/// The folders in <c>checkpoint-1</c> are as users stored them, half done. They must never be changed or made again.
/// </summary>
public sealed class CheckpointOneTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    /// <summary>Its parts and the new ones make a proof only if the tree still branches as it did.</summary>
    [Fact]
    public void A_tree_with_a_proof_goes_on_from_its_parts()
    {
        var (instance, options) = Open("intervals");
        StripSolver
            .Solve(instance, options with { WorkLimit = 0 })
            .Run.Statistics["checkpoint.shareDone"]
            .ShouldBeInRange(0.4, 0.6);
        var solved = StripSolver.Solve(instance, options with { Prove = true });
        Proofs.Check(instance, solved.ProofFile!.Text()).ShouldBe(solved.Height);
        solved.Run.Statistics.ShouldContainKey("checkpoint.parts");
    }

    [Fact]
    public void A_sweep_goes_on_from_its_ranges()
    {
        var (instance, options) = Open("smp");
        StripSolver
            .Solve(instance, options with { WorkLimit = 0 })
            .Run.Statistics["checkpoint.shareDone"]
            .ShouldBeInRange(0.4, 0.6);
        StripSolver.Solve(instance, options with { Shard = new Shard(2, 2) }).IsOptimal.ShouldBeTrue();
    }

    [Fact]
    public void Assemblies_go_on_from_their_entries()
    {
        var (instance, options) = Open("assembly");
        var solved = StripSolver.Solve(instance, options);
        solved.Run.Statistics["checkpoint.assemblyEntries"].ShouldBeGreaterThan(2);
        solved.IsOptimal.ShouldBeTrue();
        solved.Height.ShouldBe(StripSolver.Solve(instance, Samples.With("assembly")).Height);
    }

    private (Instance, SolveOptions) Open(string method)
    {
        var stored = Path.Combine(Workspace.Repository, "tests", "SppModels.Tests", "Stored", "checkpoint-1", method);
        foreach (var file in Directory.GetFiles(stored))
            File.Copy(file, files.PathOf(Path.GetFileName(file)));
        return (
            InstanceFile.Read(files.PathOf("items.json")).Instance,
            Samples.With(method) with
            {
                Checkpoint = files.Folder,
            }
        );
    }
}
