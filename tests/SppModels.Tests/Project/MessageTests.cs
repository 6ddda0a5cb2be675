using System.Text.RegularExpressions;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Project;

/// <summary>The libraries tell their users of properties, and the tool tells its users of flags.</summary>
public sealed partial class MessageTests
{
    private static readonly Type[] TypesWithFlags =
    [
        typeof(ReadOptions),
        typeof(RunOptions),
        typeof(SolveOptions),
        typeof(BoundOptions),
        typeof(CompareOptions),
        typeof(Instance),
        typeof(Item),
    ];

    private static IEnumerable<(string Place, string Text)> LibraryLines =>
        from path in Directory.EnumerateFiles(Path.Combine(Repository, "src"), "*.cs", SearchOption.AllDirectories)
        where !path.Split(Path.DirectorySeparatorChar).Any(folder => folder is "obj" or "SppModels.Cli")
        from line in File.ReadLines(path).Index()
        select ($"{Path.GetFileName(path)}:{line.Index + 1}", line.Item);

    [Fact]
    public void No_library_source_cites_a_flag() =>
        LibraryLines.Where(line => FlagInText().IsMatch(line.Text)).Select(line => line.Place).ShouldBeEmpty();

    [Fact]
    public void Every_option_that_a_library_cites_is_a_public_property_with_a_flag()
    {
        var help = Spp("solve", "--help").Output + Spp("bound", "--help").Output + Spp("compare", "--help").Output;
        var code = LibraryLines.Where(line => !line.Text.Contains("///", StringComparison.Ordinal));
        var cited = code.SelectMany(line => OptionInText().Matches(line.Text))
            .DistinctBy(match => match.Value)
            .ToList();
        cited.Count.ShouldBeGreaterThan(10);
        foreach (var match in cited)
        {
            var type = TypesWithFlags.Single(type => type.Name == match.Groups["type"].Value);
            type.GetProperty(match.Groups["property"].Value).ShouldNotBeNull(match.Value);

            // Its two values are phrases of their own.
            if (match.Value != "ReadOptions.DecimalMark")
                help.ShouldContain($" {FlagWording.Of(match.Value)} ");
        }
    }

    [Theory]
    [InlineData("""give ReadOptions.Columns = "width=B,length=2", or""", "give --columns width=B,length=2, or")]
    [InlineData("""ReadOptions.Columns = "size=Cut \" size" if so""", """--columns 'size=Cut " size' if so""")]
    [InlineData("""ReadOptions.Format = "csv" with ReadOptions.Width = 2.5""", "--format csv --width 2.5")]
    [InlineData("needs Instance.Guillotine or Instance.Stages = 2", "needs --guillotine or --stages 2")]
    [InlineData("(see Item.CanRotate) and SolveOptions.WarmStartTime.", "(see --rotate) and --warm-start-time.")]
    [InlineData("Item.Csv: no such file", "Item.Csv: no such file")]
    public void A_property_and_its_value_become_a_flag(string library, string tool) =>
        FlagWording.Of(library).ShouldBe(tool);

    [Theory]
    [InlineData("width,height\n3,4\n", "so ReadOptions.Width is needed", "so --width is needed")]
    [InlineData("width,height\n\"1,250\",300\n", "ReadOptions.DecimalMark = ','", "--decimal comma")]
    public void The_same_refusal_names_a_property_in_the_library_and_a_flag_in_the_tool(
        string text,
        string library,
        string tool
    )
    {
        Should.Throw<InputException>(() => Files.Read(text)).Message.ShouldContain(library);
        SppWithInput(text, "solve", "-").ShouldRefuse(tool);
    }

    [Fact]
    public void A_note_in_a_result_names_a_property_in_the_library_and_a_flag_in_the_tool()
    {
        const string List = "Kerf 3 mm\nWidth,Length\n450,950";
        Files.Read(List, Lists.Roll).Notes.ShouldContain(note => note.Contains("only ReadOptions.Kerf does"));
        var printed = SppWithInput(List, "solve", "-", "--width", "2000");
        printed.Output.ShouldContain("only --kerf does");
        printed.Error.ShouldContain("only --kerf does");
        SppWithInput(List, "solve", "-", "--width", "2000", "--json").Output.ShouldContain("only --kerf does");
    }

    [Fact]
    public void The_tool_names_its_flags_where_the_library_has_no_property()
    {
        using var files = new Workspace();
        var pinwheel = Instance("pinwheel.txt");
        Spp("convert", pinwheel, "-o", files.PathOf("a.xyz")).ShouldRefuse("or --to must name the format");
        Spp("convert", pinwheel, "--margin", "1", "--width", "20", "--to", "bologna")
            .ShouldRefuse("give --kerf 0 --margin 0");
        Spp("convert", pinwheel, "--to", "packingsolver").ShouldRefuse("so --output must end in items.csv");
        Spp("verify", pinwheel, files.Write("b.json", """{"boxes":[]}""")).ShouldRefuse("spp box --output as");
    }

    /// <summary>Two hyphens and a word, in a string or a comment. Elsewhere they are a decrement.</summary>
    [GeneratedRegex("""(?:"|//).*(?<![-\w!])--(?:[a-z]{2}|\{\w+\} )""")]
    private static partial Regex FlagInText();

    [GeneratedRegex("""(?<="[^"{]*)\b(?<type>(?:Read|Run|Solve|Bound|Compare)Options)\.(?<property>\w+)""")]
    private static partial Regex OptionInText();
}
