using SppModels.Formats;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.FileFormats;

public sealed class PackingSolverReadingTests : IDisposable
{
    private const string Sizes = "10: 7x3*2 4x5";
    private const string Defects = "ID,BIN,X,Y,WIDTH,HEIGHT\n";

    private readonly Workspace files = new();
    private readonly string items;

    public PackingSolverReadingTests()
    {
        items = files.Write("a_items.csv", "ID,WIDTH,HEIGHT,COPIES,WEIGHT\n0,7,3,2,1.5\n1,4,5,1,0\n");
        files.Write("a_bins.csv", "ID,WIDTH,HEIGHT\n0,10,40\n");
    }

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("ID,WIDTH\n0,10\n")]
    [InlineData("WIDTH\r\n10\r\n")]
    public void A_bin_needs_no_height(string bins)
    {
        files.Write("a_bins.csv", bins);
        var file = InstanceFile.Read(items);
        (file.Sizes(), file.BoxHeight).ShouldBe((Sizes, null));
    }

    [Theory]
    [InlineData("defects", "")]
    [InlineData("defects", Defects)]
    [InlineData("parameters", "NAME,VALUE\nobjective,OpenDimensionY\nunloading_constraint,None\nleftover_mode,Area\n")]
    [InlineData("parameters", "VALUE,NAME\nopen-dimension-y,objective\n")]
    [InlineData("parameters", "NAME,VALUE\nobjective,feasibility\ncut_thickness,0\nmin_waste,0\nmax1cut,-1\n")]
    [InlineData("bins", "WIDTH,HEIGHT,COST,COPIES,LEFT_TRIM,MAXIMUM_WEIGHT\n10,40,3,5,0,inf\n")]
    [InlineData("items", "WIDTH,HEIGHT,PROFIT,COPIES,COPIES_MIN,GROUP_ID\n7,3,9,2,2,0\n4,5,9,1,-1,1\n")]
    public void What_leaves_the_problem_as_it_is_is_read(string kind, string text)
    {
        files.Write($"a_{kind}.csv", text);
        InstanceFile.Read(items).Sizes().ShouldBe(Sizes);
    }

    [Theory]
    [InlineData("defects", Defects + "0,1,1,1,2,2\n", "several bins")]
    [InlineData("parameters", "NAME,VALUE\nobjective,knapsack\n", "not strip packing")]
    [InlineData("parameters", "NAME,VALUE\nobjective,BPPL\n", "not strip packing")]
    [InlineData("parameters", "NAME,VALUE\nunloading_constraint,increasing-y\n", "unloading")]
    [InlineData("parameters", "NAME,VALUE\nnumber_of_stages,u\n", "--stages")]
    [InlineData("parameters", "NAME,VALUE\nmax1cut,8\n", "--stages")]
    [InlineData("parameters", "NAME,VALUE\ncut_thickness,2\n", "--kerf")]
    [InlineData("bins", "WIDTH,HEIGHT,TOP_TRIM\n10,40,1\n", "TOP_TRIM")]
    [InlineData("bins", "WIDTH,HEIGHT,MAXIMUM_WEIGHT\n10,40,2\n", "weight")]
    [InlineData("items", "WIDTH,HEIGHT,COPIES,COPIES_MIN\n7,3,2,1\n4,5,1,1\n", "optional")]
    public void Another_problem_is_refused_with_a_way_out(string kind, string text, string cause)
    {
        files.Write($"a_{kind}.csv", text);
        Spp("solve", items).ShouldRefuse($"a_{kind}.csv:2:", cause, "--format cutlist --width 10");
        InstanceFile.Read(items, new ReadOptions { Format = "cutlist", Width = 10 }).Sizes().ShouldBe(Sizes);
    }

    [Fact]
    public void A_strip_along_x_is_as_wide_as_its_bin_is_high()
    {
        files.Write("a_parameters.csv", "NAME,VALUE\nobjective,open-dimension-x\n");
        Spp("solve", items).ShouldRefuse("--format cutlist --transpose --width 40");
    }

    [Fact]
    public void Feasibility_in_several_bins_is_refused()
    {
        files.Write("a_parameters.csv", "NAME,VALUE\nobjective,feasibility\n");
        files.Write("a_bins.csv", "WIDTH,HEIGHT,COPIES\n10,6,2\n");
        Spp("fit", items).ShouldRefuse("not strip packing");
    }

    [Fact]
    public void A_kerf_stands_for_the_cuts_thickness()
    {
        files.Write("a_parameters.csv", "NAME,VALUE\ncut_thickness,2\n");
        Spp("solve", items, "--kerf", "2", "--json").Number("height").ShouldBe(15);
    }

    [Fact]
    public void A_folder_stands_for_its_items_files_and_not_for_their_companions()
    {
        var bare = files.Write("items.csv", "");
        var cabins = files.Write("cabins.csv", "");
        foreach (var companion in new[] { "bins.csv", "defects.csv", "parameters.csv", "solution.csv" })
        {
            files.Write(companion, "");
            files.Write($"a_{companion}", "");
        }
        InstancePaths.Expand([files.Folder]).ShouldBe([items, cabins, bare]);
    }

    [Fact]
    public void The_defects_of_one_bin_are_blocked_areas()
    {
        files.Write("a_defects.csv", Defects + "0,0,1,2,3,4\n1,0,5,0,1,1\n");
        InstanceFile.Read(items).Instance.Blocked.ShouldBe([new BlockedArea(1, 2, 3, 4), new BlockedArea(5, 0, 1, 1)]);
        files.Write("a_bins.csv", "ID,WIDTH,HEIGHT,COPIES\n0,10,40,2\n");
        Should.Throw<InputException>(() => InstanceFile.Read(items)).Message.ShouldContain("several bins");
    }

    [Fact]
    public void Defects_are_no_parts()
    {
        var defects = files.Write("a_defects.csv", Defects + "0,0,1,1,2,2\n");
        Spp("solve", defects, "--width", "10").ShouldRefuse("packingsolver's defects");
    }
}
