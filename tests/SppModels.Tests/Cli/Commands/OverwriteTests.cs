using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

/// <summary>No command writes over what it reads, under any name.</summary>
public sealed class OverwriteTests : IDisposable
{
    private const string Parts = "width,height\n6,3\n4,5\n";

    private readonly Workspace files = new();
    private readonly string parts;

    public OverwriteTests()
    {
        Directory.CreateDirectory(files.PathOf("job/inner"));
        parts = files.Write("job/parts.csv", Parts);
    }

    public void Dispose() => files.Dispose();

    [LinuxFact]
    public void An_input_is_known_through_any_link()
    {
        Directory.CreateSymbolicLink(files.PathOf("folder"), "job");
        Directory.CreateSymbolicLink(files.PathOf("deep"), files.PathOf("job/inner"));
        File.CreateSymbolicLink(files.PathOf("file.csv"), "folder/parts.csv");
        File.CreateSymbolicLink(files.PathOf("job/inner/up.csv"), "../parts.csv");
        Programs.Run("ln", parts, files.PathOf("hard.csv"));
        foreach (var name in new[] { "folder/parts.csv", "deep/../parts.csv", "file.csv", "deep/up.csv", "hard.csv" })
        {
            Solve(parts, "-o", files.PathOf(name)).ShouldRefuse("also the input");
            Solve(files.PathOf(name), "-o", parts).ShouldRefuse("also the input");
        }
        File.ReadAllText(parts).ShouldBe(Parts);
        Directory.GetFiles(files.PathOf("job")).ShouldBe([parts]);
    }

    [LinuxFact]
    public void Two_dots_after_a_link_lead_where_they_do_in_the_shell()
    {
        Directory.CreateSymbolicLink(files.PathOf("deep"), "job/inner");
        var bystander = files.Write("result.json", "kept");
        Solve(files.PathOf("deep/../parts.csv"), "-o", files.PathOf("deep/../result.json")).ExitCode.ShouldBe(0);
        Spp("verify", parts, files.PathOf("job/result.json"), "--json").Number("height").ShouldBe(5);
        File.ReadAllText(bystander).ShouldBe("kept");
    }

    [LinuxFact]
    public void Links_in_a_loop_are_refused()
    {
        File.CreateSymbolicLink(files.PathOf("loop.csv"), "loop.csv");
        Solve(parts, "-o", files.PathOf("loop.csv")).ShouldRefuse("cannot be written", "loop");
        Solve(files.PathOf("loop.csv"), "-o", files.PathOf("a.csv")).ShouldRefuse("cannot be read");
    }

    [LinuxFact]
    public void A_file_redirected_to_standard_input_is_an_input()
    {
        const string Script = """dotnet "$0" solve - --width 10 -o "$1" < "$1" 2>&1 || true""";
        Programs.Run("sh", "-c", Script, ToolPath, parts).ShouldContain("also the input");
        File.ReadAllText(parts).ShouldBe(Parts);
    }

    [Fact]
    public void Letter_case_counts_exactly_where_the_file_system_says_so()
    {
        var capitals = files.PathOf("job/PARTS.csv");
        var isOneFile = File.Exists(capitals);
        Solve(parts, "-o", capitals).ExitCode.ShouldBe(isOneFile ? 2 : 0);
        File.ReadAllText(parts).ShouldBe(Parts);
    }

    [Fact]
    public void A_copy_with_the_same_time_is_another_file()
    {
        var copy = files.Write("copy.csv", Parts);
        File.SetLastWriteTimeUtc(copy, File.GetLastWriteTimeUtc(parts));
        Solve(parts, "-o", copy).ExitCode.ShouldBe(0);
        File.ReadAllText(copy).ShouldStartWith("item,");
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("fit")]
    [InlineData("box")]
    [InlineData("convert")]
    [InlineData("export")]
    [InlineData("compare")]
    [InlineData("crosscheck")]
    public void No_command_writes_over_its_instance_or_the_files_beside_it(string command)
    {
        var items = files.Write("a_items.csv", "ID,WIDTH,HEIGHT\n0,6,3\n");
        var bins = files.Write("a_bins.csv", "ID,WIDTH,HEIGHT\n0,10,10\n");
        var defects = files.Write("a_defects.csv", "ID,BIN,X,Y,WIDTH,HEIGHT\n");
        var parameters = files.Write("a_parameters.csv", "NAME,VALUE\n");
        foreach (var input in new[] { items, bins, defects, parameters })
            Spp(command, items, "-o", input).ShouldRefuse("also the input");
    }

    [Fact]
    public void Tables_do_not_replace_a_file_that_a_folder_or_a_pattern_stands_for()
    {
        Spp("compare", files.PathOf("job"), "-o", parts).ShouldRefuse("also the input");
        Spp("compare", files.PathOf("job/*.csv"), "-o", parts).ShouldRefuse("also the input");
        var records = files.Write("runs.json", "{}");
        Spp("report", records, "-o", records).ShouldRefuse("also the input");
    }

    [Fact]
    public void Converts_bins_do_not_replace_its_input()
    {
        var list = files.Write("bins.csv", Parts);
        Spp("convert", list, "--width", "10", "-o", files.PathOf("items.csv")).ShouldRefuse("also the input");
    }

    [LinuxFact]
    public void Two_outputs_cannot_be_one_file()
    {
        var page = files.PathOf("a.html");
        var table = files.PathOf("a_items.csv");
        File.CreateSymbolicLink(page, table);
        File.CreateSymbolicLink(files.PathOf("a_bins.csv"), table);
        Solve(parts, "-o", table, "-o", page).ShouldRefuse("also the output");
        Spp("crosscheck", parts, "-o", table, "-o", files.PathOf("a_bins.csv")).ShouldRefuse("also the output");
        Spp("convert", parts, "--width", "10", "-o", table).ShouldRefuse("also the output");
        File.Exists(table).ShouldBeFalse();
    }

    [Fact]
    public void A_search_may_go_on_from_a_result_and_replace_it()
    {
        var result = files.PathOf("r.json");
        Solve(parts, "-o", result).ExitCode.ShouldBe(0);
        Solve(parts, "--start", result, "-o", result, "--json").Number("height").ShouldBe(5);
    }

    private static Outcome Solve(params string[] args) => Spp(["solve", .. args, "--width", "10"]);
}
