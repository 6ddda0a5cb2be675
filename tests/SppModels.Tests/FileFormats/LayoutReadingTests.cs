using System.Text;
using CsCheck;
using SppModels.Formats;
using static SppModels.Tests.Files;

namespace SppModels.Tests.FileFormats;

/// <summary>
/// The literature's formats. Each sample holds the same items, none of them square, so that a swap shows.
/// </summary>
public sealed class LayoutReadingTests
{
    private const string Single = "10: 7x3 4x5 2x9";
    private const string Counted = "10: 7x3*2 4x5 2x9";

    public static TheoryData<string, string, string> Layouts =>
        new()
        {
            { "bologna", "3\n10\n1 7 3\n2 4 5\n3 2 9\n", Single },
            { "bologna", "3\n10\n0 7 3\n1 4 5\n2 2 9\n", Single },
            { "bologna", "3\n10 40\n1 7 3\n2 4 5\n3 2 9\n", Single },
            { "bologna", "3\n10 40\n7 3\n4 5\n2 9\n", Single },
            { "w-n-wh", "10 40\n3\n7 3\n4 5\n2 9\n", Single },
            { "w-n-wh", "10\n3\n7 3\n4 5\n2 9\n", Single },
            { "ins2d", "3\n10 4\n1 7 3 2 2 0\n2 4 5 1 1 0\n3 2 9 1 1 0\n", Counted },
            { "orlib", "3\n40 10\n3 7 21\n5 4 20\n9 2 18\n", Single },
            { "orlib", "3\n40 10\n3 7 2 11\n5 4 1 12\n9 2 1 13\n", Counted },
            { "orlib", "3\n40 10\n3 7 0 2 11\n5 4 0 1 12\n9 2 0 1 13\n", Counted },
            {
                "class-2bp",
                "7 PROBLEM CLASS\n3 N. OF ITEMS\n1 1 RELATIVE AND ABSOLUTE N. OF INSTANCE\n"
                    + "40 10 HBIN,WBIN\n3 7 H(I),W(I),I=1,...,N\n5 4\n9 2\n",
                Single
            },
            { "orlib", "4\n40 10\n3 7 2 11\n5 4 1 12\n9 2 1 13\n", Counted },
            { "dzn", "% A job\nw = 10;\nn = 3;\ndims = [| 7, 3 | 4, 5 | 2, 9 |];\n", Single },
            { "dzn", "width = 10;\nwidths = [7, 4, 2];\nheights = [3, 5, 9];\ncopies = [2, 1, 1];\n", Counted },
            { "cutlist", "Reference,Height,Width,StripWidth\n1,3,7,10\n2,5,4,\n3,9,2,\n", Single },
            { "json", """/* A job */ {"width":10,"items":[{"id":1,"w":7,"h":3,"qty":2},[4,5],[2,9]]}""", Counted },
            {
                "or-datasets-json",
                """{"Objects":[{"Length":10,"Height":null}],"Items":["""
                    + """{"Length":7,"Height":3,"Demand":0,"DemandMax":2},"""
                    + """{"Length":4,"Height":5,"Demand":1,"DemandMax":9},"""
                    + """{"Length":2,"Height":9,"Demand":1}]}""",
                Counted
            },
            {
                "json",
                """{"width":10,"items":[{"width":7,"height":3,"quantity":2},"""
                    + """{"width":4,"height":5},{"width":2,"height":9}]}""",
                Counted
            },
        };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Each_layout_is_told_from_its_content_however_it_is_saved(string format, string text, string sizes)
    {
        Read(text, new ReadOptions { Format = format }).Sizes().ShouldBe(sizes);
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
        ];
        string[] forms =
        [
            text,
            text.Replace("\n", "\r\n"),
            text.Replace('\n', '\r'),
            text.Replace(' ', '\t'),
            $"\n {text.Replace("\n", "  \n\n")}",
            text.TrimEnd(),
        ];
        foreach (var encoding in encodings)
        {
            foreach (var form in forms)
            {
                var file = Read([.. encoding.Preamble, .. encoding.GetBytes(form)]);
                (file.Format, file.Sizes()).ShouldBe((format, sizes));
            }
        }
    }

    [Fact]
    public void A_file_with_two_readings_names_both_and_the_option_that_decides()
    {
        const string Text = "2\n10 12\n1 7 7\n2 4 8\n";
        Fault(Text)
            .ShouldSatisfyAllConditions(
                fault => fault.ShouldContain("--format bologna"),
                fault => fault.ShouldContain("--format orlib")
            );
        Read(Text, new ReadOptions { Format = "bologna" }).Sizes().ShouldBe("10: 7x7 4x8");
        Read(Text, new ReadOptions { Format = "orlib" }).Sizes().ShouldBe("12: 7x1 4x2");
    }

    [Theory]
    [InlineData("esicup", "40 10\n3\n3 7 2\n5 4 1\n9 2 1\n")]
    [InlineData("esicup", "3 40 10\n11 3 7 2\n12 5 4 1\n13 9 2 1\n")]
    [InlineData("esicup", "10\n40\n3\n7 3 11 2\n4 5 12 1\n2 9 13 1\n")]
    [InlineData("w-n-wh", "10 40\n3\n7 3 2\n4 5 1\n2 9 1\n")]
    [InlineData("w-rows", "10\n7 3 2\n4 5 1\n2 9 1\n")]
    public void A_layout_that_its_header_does_not_show_is_read_by_the_name_that_the_refusal_gives(
        string format,
        string text
    )
    {
        Fault(text).ShouldContain($"--format {format}");
        Read(text, new ReadOptions { Format = format }).Sizes().ShouldBe(Counted);
    }

    [Fact]
    public void A_width_followed_by_rows_is_read_if_it_can_be_nothing_else() =>
        Read("10\n2 9\n7 3\n4 5\n").Sizes().ShouldBe("10: 2x9 7x3 4x5");

    [Theory]
    [InlineData("[[7,3],[4,5],[2,9]]")]
    [InlineData("""[{"width":7,"height":3},{"width":4,"height":5},{"name":"C","width":2,"length":9}]""")]
    public void A_bare_array_gives_the_items(string text) =>
        Read(text, new ReadOptions { Width = 10 }).Sizes().ShouldBe(Single);

    [Theory]
    [InlineData("""{"width":10,"items":[{"width":7,"height":3,"quantiy":2}]}""", "no field 'quantiy'")]
    [InlineData("""{"width":10,"items":[[7,3,2]]}""", "3 numbers")]
    [InlineData("w = 10; n = 3; dims = [| 7, 3 | 4, 5 |];", "says 3 items, but 2 are given")]
    [InlineData("w = 10; n = 3\n4; dims = [| 7, 3 | 4, 5 |];", "says 3 4 items, but 2 are given")]
    [InlineData("w = 10; x = [7]; y = [3]; z = [2];", "the array 'z'")]
    public void A_field_that_may_change_the_items_is_not_passed_over(string text, string cause) =>
        Fault(text).ShouldContain(cause);

    [Fact]
    public void A_file_with_many_instances_lists_them_and_takes_a_selector()
    {
        const string Text = "2\n2\n40 10\n3 7 0 2 11\n5 4 0 1 12\n3\n30 12\n9 2 0 1 13\n8 3 0 1 13\n7 4 0 1 13\n";
        Fault(Text).ShouldContain("2 = file-2 (3 rows, W 12)");
        Read(Text, new ReadOptions { Select = "2" }).Sizes().ShouldBe("12: 2x9 3x8 4x7");
        Read(Text, new ReadOptions { Select = "file-1" }).Sizes().ShouldBe("10: 7x3*2 4x5");
        Fault(Text, new ReadOptions { Select = "3" }).ShouldContain("no instance '3'");
    }

    [Fact]
    public void Packingsolvers_items_take_their_width_from_the_bins_beside_them()
    {
        using var files = new Workspace();
        files.Write("a_bins.csv", "ID,WIDTH,HEIGHT\n0,10,40\n");
        var items = files.Write("a_items.csv", "ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,7,3,2,1\n1,4,5,1,0\n");
        var file = InstanceFile.Read(items);
        (file.Format, file.Sizes()).ShouldBe(("packingsolver", "10: 7x3*2 4x5r"));
    }

    [Fact]
    public void What_is_written_in_any_format_reads_back_as_the_same_copies() =>
        Gen.Select(Samples.Medium(rotate: false), Gen.OneOf(InstanceReader.Formats), Gen.Int[0, 3])
            .ForAll(600, sample =>
            {
                var (instance, format, decimals) = sample;
                var file = new InstanceFile(instance) { Units = new Units(decimals, 0, 0) };
                var text = new InstanceWriter(file).Text(format);
                var factor = format == "packingsolver" ? new PackingSolverScale(file.Instance, file.Units).Factor : 1;
                var width = factor * file.Units.Extent(file.Instance.Width);
                var options = new ReadOptions
                {
                    Width = format is "cutlist" or "packingsolver" ? width : null,
                    Format = format == "ins2d" ? null : format,
                };
                var back = Read(text, options);
                Copies(back, 1).ShouldBe(Copies(file, factor), text);
                back.Units.Extent(back.Instance.Width).ShouldBe(width);

                static IEnumerable<(decimal, decimal)> Copies(InstanceFile of, decimal factor) =>
                    from item in of.Instance.Items
                    from copy in Enumerable.Range(0, item.Quantity)
                    select (factor * of.Units.Size(item.Width), factor * of.Units.Size(item.Height));
            });
}
