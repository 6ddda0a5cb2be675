using SppModels.Formats;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.FileFormats;

/// <summary>Writing instances and verifying results, as a program does it.</summary>
public sealed class SavedFileTests : IDisposable
{
    private readonly Workspace files = new();

    private string Result => files.PathOf("result.json");

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("a.json", "10: 4x3*2r 6x5", "")]
    [InlineData("a.txt", "10: 4x3 4x3 6x5", "bologna does not hold labels or rotation.")]
    [InlineData("a_items.csv", "10: 4x3*2r 6x5", "packingsolver does not hold labels.")]
    public void A_written_instance_is_read_back_and_what_it_lost_is_said(string name, string sizes, string note)
    {
        var instance = new Instance(10, [new Item(4, 3, Quantity: 2, CanRotate: true, Label: "door"), new Item(6, 5)]);
        var notes = new InstanceFile(instance).Write(files.PathOf(name));
        (notes.Count > 0 ? notes[0] : "").ShouldBe(note);
        InstanceFile.Read(files.PathOf(name)).Sizes().ShouldBe(sizes);
    }

    [Fact]
    public void A_format_that_would_lose_the_kerf_is_refused()
    {
        var file = InstanceFile.Read(Instance("pinwheel.txt"), new ReadOptions { Kerf = 0.5m });
        Should.Throw<InputException>(() => file.Write(files.PathOf("a"), "orlib")).Message.ShouldContain("a kerf");
        Directory.GetFiles(files.Folder).ShouldBeEmpty();
    }

    [Fact]
    public void A_result_is_verified_as_it_was_read_or_against_the_instance_given()
    {
        var path = Instance("pinwheel.txt");
        var file = InstanceFile.Read(path, new ReadOptions { Width = 20, Kerf = 0.5m });
        var result = StripSolver.Solve(file.Instance);
        ResultFile.Write(Result, result, file);

        var check = Verification.Of(path, Result);
        check.Fault.ShouldBeNull();
        check.File.Units.Kerf.ShouldBe(0.5m);
        check.Packing.ShouldNotBeNull().Height.ShouldBe(result.Height);
        check.LowerBound.ShouldBe(file.Units.Extent(result.LowerBound));
        Verification.Of(file, Result).Fault.ShouldBeNull();
        Verification.Of(InstanceFile.Read(path), Result).Fault.ShouldNotBeNull().ShouldContain("width 20");
    }

    [Fact]
    public void A_proof_file_certifies_the_bound_and_a_false_one_is_a_fault()
    {
        var file = InstanceFile.Read(Instance("pinwheel.txt"));
        var result = StripSolver.Solve(file.Instance, new SolveOptions { Prove = true });
        ResultFile.Write(Result, result, file);
        var check = Verification.Of(file, Result);
        using var proof = result.ProofFile!.Open();
        check.CheckProof(proof);
        check.ProvedBound.ShouldBe(result.Height);
        check.Evidence.ShouldBe(Evidence.Certificate);

        var forged = Verification.Of(file, Result);
        forged.CheckProof(new MemoryStream("no proof"u8.ToArray()));
        forged.Fault.ShouldNotBeNull();
        forged.ProvedBound.ShouldBeNull();
    }
}
