using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class ExactCommandTests : IDisposable
{
    private readonly Workspace files = new();

    public static TheoryData<string> ExactMethods => [.. Methods.ExactUnder(rule: null)];

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(ExactMethods))]
    public void Fit_answers_either_way_with_exit_0_and_its_results_verify(string method)
    {
        var path = files.Write("box.txt", "5\n7 7\n1 4 3\n2 3 4\n3 4 3\n4 3 4\n5 1 1\n");
        var saved = files.PathOf("fit.json");
        (string[] Options, string Status)[] cases =
        [
            ([], "fits"),
            (["--height", "9.5"], "fits"),
            (["--height", "6"], "infeasible"),
            (["--height", "0"], "infeasible"),
        ];
        foreach (var (options, status) in cases)
        {
            Spp(["fit", path, "--method", method, "--json", "-o", saved, .. options]).Text("status").ShouldBe(status);
            Spp("verify", path, saved).ExitCode.ShouldBe(0);
        }
    }

    [Fact]
    public void Fit_needs_a_height_and_an_exact_method_and_may_not_know()
    {
        var path = Instance("open-gap.txt");
        Spp("fit", path).ShouldRefuse("--height");
        Spp("fit", path, "--height", "9", "--method", "blf").ShouldRefuse("exact");
        var bound = Spp("solve", path, "-t", "0", "--json").Number("lowerBound");
        Spp("fit", path, "--height", $"{bound + 1}", "-t", "0", "--json").Text("status").ShouldBe("unknown");
    }

    [Fact]
    public void Box_lists_the_least_boxes_whatever_the_files_width()
    {
        // The squares of side 1 to 7 have two least boxes, 14 × 11 and 22 × 7 (Korf 2003).
        var rows = Enumerable.Range(1, 7).Select(side => $"{side} {side} {side}\n");
        var result = Spp("box", files.Write("squares.txt", "7\n1\n" + string.Concat(rows)), "--json");
        result.Text("status").ShouldBe("optimal");
        var boxes = result.Json.GetProperty("boxes").EnumerateArray();
        boxes.Select(box => $"{box.GetProperty("width")}x{box.GetProperty("height")}").ShouldBe(["14x11", "22x7"]);
    }

    [Fact]
    public void Crosscheck_shows_agreement_and_names_the_method_at_fault()
    {
        var json = Spp("crosscheck", Instance("pinwheel.txt"), "--json").Json;
        json.GetProperty("agree").GetBoolean().ShouldBeTrue();
        var rows = json.GetProperty("methods").EnumerateArray();
        rows.Select(row => row.GetProperty("status").GetString()).Distinct().ShouldBe(["optimal"]);
        var turned = Spp("crosscheck", Instance("pinwheel.txt"), "--rotate", "--json").Json.GetProperty("methods");
        turned.EnumerateArray().Select(row => row.GetProperty("status").GetString()).Distinct().ShouldBe(["optimal"]);
        List<MethodClaim> claims =
        [
            new("smp", "optimal", LowerBound: 9, Height: 9),
            new("milp", "refused", LowerBound: null, Height: null),
            new("cpsat", "optimal", LowerBound: 10, Height: 10),
        ];
        MethodClaim.Disagreement(claims).ShouldNotBeNull().ShouldContain("cpsat is wrong");
    }
}
