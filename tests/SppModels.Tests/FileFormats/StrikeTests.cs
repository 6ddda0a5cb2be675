using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;
using static SppModels.Tests.Workbooks;

namespace SppModels.Tests.FileFormats;

/// <summary>Parts that a workbook shows as crossed off or corrected, other than by the font of a size's cell.</summary>
public sealed class StrikeTests
{
    private const string ByRule = "may be struck through by a conditional format";

    /// <summary>Both are made by <c>struck.py</c> beside them. Each sheet has the usual job.</summary>
    private static readonly string[] BothForms = ["struck.xlsx", "struck.xls"];

    [Theory]
    [InlineData("Corrected size", "B3 under 'Length' is partly struck through")]
    [InlineData("Struck label", "A3 under 'Part' is struck through")]
    [InlineData("Striking rule", ByRule)]
    public void A_part_that_is_shown_as_struck_through_stops_the_run(string sheet, string cause)
    {
        foreach (var file in BothForms)
            FaultOf(BytesOf(file), Roll with { Select = sheet }).ShouldContain(cause, customMessage: file);
    }

    [Theory]
    [InlineData("Corrected label")]
    [InlineData("Bold unit")]
    [InlineData("Bold rule")]
    public void Other_fonts_and_a_corrected_label_change_no_part(string sheet)
    {
        foreach (var file in BothForms)
            Read(BytesOf(file), Roll with { Select = sheet }).Sizes().ShouldBe(Job, file);
    }

    [Theory]
    [InlineData("A2:E9", "$E2=\"Done\"", "A3")]
    [InlineData("A2:E9", "$E2<>\"\"", "A3")]
    [InlineData("A2:E9", "$E2=0", "A2")]
    [InlineData("A2:E9", "$E2", "A3")]
    [InlineData("A1:E1048576", "$D1=7", "A3")]
    [InlineData("A2:XFD9", "$D2=7", "A3")]
    [InlineData("D3:D9", "$E3=\"done\"", "D3")]
    [InlineData("A2:E9", "$E3=\"sold\"", "A2")] // Not understood, as it tests another row.
    [InlineData("A2:E9", "LEN($E2)>9", "A2")]
    public void A_condition_that_holds_or_is_not_understood_names_the_cell(string range, string formula, string cell)
    {
        var fault = FaultOf(CheckList(range, formula));
        fault.ShouldContain($"the cell {cell} under");
        fault.ShouldContain(ByRule);
    }

    [Theory]
    [InlineData("A2:E9", "$E2=\"sold\"")]
    [InlineData("A2:E9", "$F2")]
    [InlineData("A2:E9", "$D2=0")]
    [InlineData("A2:E2", "$E2=\"done\"")]
    [InlineData("E2:E9", "LEN($E2)>0")]
    public void A_condition_that_strikes_no_part_changes_nothing(string range, string formula) =>
        Read(CheckList(range, formula), Roll).Sizes().ShouldBe(Job);

    [Fact]
    public void A_row_that_a_condition_strikes_through_may_be_left_out_by_its_quantity()
    {
        var bytes = Edited(sheet =>
        {
            sheet.Cell("D2").Value = 0;
            sheet.Range("D2:D9").AddConditionalFormat().WhenEquals(0).Font.Strikethrough = true;
        });
        Read(bytes, Roll).Sizes().ShouldBe("2000: 280x520*7");
    }

    /// <summary>The usual job, of which the second row is done.</summary>
    private static byte[] CheckList(string range, string formula) =>
        Edited(sheet =>
        {
            sheet.Cell("E1").Value = "Status";
            sheet.Cell("E3").Value = "done";
            sheet.Range(range).AddConditionalFormat().WhenIsTrue($"={formula}").Font.Strikethrough = true;
        });
}
