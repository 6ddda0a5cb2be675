using System.Globalization;
using System.Text.Json;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

/// <summary>Decimals, kerf and margin, from the user's file to the user's result.</summary>
public sealed class UnitsTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("1026", "50,50,256", "", "650")]
    [InlineData("256", "260,80,4", "--rotate", "520")]
    [InlineData("60", "30,60,1\n30,50,1", "--rotate", "60")]
    [InlineData("200", "134,89,10", "--rotate", "670")]
    [InlineData("100", "32,10,3", "--kerf 2", "10")]
    [InlineData("100", "32,10,3", "--kerf 2 --margin 1", "24")]
    [InlineData("0.3", "0.1,1,3", "", "1")]
    public void Cases_that_other_packers_get_wrong_are_proved(string width, string rows, string options, string height)
    {
        var list = files.Write("list.csv", $"width,height,qty\n{rows}\n");
        var saved = files.PathOf("result.json");
        string[] words = ["--width", width, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var outcome = Spp(["solve", list, "--json", "-o", saved, .. words]);
        (outcome.Text("status"), outcome.Json.GetProperty("height").GetRawText()).ShouldBe(("optimal", height));
        Spp(["verify", list, saved, "--json", .. words]).Text("status").ShouldBe("valid");
        Spp(["bound", list, "--json", .. words]).Json.GetProperty("lowerBound").GetRawText().ShouldBe(height);
        Spp(["fit", list, "--json", "--height", height, .. words]).Text("status").ShouldBe("fits");
        var justBelow = decimal.Parse(height, CultureInfo.InvariantCulture) - 0.0001m;
        Spp(["fit", list, "--json", "--height", $"{justBelow}", .. words]).Text("status").ShouldBe("infeasible");
    }

    [Fact]
    public void An_item_that_fits_only_turned_is_named_with_the_option() =>
        SppWithInput("label,width,height,qty\nShelf,260,80,4\n", "solve", "-", "--width", "256")
            .ShouldRefuse("stdin:2", "'Shelf'", "--rotate");

    [Fact]
    public void Parts_keep_the_kerf_from_each_other_and_the_margin_from_the_edges()
    {
        string[] strip = ["--width", "1220", "--kerf", "3.2", "--margin", "10"];
        var outcome = Spp(["solve", Instance("wardrobe.csv"), .. strip, "--work-limit", "0.05", "--json"]);
        var parts = outcome.Json.GetProperty("placements").EnumerateArray().Select(Part.Of).ToList();
        parts.Min(part => part.Left).ShouldBe(10);
        parts.Min(part => part.Bottom).ShouldBe(10);
        parts.Max(part => part.Top).ShouldBe(outcome.Number("height") - 10);
        parts.Max(part => part.Right).ShouldBeLessThanOrEqualTo(1210);
        foreach (var (index, part) in parts.Index())
        {
            foreach (var earlier in parts.Take(index))
                part.GapTo(earlier).ShouldBeGreaterThanOrEqualTo(3.2m);
        }
        outcome.Error.ShouldStartWith(
            "Read wardrobe as cutlist: 26 items in 9 rows, W = 1220, in mm, kerf 3.2, margin 10"
        );
    }

    [Fact]
    public void A_saved_result_brings_its_unit_width_and_kerf_to_the_check()
    {
        var instance = Instance("wardrobe.csv");
        var saved = files.PathOf("a.json");
        string[] strip = ["--unit", "cm", "--width", "122", "--kerf", "0.3"];
        var height = Spp(["solve", instance, .. strip, "-t", "0", "--json", "-o", saved]).Number("height");
        Spp("verify", instance, saved, "--json").Number("height").ShouldBe(height);
    }

    [Fact]
    public void An_exported_model_says_its_step_even_if_its_first_unit_is_1()
    {
        var list = files.Write("list.csv", "width,height\n2.5,3\n4,5\n");
        Spp("export", list, "--width", "10", "--kerf", "0.1", "--margin", "0.5", "-o", files.PathOf("a.lp"))
            .Error.ShouldContain("1 + (H - 1) x 0.1");
    }

    [Fact]
    public void The_output_is_the_same_in_every_locale()
    {
        var instance = Instance("wardrobe.csv");
        string[] args = ["solve", instance, "--width", "1220", "--work-limit", "0.02", "--threads", "1"];
        var plain = Spp(args);
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
        };
        Spp(args).ShouldBe(plain);
        Spp([.. args, "--quiet"]).ShouldBe(plain with { Error = "" });
    }

    [LiteratureFact("classic")]
    public void A_command_that_reads_many_files_knows_that_they_were_transposed() =>
        Spp("audit", Literature.PathOf("classic/beng01.txt"), "--transpose", "-t", "0")
            .Error.ShouldContain("leave out --transpose");

    [LiteratureFact("classic")]
    public void A_catalogued_instance_that_is_transposed_is_named() =>
        Spp("solve", Literature.PathOf("classic/beng01.txt"), "--transpose", "-t", "0")
            .Error.ShouldContain("items of beng01 transposed");

    private sealed record Part(decimal Left, decimal Bottom, decimal Right, decimal Top)
    {
        public static Part Of(JsonElement placement)
        {
            var x = placement.GetProperty("x").GetDecimal();
            var y = placement.GetProperty("y").GetDecimal();
            var width = placement.GetProperty("width").GetDecimal();
            var height = placement.GetProperty("height").GetDecimal();
            return new Part(x, y, x + width, y + height);
        }

        /// <summary>The width of the widest straight cut that passes between the two.</summary>
        public decimal GapTo(Part other)
        {
            var across = Math.Max(Left - other.Right, other.Left - Right);
            var along = Math.Max(Bottom - other.Top, other.Bottom - Top);
            return Math.Max(across, along);
        }
    }
}
