using System.Text.Json.Nodes;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class ProofCommandTests : IDisposable
{
    private readonly Workspace files = new();
    private readonly string workshop = Instance("workshop.txt");

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("p.proof", "")]
    [InlineData("p.proof.gz", "--kerf 0.5 --margin 1 --width 11 --rotate")]
    public void An_optimum_is_proved_in_the_users_units_and_checked(string name, string options)
    {
        var (proof, result) = (files.PathOf(name), files.PathOf("r.json"));
        var words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var instance = Instance("pinwheel.txt");
        var solved = Spp(["solve", instance, "--proof", proof, "-o", result, "--json", .. words]);
        solved.Number("provedBound").ShouldBe(solved.Number("height"));
        solved.Text("evidence").ShouldBe("certificate");
        File.ReadAllBytes(proof)[0].ShouldBe((byte)(name.EndsWith('z') ? 0x1F : 's'));

        Spp("verify", instance, result, "--proof", proof).Output.ShouldContain("so the packing is optimal");
        Spp("verify", instance, result, "--proof", proof, "--json").Text("claim").ShouldBe("proved");
        Spp(["verify", instance, "--proof", proof, "--json", .. words])
            .Number("provedBound")
            .ShouldBe(solved.Number("height"));
    }

    [Fact]
    public void A_result_is_unchecked_without_its_proof_and_invalid_with_a_wrong_one()
    {
        var (instance, proof, result) = ProvedBySearch();
        var without = Spp("verify", instance, result, "--json");
        (without.ExitCode, without.Text("claim")).ShouldBe((0, "unchecked"));

        var text = File.ReadAllText(proof);
        var cut = Spp("verify", instance, result, "--proof", files.Write("cut", text[..^8]));
        cut.ExitCode.ShouldBe(1);
        cut.Output.ShouldContain("at step");
        Spp("verify", workshop, "--proof", proof).ExitCode.ShouldBe(1);

        var weaker = files.PathOf("weaker");
        Spp("solve", instance, "-m", "shelf", "--proof", weaker).ExitCode.ShouldBe(0);
        Spp("verify", instance, result, "--proof", weaker).Output.ShouldContain("shows only the bound");
        var claims = JsonNode.Parse(File.ReadAllText(result))!;
        claims["provedBound"] = 1;
        Spp("verify", instance, files.Write("forged.json", claims.ToJsonString()), "--proof", weaker)
            .ExitCode.ShouldBe(1);
    }

    [Fact]
    public void Fit_proves_that_the_items_do_not_fit_and_writes_nothing_if_they_do()
    {
        var (instance, proof, result) = (Instance("pinwheel.txt"), files.PathOf("p"), files.PathOf("r.json"));
        Spp("fit", instance, "--height", "7", "--proof", proof).Error.ShouldContain("is not written");
        File.Exists(proof).ShouldBeFalse();
        Spp("fit", instance, "--height", "6.5", "--proof", proof, "-o", result).ExitCode.ShouldBe(0);
        Spp("verify", instance, result, "--proof", proof).Output.ShouldContain("do not fit within 6.5");
    }

    [Fact]
    public void What_cannot_be_proved_or_written_is_refused_at_once()
    {
        var proof = files.PathOf("p.json");
        Spp("solve", workshop, "--proof", proof, "--block", "0,0,1,1").ShouldRefuse("blocked areas");
        Spp("solve", workshop, "--proof", workshop).ShouldRefuse("is also the input");
        Spp("solve", workshop, "--proof", proof, "-o", proof).ShouldRefuse("two outputs");
        Spp("solve", workshop, "--proof", proof, "--proof-limit", "0").ShouldRefuse("from 1 to 1000000 MB");
        Spp("solve", workshop, "--proof-limit", "5").ShouldRefuse("goes with --proof");
        Spp("verify", workshop).ShouldRefuse("RESULT");
        Spp("verify", workshop, "--proof", proof).ShouldRefuse("no such file");
    }

    [Fact]
    public void A_campaign_checks_its_proofs_and_the_report_counts_them()
    {
        var (instance, _, _) = ProvedBySearch();
        var (runs, folder) = (files.PathOf("runs.jsonl"), files.PathOf("proofs"));
        Spp("bench", instance, "-o", runs).ExitCode.ShouldBe(0);
        Spp("report", runs, "--only", "methods", "--table", "csv").Output.ShouldNotContain("checked");
        Spp("bench", instance, "-o", runs, "--proof", folder).ExitCode.ShouldBe(0);
        var report = Spp("report", runs, "--only", "methods", "--table", "csv").Output;
        report.ShouldContain("runs,failed,proved,checked");
        report.ShouldContain("auto,1,0,1,0,");
        report.ShouldContain("proof\",1,0,1,1,");
        Spp("verify", instance, "--proof", Directory.GetFiles(folder).Single()).ExitCode.ShouldBe(0);
    }

    /// <summary>An instance whose optimum has no certificate, with its proof and its result.</summary>
    private (string Instance, string Proof, string Result) ProvedBySearch()
    {
        var instance = files.Write("parts.txt", Spp("generate", "parts", "--items", "8", "--seed", "1").Output);
        var (proof, result) = (files.PathOf("p"), files.PathOf("r.json"));
        var solved = Spp("solve", instance, "--proof", proof, "-o", result, "--json");
        solved.Json.GetProperty("certified").GetBoolean().ShouldBeFalse();
        return (instance, proof, result);
    }
}
