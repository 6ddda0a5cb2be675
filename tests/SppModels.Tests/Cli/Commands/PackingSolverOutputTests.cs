using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class PackingSolverOutputTests : IDisposable
{
    private const string Header = "TYPE,ID,COPIES,BIN,X,Y,LX,LY\n";

    private readonly Workspace files = new();
    private readonly string parts;
    private readonly string items;
    private readonly string solution;

    public PackingSolverOutputTests()
    {
        parts = files.Write(
            "parts.json",
            """
            {"width":10,"height":8.259,"items":[
              {"width":1,"height":1,"quantity":0},{"width":6.5,"height":3},{"width":3.5,"height":4.25}]}
            """
        );
        items = files.PathOf("a_items.csv");
        solution = files.PathOf("a_solution.csv");
    }

    public void Dispose() => files.Dispose();

    [Fact]
    public void Items_bins_and_solution_are_whole_and_agree_in_scale_and_ids()
    {
        Spp("convert", parts, "-o", items).Error.ShouldContain("multiplied by 100.");
        File.ReadAllText(items).ShouldBe("ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,650,300,1,1\n1,350,425,1,1\n");
        File.ReadAllText(files.PathOf("a_bins.csv")).ShouldBe("ID,WIDTH,HEIGHT\n0,1000,825\n");

        Spp("solve", parts, "-o", solution).Error.ShouldContain("multiplied by 100.");
        var rows = File.ReadLines(solution).Skip(1).Select(line => line.Split(','));
        var sizes = rows.Select(cells => $"{cells[0]} {cells[1]}: {cells[6]}x{cells[7]}");
        sizes.ShouldBe(["BIN 0: 1000x425", "ITEM 0: 650x300", "ITEM 1: 350x425"], ignoreOrder: true);
        Spp("verify", items, solution, "--json").Number("height").ShouldBe(425);
    }

    [Theory]
    [InlineData("BIN,0,1,0,0,0,1000,825\nITEM,0,1,0,0,0,650,300\nITEM,1,1,0,650,0,350,425\n")]
    [InlineData("BIN,0,1,0,0,0,10,4.25\nITEM,1,1,0,0,0,6.5,3\nITEM,2,1,0,6.5,0,3.5,4.25\n")]
    public void A_solution_opens_in_the_users_units_whether_scaled_or_as_version_1_0_wrote_it(string rows)
    {
        File.WriteAllText(solution, Header + rows);
        Spp("verify", parts, solution, "--json").Number("height").ShouldBe(4.25m);
        Spp("solve", parts, "--start", solution, "--json").Number("height").ShouldBe(4.25m);
        var table = files.PathOf("layout.csv");
        Spp("draw", parts, solution, "-o", table).ExitCode.ShouldBe(0);
        File.ReadLines(table).Skip(1).ShouldBe(["1,,0,0,6.5,3,false", "2,,6.5,0,3.5,4.25,false"]);
    }

    [Theory]
    [InlineData("ITEM,1,1,0,0,0,650,300\nITEM,0,1,0,650,0,350,425\n")]
    [InlineData("ITEM,0,1,0,0,0,650,300\nITEM,1,1,0,649,0,350,425\n")]
    [InlineData("ITEM,0,1,0,0,0,6500,3000\nITEM,1,1,0,6500,0,3500,4250\n")]
    public void Wrong_ids_an_overlap_and_another_scale_are_invalid(string rows)
    {
        File.WriteAllText(solution, Header + rows);
        Spp("verify", parts, solution).ExitCode.ShouldBe(1);
    }

    [Fact]
    public void A_kerf_finer_than_the_sizes_is_refused_before_the_search()
    {
        Spp("solve", parts, "--kerf", "0.125", "-o", solution).ShouldRefuse("the kerf, 0.125", "layout.csv");
        File.Exists(solution).ShouldBeFalse();
        Spp("solve", parts, "--kerf", "0.25", "-o", solution).ExitCode.ShouldBe(0);
        Spp("verify", parts, solution, "--kerf", "0.25", "--json").Number("height").ShouldBe(7.5m);
    }

    [Fact]
    public void Convert_names_the_files_that_will_be_read_with_its_own()
    {
        files.Write("a_parameters.csv", "NAME,VALUE\ncut_thickness,3\n");
        Spp("convert", parts, "-o", items).Error.ShouldContain("a_parameters.csv is already there");
    }
}
