using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.FileFormats;

/// <summary>Whatever could change the parts stops the run, and the way out that the message gives does work.</summary>
public sealed class DoubtTests
{
    private const string Header = "Part,Length,Width,Qty";
    private const string OneOfEach = "2000: 350x900 280x520";

    [Theory]
    [InlineData("Kpl")]
    [InlineData("Number")]
    public void An_unclaimed_column_of_counts_may_be_the_quantity(string heading)
    {
        var text = Under($"Part,Length,Width,{heading}");
        Fault(text, Roll).ShouldContain($"--columns quantity={heading}");
        Read(text, WithColumns($"quantity={heading}")).Sizes().ShouldBe(Job);
        Read(text, WithColumns("quantity=none")).Sizes().ShouldBe(OneOfEach);
    }

    [Fact]
    public void A_running_number_is_no_quantity() =>
        Read("No.,Length,Width\n1,900,350\n2,520,280\n", Roll).Sizes().ShouldBe(OneOfEach);

    [Fact]
    public void A_sum_of_money_is_no_quantity() =>
        Read("Item,Length,Width,Nos,Rate,Amount\nDoor,900,350,4,10,40\nShelf,520,280,7,10,70\n", Roll)
            .Sizes()
            .ShouldBe(Job);

    [Theory]
    [InlineData("Pieces", "3", "2", "could give the copies", "quantity=Qty")]
    [InlineData("Sets", "3", "2", "may multiply the quantity", "ignore=Sets")]
    [InlineData("Allowance", "3", "0", "added to the sizes", "ignore=Allowance")]
    [InlineData("Fabric", "Linen", "Velvet", "2 materials under 'Fabric'", "material=none")]
    [InlineData("Colour", "red", "blue", "may separate materials", "ignore=Colour")]
    [InlineData("Laatu", "koivu", "tammi", "may separate materials", "ignore=Laatu")]
    [InlineData("Valmis", "yes", "no", "which rows to cut", "ignore=Valmis")]
    public void A_further_column_that_may_change_the_parts_is_named(
        string heading,
        string first,
        string second,
        string cause,
        string wayOut
    )
    {
        var text = $"{Header},{heading}\nDoor,900,350,4,{first}\nShelf,520,280,7,{second}\n";
        Fault(text, Roll).ShouldContain(cause);
        Fault(text, Roll).ShouldContain($"--columns {wayOut}");
        Read(text, WithColumns(wayOut)).Sizes().ShouldBe(Job);
    }

    [Theory]
    [InlineData("Notes", "paint twice", "for Ann")]
    [InlineData("Price", "12", "9")]
    [InlineData("Edge material", "oak", "pvc")]
    [InlineData("Room", "Hall", "Kitchen")]
    [InlineData("Laatu", "koivu", "koivu")]
    public void One_that_cannot_change_them_gets_a_note(string heading, string first, string second)
    {
        var file = Read($"{Header},{heading}\nDoor,900,350,4,{first}\nShelf,520,280,7,{second}\n", Roll);
        file.Sizes().ShouldBe(Job);
        file.Notes.ShouldContain(note => note.Contains($"Ignored: '{heading}'"));
    }

    [Fact]
    public void A_fixed_part_is_not_turned() =>
        Read($"{Header},Fixed\nDoor,900,350,4,yes\nShelf,520,280,7,no\n", Roll with { Rotate = true })
            .Sizes()
            .ShouldBe(Job + "r");

    [Fact]
    public void Of_three_sizes_the_third_must_clearly_be_the_thickness()
    {
        const string Sizes = "Part,Width,Height,Depth,Qty\n";
        Read(Sizes + "Door,350,900,18,4\nShelf,280,520,18,7\n", Roll).Sizes().ShouldBe(Job);
        const string Carcass = Sizes + "Side,18,900,350,4\nShelf,520,18,280,7\n";
        Fault(Carcass, Roll).ShouldContain("'Depth' is not clearly the thickness");
        Fault(Carcass, Roll with { Thickness = "18" }).ShouldContain("'Depth'");
    }

    [Fact]
    public void A_second_table_must_be_chosen_or_passed_over()
    {
        var text = $"Stock\n{Header}\nBoard,2800,1900,5\n\nParts\n{Under(Header)}";
        Fault(text, Roll).ShouldContain("--select and its number or name: 1 = Stock, 2 = Parts");
        Read(text, Roll with { Select = "Parts" }).Sizes().ShouldBe(Job);
    }

    [Fact]
    public void Rows_of_text_between_the_parts_may_separate_materials()
    {
        const string Text = $"{Header}\n19mm birch,,,\nDoor,900,350,4\n8mm MDF,,,\nShelf,520,280,7\n";
        Fault(Text, Roll).ShouldContain("'19mm birch' (1 row), '8mm MDF' (1 row)");
        Read(Text, Roll with { Material = "8mm mdf" }).Sizes().ShouldBe("2000: 280x520*7");
        Read(Text, WithColumns("material=none")).Sizes().ShouldBe(Job);
    }

    [Theory]
    [InlineData($"{Header},Notes\nDoor,1,900,350,4\nShelf,520,280,7\n", "'1,900' may be one number")]
    [InlineData($"{Header},Notes\nDoor,900,350,4,x\n520,280,7,2\n", "may have shifted")]
    [InlineData($"{Header}\nDoor,900,350,4\nShelf;520;280;7\n", "may be a part")]
    [InlineData($"{Header}\nDoor,900,350,4\n# Shelf,520,280,7\n", "may switch this part off")]
    [InlineData($"Make 3 sets\n{Header}\nDoor,900,350,4\n", "may multiply the quantities")]
    [InlineData($"{Header}\nDoor,900,350,#REF!\n", "is the error #REF!")]
    [InlineData("Part,Length (m),Width,Qty\nDoor,0.9,350,4\n", "'Width' has no unit")]
    public void A_row_that_may_not_mean_what_its_cells_say_is_refused(string text, string cause) =>
        Fault(text, Roll).ShouldContain(cause);

    [Fact]
    public void A_material_that_is_written_once_for_several_rows_is_not_guessed() =>
        Fault($"{Header},Material\nA,900,350,4,Oak\nB,520,280,7,\nC,90,70,1,Ash\n", Roll with { Material = "Oak" })
            .ShouldContain("file:3: this row has no material");

    [Fact]
    public void Choosing_a_material_says_how_much_is_left_for_other_runs() =>
        Read($"{Header},Material\nDoor,900,350,4,Oak\nShelf,520,280,7,Ash\n", Roll with { Material = "Oak" })
            .Notes.ShouldContain("Left for other runs: 1 of 2 rows, with 7 of 11 copies.");
}
