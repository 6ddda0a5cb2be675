using System.Text.Json.Nodes;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

/// <summary>What a verdict rests on, and what a result brings along.</summary>
public sealed class VerifyTests : IDisposable
{
    private const string Two = """{"width":10,"items":[{"width":5,"height":4,"quantity":2}]}""";

    private const string TwoWithKerf = """
        {"width":10,"kerf":0.000001,"lowerBound":8,"status":"infeasible","height":7,"certified":true,
        "certificate":{"capacity":1,"weights":[{"item":0,"copies":2,"weight":1}]}}
        """;

    private const string CutList =
        "width;length;qty;material;thickness\n1,250;30;2;Oak;18\n8;9;1;Oak;18\n7;7;1;Oak;4\n9;9;1;Ash;18\n";

    private static readonly string[] CutListOptions =
        "--width 20 --rotate --transpose --material Oak --thickness 18 --decimal comma --kerf 0.5".Split(' ');

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_verdict_names_the_kerf_that_it_took_from_the_result()
    {
        string[] args = ["verify", files.Write("two.json", Two), files.Write("result.json", TwoWithKerf), "-q"];
        Spp([.. args, "--json"]).Json.GetProperty("fromResult").GetRawText().ShouldBe("""{"kerf":0.000001}""");
        var verdict = Spp(args).Output;
        verdict.ShouldBe("valid: the certificate proves the lower bound 8 (taken from the result: kerf 0.000001)\n");
        var withNoKerf = Spp([.. args, "--kerf", "0", "--json"]);
        withNoKerf.ExitCode.ShouldBe(1);
        JsonNode.Parse(withNoKerf.Output)!["claim"]!.ToString().ShouldBe("refuted");
    }

    [Fact]
    public void The_width_unit_and_margin_are_named_only_if_they_came_from_the_result()
    {
        var list = files.Write("list.csv", "width,height\n5,4\n");
        var saved = files.Write("old.json", """{"width":10,"unit":"cm","margin":1,"lowerBound":6}""");
        Spp("verify", list, saved).Output.ShouldContain("(taken from the result: width 10, unit cm, margin 1)");
        Spp("verify", list, saved, "--width", "10", "--unit", "cm", "--margin", "1").Output.ShouldNotContain("taken");
        Spp("verify", files.Write("two.json", Two), saved)
            .Output.ShouldContain("(taken from the result: unit cm, margin 1)");
    }

    [Fact]
    public void A_result_brings_its_reading_options_to_verify_draw_and_start()
    {
        var list = files.Write("list.csv", CutList);
        var saved = files.PathOf("result.json");
        var solved = Spp(["solve", list, "--json", "-o", saved, .. CutListOptions]);
        var verdict = Spp("verify", list, saved, "--json");
        verdict.Number("height").ShouldBe(solved.Number("height"));
        var taken = verdict.Json.GetProperty("fromResult").EnumerateObject().Select(field => field.Name);
        taken.ShouldBe(["width", "rotate", "transpose", "material", "thickness", "decimal", "kerf"]);
        var drawn = Spp("draw", list, saved, "-o", files.PathOf("a.svg"));
        drawn.Error.ShouldContain("width 20, rotate, transpose, material Oak");
        var resumed = Spp("solve", list, "--start", saved, "--json");
        resumed.Json.GetProperty("reading").GetRawText().ShouldBe(solved.Json.GetProperty("reading").GetRawText());
        Spp("verify", list, saved, "--rotate", "false").ExitCode.ShouldNotBe(0);
    }

    [Fact]
    public void A_result_also_verifies_against_a_converted_copy_of_its_instance()
    {
        var original = files.Write("two.json", Two);
        Spp("solve", original, "--transpose", "--width", "8", "-o", files.PathOf("result.json")).ExitCode.ShouldBe(0);
        Spp("convert", original, "--transpose", "--width", "8", "-o", files.PathOf("copy.json")).ExitCode.ShouldBe(0);
        var verdict = Spp("verify", files.PathOf("copy.json"), files.PathOf("result.json"), "--json");
        verdict.Json.GetProperty("fromResult").GetRawText().ShouldBe("{}");
    }

    [Theory]
    [InlineData("", "proved", "certificate")]
    [InlineData("certificate certified evidence", "unchecked", "search")]
    [InlineData("certificate certified evidence lowerBound status", "proved", null)]
    [InlineData("certificate certified", "refuted", null)]
    public void An_optimum_is_proved_only_with_its_certificate(string removed, string claim, string? evidence)
    {
        var instance = files.Write("two.json", Two);
        var result = JsonNode.Parse(Spp("solve", instance, "--json").Output)!.AsObject();
        foreach (var field in removed.Split(' '))
            result.Remove(field);
        var saved = files.Write("result.json", result.ToJsonString());
        var verdict = JsonNode.Parse(Spp("verify", instance, saved, "--json").Output)!;
        (verdict["claim"]?.ToString(), verdict["evidence"]?.ToString()).ShouldBe((claim, evidence));
    }

    [Theory]
    [InlineData("evidence", "floating-point")]
    [InlineData("boundMethod", "milp")]
    public void A_bound_from_floating_point_is_called_that_in_the_verdict_and_the_picture(string field, string value)
    {
        var instance = files.Write("two.json", Two);
        var result = JsonNode.Parse(Spp("solve", instance, "--json").Output)!.AsObject();
        result.Remove("certificate");
        result.Remove("certified");
        result.Remove("evidence");
        result[field] = value;
        var saved = files.Write("result.json", result.ToJsonString());
        Spp("verify", instance, saved, "--json").Text("evidence").ShouldBe("floating-point");
        Spp("verify", instance, saved).Output.ShouldContain("not checked: the lower bound 4 rests on floating-point");
        Spp("draw", instance, saved, "-o", files.PathOf("a.html")).ExitCode.ShouldBe(0);
        File.ReadAllText(files.PathOf("a.html")).ShouldContain("optimal (floating-point");
    }

    [Fact]
    public void A_result_says_what_its_bound_rests_on()
    {
        var tall = files.Write("tall.txt", "4\n10\n1 3 6\n2 3 6\n3 3 6\n4 2 6\n");
        Spp("bound", tall, "--cuts", "eastman", "--json").Text("evidence").ShouldBe("certificate");
        Spp("bound", tall, "--cuts", "tall", "--probe", "--json").Text("evidence").ShouldBe("floating-point");
        Spp("bound", tall, "--cuts", "tall", "--probe").Output.ShouldContain("floating-point");
        var tight = files.Write("tight.txt", "9\n7\n3 4\n4 3\n2 3\n3 1\n2 1\n1 2\n2 4\n2 1\n1 2\n");
        Spp("solve", tight, "--method", "smp", "--json").Text("evidence").ShouldBe("search");
    }
}
