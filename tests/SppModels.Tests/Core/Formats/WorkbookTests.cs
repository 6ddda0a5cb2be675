using ClosedXML.Excel;
using SppModels.Formats;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.Core.Formats;

public sealed class WorkbookTests
{
    /// <summary>Made by <c>parts-xls.py</c> beside it.</summary>
    public static byte[] Xls =>
        File.ReadAllBytes(Path.Combine(Workspace.Repository, "tests/SppModels.Tests/Core/Formats/parts.xls"));

    [Theory]
    [InlineData("D3", XLError.CellReference, "the cell D3 under 'Qty' is the error #REF!")]
    [InlineData("B2:D2", XLError.NoValueAvailable, "is the error #N/A")]
    public void An_error_cell_is_refused_by_name(string range, XLError error, string cause) =>
        FaultOf(Edited(sheet => sheet.Range(range).Value = error)).ShouldContain(cause);

    [Fact]
    public void A_formula_with_no_saved_value_is_refused_by_name() =>
        FaultOf(Edited(sheet => sheet.Cell("D2").FormulaA1 = "2+2"))
            .ShouldContain("the cell D2 under 'Qty' is a formula with no saved value");

    [Fact]
    public void A_part_that_is_struck_through_is_not_guessed() =>
        FaultOf(Edited(sheet => sheet.Range("A3:D3").Style.Font.Strikethrough = true)).ShouldContain("struck through");

    [Fact]
    public void A_size_that_became_a_date_is_no_number() =>
        FaultOf(Edited(sheet => sheet.Cell("B2").Value = new DateTime(2026, 3, 4)))
            .ShouldContain("the date 2026-03-04");

    [Fact]
    public void A_row_of_sum_formulas_is_a_total()
    {
        var bytes = Edited(sheet => sheet.Range("B4:D4").FormulaR1C1 = "SUM(R[-2]C:R[-1]C)");
        Read(bytes, Roll).Sizes().ShouldBe(Job);
    }

    [Fact]
    public void Hidden_rows_are_left_out_with_a_note()
    {
        var file = Read(Edited(sheet => sheet.Row(2).Hide()), Roll);
        file.Sizes().ShouldBe("2000: 280x520*7");
        file.Notes.ShouldContain("Left out as hidden or filtered out: line 2.");
    }

    [Theory]
    [InlineData("Material", "Oak")]
    [InlineData("Grain", "along")]
    public void A_merged_cell_applies_to_each_of_its_rows(string heading, string value)
    {
        var bytes = Edited(sheet =>
        {
            sheet.Cell("E1").Value = heading;
            sheet.Cell("E2").Value = value;
            sheet.Range("E2:E3").Merge();
        });
        var options = heading == "Grain" ? Roll with { Rotate = true } : Roll with { Material = value };
        Read(bytes, options).Sizes().ShouldBe(Job);
    }

    [Fact]
    public void A_cells_format_may_give_its_unit()
    {
        var bytes = Edited(sheet => sheet.Range("B2:C3").Style.NumberFormat.Format = "0.0\" cm\"");
        Read(bytes, Roll with { Unit = "m" }).Sizes().ShouldBe("2000: 3.5x9*4 2.8x5.2*7");
    }

    [Fact]
    public void An_xls_workbook_is_read_with_its_merged_cells_hidden_rows_formats_and_errors()
    {
        Read(Xls, InMillimetres with { Select = "Parts", Material = "Oak" }).Sizes().ShouldBe(Job);
        FaultOf(Xls, Roll with { Select = "Broken" }).ShouldContain("the cell D2 under 'Qty' is the error #REF!");
    }

    private static string FaultOf(byte[] bytes, ReadOptions? options = null) =>
        Should.Throw<InputException>(() => Read(bytes, options ?? Roll)).Message;

    /// <summary>The usual job in A1:D3, after a change.</summary>
    private static byte[] Edited(Action<IXLWorksheet> change)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Parts");
        object[][] rows =
        [
            ["Part", "Length", "Width", "Qty"],
            ["Door", 900, 350, 4],
            ["Shelf", 520, 280, 7],
        ];
        sheet.FirstCell().InsertData(rows);
        change(sheet);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}
