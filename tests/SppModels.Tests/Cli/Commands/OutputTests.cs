using System.Text.Json;
using System.Xml.Linq;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class OutputTests : IDisposable
{
    private const string Hostile =
        "=1+1 </text></title><script>document.title='broken'</script> & \u001b[31m \\P %%d\n0\nEOF";

    private readonly Workspace files = new();
    private readonly string instance;

    public OutputTests()
    {
        var label = JsonSerializer.Serialize(Hostile);
        var json = $$"""
            {"width":100,"items":[
              {"label":{{label}},"width":60,"height":30.5,"quantity":2},
              {"label":"Long","width":120,"height":40,"rotate":true}]}
            """;
        instance = files.Write("parts.json", json);
    }

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("result.json")]
    [InlineData("result.csv")]
    [InlineData("solution.csv")]
    public void Each_table_of_placements_verifies_and_draws(string name)
    {
        Solve(name);
        Spp("verify", instance, files.PathOf(name), "--json").Number("height").ShouldBe(120);
        Spp("draw", instance, files.PathOf(name), "-o", files.PathOf("drawn.svg")).ExitCode.ShouldBe(0);
        var elements = XDocument.Load(files.PathOf("drawn.svg")).Descendants();
        elements.Count(element => element.Attribute("data-item") is not null).ShouldBe(3);
    }

    [Fact]
    public void Another_tools_list_of_corners_is_checked()
    {
        var two = files.Write("two.txt", "10\n2\n6 3\n4 5\n");
        SppWithInput("10 5\n2\n4 5 0 0\n6 3 4 0\n", "verify", two, "-").ExitCode.ShouldBe(0);
        var overlapping = SppWithInput("10 5\n2\n4 5 0 0\n6 3 3 0\n", "verify", two, "-");
        overlapping.ExitCode.ShouldBe(1);
        overlapping.Output.ShouldContain("overlaps", Case.Sensitive);
    }

    [Fact]
    public void A_label_stays_text_everywhere()
    {
        var svg = XDocument.Parse(Solve("a.svg"));
        svg.Descendants().ShouldNotContain(element => element.Name.LocalName == "script");
        svg.Root!.Value.ShouldContain("</text></title><script>");
        Solve("a.html").ShouldNotContain("<script>document");
        Solve("a.csv").ShouldContain("\"'=1+1");
        var dxf = Solve("a.dxf").TrimEnd().Split('\n');
        dxf.Where((_, line) => line % 2 == 0).ShouldAllBe(code => code.Trim().All(char.IsAsciiDigit));
        dxf.Count(line => line.Trim() == "EOF").ShouldBe(1);
        Spp("solve", instance).Output.ShouldNotContain('\u001b');
        Spp("export", instance, "--model", "milp", "-o", files.PathOf("a.lp")).ExitCode.ShouldBe(0);
        File.ReadAllText(files.PathOf("a.lp")).ShouldNotContain("script");
    }

    [Fact]
    public void Layouts_and_charts_use_only_the_colours_of_svg_1_1()
    {
        var chart = files.PathOf("chart.svg");
        Spp("compare", Instance("pinwheel.txt"), "--cuts", "eastman", "-o", chart).ExitCode.ShouldBe(0);
        var layout = XDocument.Parse(Solve("a.svg"));
        foreach (var svg in new[] { layout, XDocument.Load(chart) })
        {
            var paints = svg.Descendants().Attributes().Where(paint => paint.Name.LocalName is "fill" or "stroke");
            paints.ShouldNotBeEmpty();
            foreach (var paint in paints)
                paint.Value.ShouldMatch(@"^(#[0-9a-f]{3}|#[0-9a-f]{6}|none|url\(#waste\))$");
        }
        var fills = layout.Descendants().Where(part => part.Attribute("data-item") is not null).Attributes("fill");
        fills.Select(fill => fill.Value).Distinct().ShouldBe(["#a8cce6", "#e9b4c3"], ignoreOrder: true);
    }

    [Fact]
    public void A_dxf_has_only_the_variables_of_r12_and_names_its_unit_in_a_comment()
    {
        Spp("solve", instance, "--unit", "mm", "-o", files.PathOf("a.dxf")).ExitCode.ShouldBe(0);
        var lines = File.ReadAllLines(files.PathOf("a.dxf"));
        lines.Where(line => line.StartsWith('$')).ShouldBe(["$ACADVER", "$EXTMIN", "$EXTMAX"]);
        lines[..2].ShouldBe(["999", "Unit: mm"]);
    }

    [Fact]
    public void A_path_that_cannot_be_written_fails_before_anything_is_read()
    {
        var outcome = Spp("solve", instance, "-o", files.PathOf("missing/a.svg"));
        outcome.ShouldRefuse("a.svg", "folder");
        outcome.Error.ShouldNotContain("Read");
        Spp("solve", instance, "-o", instance).ShouldRefuse("also the input");
        Spp("solve", instance, "-o", files.PathOf("a.png")).ShouldRefuse(".svg");
        Directory.GetFiles(files.Folder).ShouldBe([instance]);
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file()
    {
        var path = files.Write("old.txt", "old");
        Should.Throw<InputException>(() => Formats.OutputFile.Write(path, WriteAndFail));
        File.ReadAllText(path).ShouldBe("old");
        Directory.GetFiles(files.Folder).Length.ShouldBe(2);

        static void WriteAndFail(Stream stream)
        {
            stream.Write("new"u8);
            throw new IOException("disk full");
        }
    }

    [Fact]
    public void Convert_keeps_what_a_format_can_hold_and_names_what_it_cannot()
    {
        Spp("convert", Instance("wardrobe.csv"), "--width", "1220", "-o", files.PathOf("w.json")).ExitCode.ShouldBe(0);
        var before = Formats.InstanceFile.Read(Instance("wardrobe.csv"), new() { Width = 1220 });
        var after = Formats.InstanceFile.Read(files.PathOf("w.json"));
        after.Instance.Items.ShouldBe(before.Instance.Items);
        after.Sizes().ShouldBe(before.Sizes());
        Spp("convert", files.PathOf("w.json"), "-o", files.PathOf("w.txt")).Error.ShouldContain("labels");
    }

    [Fact]
    public void Every_commands_help_has_an_example()
    {
        var choices = Spp("nothing").Error.Split("choose from ")[1];
        foreach (var command in choices.Trim().Split(", "))
            Spp(command, "--help").Output.ShouldContain($"Example: spp {command} ");
    }

    [ProgramFact("chromium")]
    public void In_a_browser_the_page_zooms_and_shows_the_part_pointed_at()
    {
        const string Probe = """
            <script>
            const picture = document.querySelector("#layout svg"), part = picture.querySelector('[data-item="1"]');
            const size = () => part.getBoundingClientRect().width, first = size(), seen = { title: document.title };
            document.getElementById("in").click();
            seen.zoomed = size() / first;
            document.getElementById("fit").click();
            seen.restored = size() / first;
            part.dispatchEvent(new PointerEvent("pointermove", { bubbles: true, clientX: 50, clientY: 50 }));
            seen.tip = document.getElementById("tip").textContent;
            seen.litRow = document.querySelector("tr.lit").textContent;
            seen.charts = document.querySelectorAll("body > svg").length;
            seen.requests = performance.getEntriesByType("resource").length;
            document.body.textContent = JSON.stringify(seen);
            </script></body>
            """;
        var seen = Browser.Report(files, Solve("a.html"), Probe);
        seen.GetProperty("title").GetString().ShouldBe("parts");
        seen.GetProperty("zoomed").GetDouble().ShouldBe(1.5, 0.05);
        seen.GetProperty("restored").GetDouble().ShouldBe(1, 0.01);
        seen.GetProperty("tip").GetString()!.ShouldContain("Long");
        seen.GetProperty("litRow").GetString()!.ShouldContain("Long");
        (seen.GetProperty("charts").GetInt32(), seen.GetProperty("requests").GetInt32()).ShouldBe((1, 0));
    }

    private string Solve(string name)
    {
        Spp("solve", instance, "-o", files.PathOf(name)).ExitCode.ShouldBe(0);
        return File.ReadAllText(files.PathOf(name));
    }
}
