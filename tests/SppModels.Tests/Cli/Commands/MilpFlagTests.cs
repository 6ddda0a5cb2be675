using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class MilpFlagTests : IDisposable
{
    private const string Awkward = "4\n7\n1 5 3\n2 2 6\n3 4 2\n4 3 3\n";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Compare_gives_the_tree_with_each_family_alone_and_left_out()
    {
        var path = files.Write("three.txt", "3\n10\n1 4 5\n2 4 5\n3 4 5\n");
        var json = Spp("compare", path, "--cuts", "cover,order", "--bounds", "none", "--tree", "--json").Json;
        var rows = json.GetProperty("tree").EnumerateArray().ToList();
        rows.Select(row => $"{row.GetProperty("kind")} {row.GetProperty("name")}")
            .ShouldBeSubsetOf([
                "alone none",
                "alone cover",
                "alone order",
                "together all chosen",
                "without cover",
                "without order",
            ]);
        rows.Count.ShouldBeGreaterThanOrEqualTo(4);
        rows.ShouldAllBe(row => row.GetProperty("lowerBound").GetInt32() == 10);
        Spp("compare", path, "--backend", "scip").ShouldRefuse("--tree");
    }

    [Fact]
    public void Solve_takes_weights_for_Eastmans_cut()
    {
        var path = files.Write("awkward.txt", Awkward);
        var optimum = Spp("solve", path, "--json").Json.GetProperty("height").GetInt32();
        var json = Spp("solve", path, "-m", "milp", "--gamma", "1,0.5,2,1", "--json").Json;
        json.GetProperty("lowerBound").GetInt32().ShouldBe(optimum);
        Spp("solve", path, "-m", "milp", "--gamma", "1,2").ShouldRefuse("--gamma");
        Spp("solve", path, "-m", "smp", "--gamma", "1,0.5,2,1").ShouldRefuse("milp");
    }

    [Fact]
    public void Without_time_for_a_warm_start_the_model_finds_the_packing()
    {
        var path = Instance("pinwheel.txt");
        var json = Spp("solve", path, "-m", "milp", "--warm-start-time", "0", "--json").Json;
        json.GetProperty("heightMethod").GetString().ShouldBe("milp");
        Spp("solve", path, "-m", "smp", "--warm-start-time", "1").ShouldRefuse("no warm start");
    }

    [Fact]
    public void The_warm_start_of_an_export_sets_its_greatest_height()
    {
        var model = files.PathOf("model.lp");
        GreatestHeight("shelf").ShouldBeGreaterThan(GreatestHeight("beam"));
        Export("--warm-start", "beam", "--height", "20").ShouldRefuse("give it or the height");

        Outcome Export(params string[] flags) =>
            Spp(["export", Instance("pinwheel.txt"), "--model", "milp", "-o", model, .. flags]);

        int GreatestHeight(string heuristic)
        {
            Export("--warm-start", heuristic).ExitCode.ShouldBe(0);
            var bounds = File.ReadLines(model).Single(line => line.Contains("<= H <=", StringComparison.Ordinal));
            return int.Parse(bounds.Split(' ')[^1], System.Globalization.CultureInfo.InvariantCulture);
        }
    }

    [Fact]
    public void Only_the_cut_bound_takes_a_warm_start()
    {
        var path = Instance("pinwheel.txt");
        Spp("bound", path, "--cuts", "paper", "--warm-start", "pvs").ExitCode.ShouldBe(0);
        Spp("bound", path, "--cuts", "paper", "--warm-start", "milp").ShouldRefuse("milp");
        Spp("bound", path, "--method", "bar", "--warm-start", "pvs").ShouldRefuse("cuts");
    }
}
