using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.FileFormats;

/// <summary>Lists among titles and sentences, as in an e-mail.</summary>
public sealed class ProseTests
{
    private const string Parts = "4 @ 350 x 900\n7 @ 280 x 520\n";

    [Theory]
    [InlineData("• 4 portes : L 350 x H 900\n• 7 tablettes du bas : 280 x 520")]
    [InlineData("n. 4 ante 350x900\nn. 7 ripiani 280x520")]
    [InlineData("- doors, 350 x 900, cut 4\n- shelves 280 x 520 - cut 7 (mitred 45°)")]
    [InlineData("[01/02/2025, 10:15:00] A: 4 @ 350x900\n[01/02/2025, 10:15:30] A: 7 @ 280x520")]
    [InlineData(
        $"Date: Tue, 4 Feb 2025 10:15\n\nFor the 2 units in flat 3:\n{Parts}\nPaid £20 on 1/2/25\n01234 567890"
    )]
    [InlineData($"sizes in mm\n{Parts}")]
    [InlineData("(W x L x T in mm)\n4x Door 350 x 900 x 18\n7x Shelf 280 x 520 x 18")]
    [InlineData("(L x B x D in mm)\n4x Seite 900 x 350 x 18\n7x Boden 520 x 280 x 18")]
    [InlineData("Clear glass, sizes in mm\n\nPane  Qty  Width  Height\nDoor  4    350    900\nTop   7    280    520")]
    public void A_list_is_read_among_other_text(string text) => Read(text, Roll).Sizes().ShouldBe(Job);

    [Fact]
    public void A_square_needs_one_side() =>
        Read("(4) 3\" x 9\" strips\n(7) 5\" squares", Roll).Sizes().ShouldBe("2000: 3x9*4 5x5*7");

    [Theory]
    [InlineData($"2 x A1\n{Parts}", "has numbers but no size")]
    [InlineData($"{Parts}3 pcs same again", "has numbers but no size")]
    [InlineData($"{Parts}\nThey are for the 8 x 6 shed.", "may be a remark")]
    [InlineData($"Bookcase 900 x 1800\n{Parts}", "may be a remark")]
    [InlineData("1 Door 350 x 900\n2 Shelf 280 x 520", "may count the lines or the copies")]
    [InlineData("600 base unit: 720 x 560", "not clear what each number")]
    [InlineData("Outer\n4 @ 350 x 900\nLining\n7 @ 280 x 520", "2 sections")]
    [InlineData("Part,Length,Width,Qty\nDoor,900,350,4\nFitting,,,1", "has copies but no sizes")]
    [InlineData(",Door,Shelf\nWidth,350,280\nLength,900,520\nQty,4,7", "run down the first column")]
    [InlineData("Part,Length,Width,Qty per unit,Total qty\nDoor,900,350,2,4", "both 'Total qty' and 'Qty per unit'")]
    [InlineData("Part,X dim,Y dim\nDoor,350,900\nShelf,280,520", "width=2,length=3")]
    [InlineData("Osa,Leveys,Pituus,,Levy,2500,1250\nA,350,900,,,,\nB,280,520,,,,", "width=2,length=3")]
    public void Text_that_could_change_the_parts_stops_the_run(string text, string cause) =>
        Fault(text, Roll).ShouldContain(cause);

    [Fact]
    public void Tables_with_equal_headings_can_be_joined()
    {
        const string Header = "Part,Length,Width,Qty";
        const string Text = $"Upper\n{Header}\nDoor,900,350,4\n\nLower\n{Header}\nShelf,520,280,7\n";
        Fault(Text, Roll).ShouldContain("--columns material=none joins them");
        Read(Text, WithColumns("material=none")).Sizes().ShouldBe(Job);
    }

    [Fact]
    public void A_strip_width_with_a_unit_is_converted_and_needs_sizes_with_one()
    {
        var inMetres = Roll with { Width = 2, WidthUnit = "m" };
        Read(Under("Part,Length (mm),Width (mm),Qty"), inMetres).Sizes().ShouldBe(Job);
        Fault(Parts, inMetres).ShouldContain("the sizes have no unit");
    }
}
