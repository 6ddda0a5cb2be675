using SppModels.Formats;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class ObstacleCommandTests : IDisposable
{
    /// <summary>Side by side the parts are 4 high. The area leaves no 6 units beside it below its top.</summary>
    private const string Plain = "2\n10\n1 6 4\n2 4 4\n";

    private const string Flaw = "4.5,1,1,1.5";

    private const string WithBoth = """
        { "width": 10, "blocked": [ { "x": 0, "y": 0, "width": 2, "height": 1 } ],
          "items": [ { "width": 7, "height": 3 }, { "label": "Kept", "width": 3, "height": 2, "x": 7, "y": 0 } ] }
        """;

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_flag_blocks_an_area_for_solve_fit_and_bound()
    {
        var path = files.Write("plain.txt", Plain);
        var result = Spp("solve", path, "--block", Flaw, "--json");
        (result.Number("height"), result.Text("status")).ShouldBe((6.5m, "optimal"));
        result.Json.GetProperty("blocked")[0].GetProperty("x").GetDecimal().ShouldBe(4.5m);
        Spp("fit", path, "--block", Flaw, "--height", "6.4", "--json").Text("status").ShouldBe("infeasible");
        Spp("bound", path, "--block", Flaw, "--json").Number("lowerBound").ShouldBe(6.5m);
        Spp("solve", path, "--block", Flaw, "--block", "0,6,10,1", "--json").Number("height").ShouldBe(11);
    }

    [Fact]
    public void Verify_holds_a_result_to_the_areas_that_it_records_or_is_given()
    {
        var path = files.Write("plain.txt", Plain);
        var (around, across) = (files.PathOf("around.json"), files.PathOf("across.json"));
        Spp("solve", path, "--block", Flaw, "-o", around).ExitCode.ShouldBe(0);
        Spp("solve", path, "-o", across).ExitCode.ShouldBe(0);
        Spp("verify", path, around).ExitCode.ShouldBe(0);
        Spp("verify", path, around, "--block", "0,0,10,5").ExitCode.ShouldBe(1);
        var refuted = Spp("verify", path, across, "--block", Flaw);
        refuted.ExitCode.ShouldBe(1);
        (refuted.Output + refuted.Error).ShouldContain("blocked area");
    }

    [Fact]
    public void A_file_keeps_its_areas_and_places_through_results_pictures_and_convert()
    {
        var path = files.Write("both.json", WithBoth);
        string[] outputs = ["r.json", "r.csv", "r.svg", "r.dxf", "r.html"];
        var result = Spp(["solve", path, "--json", .. outputs.SelectMany(name => new[] { "-o", files.PathOf(name) })]);
        result.Number("height").ShouldBe(4);
        result.Json.GetProperty("placements")[1].GetProperty("placed").GetBoolean().ShouldBeTrue();
        Spp("verify", path, files.PathOf("r.json")).ExitCode.ShouldBe(0);
        Spp("verify", path, files.PathOf("r.csv")).ExitCode.ShouldBe(0);
        Spp("solve", path, "--start", files.PathOf("r.json"), "--json").Number("height").ShouldBe(4);
        File.ReadAllText(files.PathOf("r.svg")).ShouldContain("blocked: 2×1 at (0, 0)");
        File.ReadAllText(files.PathOf("r.html")).ShouldContain("class=\"placed\"");
        File.ReadAllLines(files.PathOf("r.dxf")).ShouldContain("BLOCKED");

        Spp("convert", path, "-o", files.PathOf("copy.json")).ExitCode.ShouldBe(0);
        var copy = InstanceFile.Read(files.PathOf("copy.json")).Instance;
        copy.Blocked.ShouldBe([new BlockedArea(0, 0, 2, 1)]);
        copy.Items[1].PlacedAt.ShouldBe(new Position(7, 0));
        Spp("convert", path, "-o", files.PathOf("copy.txt")).ShouldRefuse("json");
    }

    [Theory]
    [InlineData("\"x\": 8, \"y\": 5", "item 0", "outside the strip")]
    [InlineData("\"x\": 1, \"y\": -1", "item 0", "outside the strip")]
    [InlineData("\"x\": 1, \"y\": 0", "item 0", "blocked area 0")]
    [InlineData("\"x\": 2, \"y\": 1", "item 0", "item 1 'Kept'")]
    [InlineData("\"x\": 0, \"y\": 5, \"quantity\": 2", "item 0", "quantity must be 1")]
    [InlineData("\"x\": 0", "y of item 0", "missing")]
    public void A_part_that_cannot_lie_at_its_place_is_refused_by_name(string place, string one, string other)
    {
        var text = WithBoth.Replace("\"width\": 7,", $"{place}, \"width\": 7,", StringComparison.Ordinal);
        Spp("solve", files.Write("bad.json", text)).ShouldRefuse(one, other);
    }

    [Theory]
    [InlineData("1,2,3", "four numbers")]
    [InlineData("1,2,0,4", "positive")]
    [InlineData("10,0,1,1", "outside the strip")]
    [InlineData("0,0,1,99999999999", "limit")]
    public void An_area_that_makes_no_sense_is_refused(string area, string cause) =>
        Spp("solve", files.Write("plain.txt", Plain), "--block", area).ShouldRefuse("--block", cause);

    [Fact]
    public void The_pieces_of_a_generated_box_fit_around_those_that_are_blocked()
    {
        var text = Spp("generate", "non-guillotine", "--items", "9", "--blocked", "3", "--width", "40").Output;
        var instance = Files.Read(text).Instance;
        (instance.CopyCount, instance.Blocked.Count).ShouldBe((6, 3));
        SppWithInput(text, "fit", "-", "--json").Text("status").ShouldBe("fits");
        Spp("generate", "class1", "--items", "5", "--blocked", "5").ShouldRefuse("blocked areas");
    }

    [Fact]
    public void A_cut_list_with_places_is_told_that_they_are_not_kept()
    {
        var file = Files.Read("width,height,X,Y\n3,2,5,0\n", new ReadOptions { Width = 10 });
        file.Notes.ShouldContain(note => note.Contains("place no parts"));
    }

    [Fact]
    public void A_campaign_passes_the_areas_on_to_its_runs()
    {
        var records = files.PathOf("runs.jsonl");
        Spp("bench", files.Write("plain.txt", Plain), "--block", Flaw, "-t", "20", "-o", records).ExitCode.ShouldBe(0);
        File.ReadAllText(records).ShouldContain("\"height\":6.5");
    }

    [Fact]
    public void Commands_and_methods_that_know_no_obstacles_refuse()
    {
        var path = files.Write("both.json", WithBoth);
        Spp("solve", path, "--method", "smp").ShouldRefuse("smp", "blocked areas");
        Spp("box", path).ShouldRefuse("blocked areas");
        Spp("compare", path).ShouldRefuse("blocked areas");
        Spp("export", path, "--model", "contiguous", "-o", files.PathOf("m.lp")).ShouldRefuse("blocked areas");
    }
}
