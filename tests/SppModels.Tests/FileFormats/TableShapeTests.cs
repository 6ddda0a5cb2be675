using CsCheck;
using SppModels.Formats;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.FileFormats;

/// <summary>Finding the table and its parts in a text.</summary>
public sealed class TableShapeTests
{
    private const string Header = "Part,Length,Width,Qty";

    public static TheoryData<string> Shapes =>
        [
            "Part        Length (mm)   Width (mm)   Qty\n"
                + "Left door   900           350          4\nShelf   520   280   7",
            "Part  Length  Width  Qty  Notes\nDoor  900     350    4    sand it\nShelf 520     280    7\n",
            "| Part | Length | Width | Qty |\n|:--|--:|--:|--:|\n"
                + "| Door | 900 | 350 | 4 |\n| **Shelf** | 520 | 280 | 7 |",
            "Part,Size,,Qty\n,Length,Width,\nDoor,900,350,4\nShelf,520,280,7\n",
            ",Finished,,Cut,,\nPart,Length,Width,Length,Width,Qty\nDoor,890,340,900,350,4\nShelf,510,270,520,280,7\n",
            $"{Header}\n,cm,cm,\nDoor,90,35,4\nShelf,52,28,7\n",
            $"All sizes in cm\n{Header}\nDoor,90,35,4\nShelf,52,28,7\n",
            "Part,Length (cms),Width,Qty\nDoor,90,35,4\nShelf,52,28,7\n",
            $"{Header}\nDoor,900,350,4\nShelf,520,280,7\n,0,0,0\n,0,0,0\n",
            $"{Header}\nDoor,900,350,4\n{Header}\nShelf,520,280,7\n",
            $"{Header}\nDoor,900,350,4 pcs\nShelf,520,280,x7\n",
            $"{Header}\nDoor,899.9999999999999,350.00000000000006,4\nShelf,520,280,7\n",
            "Design,Size,Qty\nDoor,350 x 900,4\nShelf,280×520,7\n",
            "Part;Size (L x W x T);Qty\nDoor;90 x 35 x 1,8 cm;4\nShelf;52 x 28 x 1,8 cm;7\n",
            "4 @ 350 x 900\n7 @ 280 x 520\n",
            "Hall cupboard\n- Door: 35x90 cm (4)\n- Shelf: 28 x 52 cm, 7 pcs\n",
        ];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_table_is_read_as_it_comes(string text) => Read(text, InMillimetres).Sizes().ShouldBe(Job);

    [Theory]
    [InlineData("Total,1420,630,11")]
    [InlineData("Totale,1420,630,11")]
    [InlineData("Total parts,1420,630,11")]
    [InlineData(",1420,630,11")]
    [InlineData(",7240,3360,11")]
    [InlineData(",,,11")]
    [InlineData("Yht,,,11")]
    public void A_totals_row_is_known_by_its_label_or_its_arithmetic(string row)
    {
        var file = Read(Under(Header) + row, Roll);
        file.Sizes().ShouldBe(Job);
        file.Notes.ShouldContain("Left out as a total: line 4.");
    }

    [Fact]
    public void A_row_of_sums_with_a_label_of_its_own_is_not_guessed() =>
        Fault(Under(Header) + "Yht,1420,630,11", Roll).ShouldContain("has the sums of the 2 rows above it");

    [Fact]
    public void No_part_of_a_plain_list_is_dropped_as_a_total() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[1, 4], Gen.Int[1, 3])
            .List[2, 4]
            .ForAll(3000, rows =>
            {
                var lines = rows.Select((row, index) => $"P{index},{row.Item1},{row.Item2},{row.Item3}");
                try
                {
                    Read($"{Header}\n{string.Join('\n', lines)}", Roll).Instance.Items.Count.ShouldBe(rows.Count);
                }
                catch (InputException fault)
                {
                    fault.Message.ShouldContain("has the sums");
                }
            });

    [Theory]
    [InlineData("600 x 400 x 2\n800 x 300 x 3\n", "2000: 600x400*2 800x300*3")]
    [InlineData("100x600\n700x100\n", "2000: 100x600 700x100")]
    [InlineData("2 @ 24\" x 36\"\n1 @ 11 1/2\" x 3'\n", "2000: 24x36*2 11.5x36")]
    [InlineData("Part,Length,Width\nA,1.5 yd,20 in\n", "2000: 20x54")]
    public void Sizes_are_read_as_they_are_typed(string text, string sizes) => Read(text, Roll).Sizes().ShouldBe(sizes);

    [Fact]
    public void A_third_number_that_may_be_a_thickness_is_not_guessed()
    {
        const string Text = "350 x 900 x 4\n280 x 520 x 7\n";
        Fault(Text, Roll).ShouldContain("--columns quantity=3");
        Read(Text, WithColumns("quantity=3")).Sizes().ShouldBe(Job);
    }

    [Theory]
    [InlineData("Door 350 x 900, 4 or 5\n", "not clear what each number")]
    [InlineData("two door cabinet 350 x 900\n", "not clear what each number")]
    [InlineData("Sheet 1220 x 2440\nDoor 350 x 900\n", "may be the stock")]
    [InlineData("Door 350 x 900\nShelf 280 520\n", "has numbers but no size")]
    public void Every_number_of_a_free_list_must_be_accounted_for(string text, string cause) =>
        Fault(text, Roll).ShouldContain(cause);

    [Fact]
    public void Excess_decimals_are_rounded_on_request_with_parts_up_and_the_strip_down()
    {
        const string Text = "width,length\n333.33333333,66.66666666\n";
        var strip = new ReadOptions { Width = 1219.19999999m };
        Fault(Text, strip).ShouldContain("--round");
        var file = Read(Text, strip with { Round = true });
        file.Sizes().ShouldBe("1219.19: 333.34x66.67");
        file.Notes.ShouldContain(note => note.StartsWith("Rounded 3 sizes"));
    }
}
