using System.Text.Json.Nodes;
using System.Xml.Linq;
using Google.OrTools.Sat;
using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class LaboratoryCommandTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_measurement_that_the_limit_cut_short_says_so()
    {
        foreach (var (limit, stopped) in new[] { ("0", true), ("100", false) })
        {
            string[] args = [Instance("pinwheel.txt"), "--cuts", "wide", "--work-limit", limit, "--json"];
            Spp(["bound", .. args]).Json.GetProperty("stopped").GetBoolean().ShouldBe(stopped);
            var audit = Spp(["audit", .. args]).Json.GetProperty("instances")[0];
            audit.GetProperty("stopped").GetBoolean().ShouldBe(stopped);
            var lastRow = Spp(["compare", .. args]).Json.GetProperty("summary").EnumerateArray().Last();
            lastRow.GetProperty("stopped").GetInt32().ShouldBe(stopped ? 1 : 0);
        }
    }

    [Fact]
    public void A_certificate_verifies_and_a_tampered_one_is_rejected()
    {
        var instance = Instance("workshop.txt");
        var saved = files.PathOf("bound.json");
        Spp("bound", instance, "--method", "bar", "-o", saved).Output.ShouldContain("certified");
        Spp("verify", instance, saved, "--json").Json.GetProperty("certified").GetBoolean().ShouldBeTrue();
        Tampered(json => json["lowerBound"] = (int)json["lowerBound"]! + 1).ShouldContain("proves only");
        Tampered(json => json["certificate"]!["capacity"] = Capacity(json) - 1).ShouldContain("over its capacity");
        Tampered(json => FirstWeight(json)["weight"] = Capacity(json) + 1).ShouldContain("over its capacity");
        Tampered(json => FirstWeight(json)["weight"] = -1).ShouldContain("out of range");
        Tampered(json => FirstWeight(json)["copies"] = 2).ShouldContain("does not have");
        Tampered(json => json.AsObject().Remove("certificate")).ShouldContain("no certificate");

        static long Capacity(JsonNode json) => (long)json["certificate"]!["capacity"]!;

        static JsonNode FirstWeight(JsonNode json) => json["certificate"]!["weights"]![0]!;

        string Tampered(Action<JsonNode> change)
        {
            var json = JsonNode.Parse(File.ReadAllText(saved))!;
            change(json);
            var outcome = Spp("verify", instance, files.Write("changed.json", json.ToJsonString()));
            outcome.ExitCode.ShouldBe(1);
            return outcome.Output;
        }
    }

    [Fact]
    public void Compare_prints_means_only_for_several_files_or_on_request()
    {
        string[] args = ["compare", Instance("pinwheel.txt"), "--cuts", "wide", "--bounds", "area"];
        Spp(args).Output.ShouldNotContain("Means over");
        Spp([.. args, "--only", "summary"]).Output.ShouldContain("Means over 1 instance");
        Spp([.. args, Instance("workshop.txt")]).Output.ShouldContain("Means over 2 instances");
    }

    [Fact]
    public void Asked_for_a_table_that_it_did_not_make_compare_names_those_that_it_did()
    {
        var outcome = Spp("compare", Instance("pinwheel.txt"), "--cuts", "wide", "--only", "table1");
        outcome.ExitCode.ShouldBe(2);
        outcome.Error.ShouldContain("no table 'table1'; choose from details, summary, published");
    }

    [Fact]
    public void Compare_shows_each_family_alone_and_left_out_in_every_form()
    {
        var instance = files.Write("=a_b&c.txt", File.ReadAllText(Instance("pinwheel.txt")));
        string[] endings = ["csv", "md", "tex", "svg", "txt"];
        var outputs = endings.SelectMany(ending => new[] { "-o", files.PathOf($"out.{ending}") });
        string[] measured = ["--cuts", "eastman-y,mirror-y,wide", "--bounds", "area"];
        var json = Spp(["compare", instance, .. measured, "--json", .. outputs]).Json;
        var rows = json.GetProperty("details")
            .EnumerateArray()
            .ToDictionary(
                row => $"{row.GetProperty("kind")} {row.GetProperty("name")}",
                row => row.GetProperty("value").GetDouble()
            );
        rows.Count.ShouldBe(9);
        rows["without wide"].ShouldBe(rows["bound area"]);
        rows["alone none"].ShouldBe(5);
        json.GetProperty("rounds")[0].GetProperty("values").GetArrayLength().ShouldBe(1);
        File.ReadAllText(files.PathOf("out.csv")).ShouldContain("\n'=a_b&c,bound,area,");
        File.ReadAllText(files.PathOf("out.md")).ShouldContain(@"| =a\_b\&c | bound |");
        File.ReadAllText(files.PathOf("out.tex")).ShouldContain(@"=a\_b\&c & bound &");
        File.ReadAllText(files.PathOf("out.txt")).ShouldContain("gap closed %");
        XDocument.Load(files.PathOf("out.svg")).Root!.Value.ShouldContain("=a_b&c");
    }

    [LiteratureFact("hifi")]
    public void A_shuffled_copy_under_another_name_is_recognised_and_its_published_bounds_refuted()
    {
        var lines = File.ReadAllLines(Literature.PathOf("hifi/scp17.txt"));
        var sizes = lines[2..].Reverse().Select(line => line.Split(' ', 2)[1]);
        var renumbered = sizes.Select((size, index) => $"{index + 1} {size}");
        var copy = files.Write("mine.txt", string.Join("\n", lines[..2].Concat(renumbered)));
        var row = Spp("compare", copy, "--paper", "--json").Json.GetProperty("table1")[0];
        row.GetProperty("instance").GetString().ShouldBe("scp17");
        row.GetProperty("lCp").GetInt32().ShouldBe(39);
        row.GetProperty("refuted").GetString().ShouldBe("L_BKCS L_CP OPT");
    }

    [LiteratureFact("hifi")]
    public void The_word_refuted_is_explained_only_where_a_figure_is_refuted()
    {
        string[] quick = ["--cuts", "wide", "--bounds", "bkcs"];
        Spp(["compare", Literature.PathOf("hifi/scp17.txt"), .. quick]).Output.ShouldContain("Refuted:");
        Spp(["compare", Instance("pinwheel.txt"), .. quick]).Output.ShouldNotContain("refuted", Case.Insensitive);
    }

    [LiteratureFact("hifi", "classic", "hopper-turton", "class", "gcut", "burke")]
    public void Every_instance_of_the_literature_finds_its_own_row_in_the_catalog() =>
        Literature
            .Sets("hifi", "classic", "gcut", "hopper-turton", "burke", "class")
            .ShouldAllBe(file => Catalog.Find(file)!.Name == file.Instance.Name);

    [Fact]
    public void Audit_answers_with_exit_0_when_the_cuts_hold()
    {
        var json = Spp("audit", Instance("pinwheel.txt"), "--cuts", "floor", "--gamma", "1,2,0,1,3", "--json").Json;
        json.GetProperty("instances")[0].GetProperty("proved").GetInt32().ShouldBeGreaterThan(0);
    }

    [ProgramFact("glpsol", "cbc")]
    public void Other_solvers_read_the_exports_and_find_the_same_optimum()
    {
        var instance = files.Write("six.txt", "6\n9\n1 5 2\n2 2 4\n3 4 3\n4 6 5\n5 4 4\n6 4 4\n");
        foreach (var model in ModelExport.Models.Where(model => model != "cpsat"))
        {
            string[] cuts = model == "milp" ? ["--cuts", "all"] : [];
            string[] rule = model == "levels" ? ["--stages", "2"] : [];
            string[] export = ["export", instance, "--model", model, "--height", "16"];
            foreach (var options in new string[][] { rule, [.. rule, "--rotate"] })
            {
                var optimum = Spp(["solve", instance, "--json", .. options]).Number("height");
                foreach (var (name, flag) in new[] { ("model.lp", "--lp"), ("model.mps", "--freemps") })
                {
                    Spp([.. export, "-o", files.PathOf(name), .. cuts, .. options]).ExitCode.ShouldBe(0);
                    Programs.Run("glpsol", flag, files.PathOf(name), "-o", files.PathOf("glpk.txt"));
                    File.ReadAllText(files.PathOf("glpk.txt")).ShouldContain($"height = {optimum} (MINimum)");
                    Programs.Run("cbc", files.PathOf(name), "solve").ShouldMatch($@"Objective value: +{optimum}\.0+\n");
                }
            }
        }
    }

    [Fact]
    public void The_exported_proto_has_the_same_optimum()
    {
        var instance = Instance("pinwheel.txt");
        var proto = files.PathOf("model.pb");
        Spp("export", instance, "--model", "cpsat", "-o", proto).ExitCode.ShouldBe(0);
        var model = new CpModel();
        model.Model.MergeFrom(CpModelProto.Parser.ParseFrom(File.ReadAllBytes(proto)));
        var response = SppModels.Solvers.SatCall.Solve(model, Samples.Work(), "")!;
        var optimum = Spp("solve", instance, "--json").Number("height");
        response.ObjectiveValue.ShouldBe((double)optimum);
        Spp("export", instance, "--model", "cpsat", "-o", files.PathOf("model.lp")).ShouldRefuse(".pbtxt");
    }
}
