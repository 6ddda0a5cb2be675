using System.IO.Compression;
using ClosedXML.Excel;
using SppModels.Formats;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;
using static SppModels.Tests.Workbooks;

namespace SppModels.Tests.FileFormats;

public sealed class WorkbookTests
{
    /// <summary>Made by <c>parts-xls.py</c> beside it.</summary>
    public static byte[] Xls => BytesOf("parts.xls");

    /// <summary>Made by <c>marked-xls.py</c>. Each sheet has the usual job and one more row.</summary>
    public static byte[] MarkedXls => BytesOf("marked.xls");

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

    [Fact]
    public void An_xls_formula_with_no_saved_value_is_refused_unless_it_is_a_total()
    {
        FaultOf(Xls, Roll with { Select = "Unsaved" }).ShouldContain("D2 under 'Qty' is a formula with no saved value");
        Read(Xls, InMillimetres with { Select = "Unsaved total" }).Sizes().ShouldBe(Job);
    }

    [Theory]
    [InlineData("030000000000FFFF 0000 00000000", "A1 B1")]
    [InlineData("0000000000000000 0300 00000000", "A1 B1")] // The number 0, as a script saves it.
    [InlineData("030000000000FFFF 0000 062000FC", "")] // An empty text that Excel computed.
    [InlineData("0000000000000000 0000 062000FC", "")] // A 0 that Excel computed.
    [InlineData("0000000000001C40 0000 00000000", "")] // The number 7.
    public void One_computed_xls_formula_shows_that_the_others_empty_texts_are_meant(string value, string unsaved)
    {
        XlsRecord[] sheet =
        [
            Record(XlsType.Formula, "0000 0000 0000 030000000000FFFF 0000 00000000"),
            Record(XlsType.Formula, $"0000 0100 0000 {value}"),
        ];
        string.Join(' ', new XlsUnsaved([sheet]).In(sheet)).ShouldBe(unsaved);
    }

    [Theory]
    [InlineData("Struck row", "4 under")]
    [InlineData("Struck number", "D4 under 'Qty'")]
    [InlineData("Struck fraction", "C4 under 'Width'")]
    [InlineData("Struck text", "B4 under 'Length'")]
    [InlineData("Struck formula", "D4 under 'Qty'")]
    public void A_part_that_is_struck_through_in_an_xls_workbook_is_not_guessed(string sheet, string cell)
    {
        var fault = FaultOf(MarkedXls, Roll with { Select = sheet });
        fault.ShouldContain(cell);
        fault.ShouldContain("is struck through");
    }

    [Theory]
    [InlineData("Filled sums", Job)]
    [InlineData("Single sums", Job)]
    [InlineData("No sums", Job + " 800x1250*7")]
    public void In_an_xls_workbook_only_sums_of_columns_make_a_total(string sheet, string sizes) =>
        Read(MarkedXls, Roll with { Select = sheet }).Sizes().ShouldBe(sizes);

    [Theory]
    [InlineData("2D FEFF FFFF 00C0 00C0 1910 0000", "B4 C4")] // The two rows above, in the cell's own column.
    [InlineData("2D 0000 0000 FEC0 FFC0 1910 0000", "")] // The two columns to the left.
    [InlineData("2D 0000 0000 0080 00C0 1910 0000", "")] // From column A to the cell's own.
    public void A_shared_formula_of_an_xls_workbook_holds_for_each_of_its_cells(string tokens, string sums)
    {
        const string SharedWithB4 = "0000 0000000000000000 0800 00000000 0500 01 0300 0100";
        XlsRecord[] sheet =
        [
            Record(XlsType.Formula, $"0300 0100 {SharedWithB4}"),
            Record(XlsType.SharedFormula, $"0300 0300 01 02 00 02 0D00 {tokens}"),
            Record(XlsType.Formula, $"0300 0200 {SharedWithB4}"),
        ];
        string.Join(' ', XlsSums.In(sheet)).ShouldBe(sums);
    }

    private static XlsRecord Record(XlsType type, string hex) =>
        new(type, Convert.FromHexString(string.Concat(hex.Split(' '))));

    [Theory]
    [InlineData("0.000,\\ \"m\"")]
    [InlineData("0.000,")]
    [InlineData("#,##0.0,\"m\"")]
    public void A_format_that_divides_by_a_thousand_gives_the_number_that_it_shows(string format)
    {
        var bytes = Edited(sheet => sheet.Range("B2:C3").Style.NumberFormat.Format = format);
        Read(bytes, Roll with { Unit = "m" }).Sizes().ShouldBe("2000: 0.35x0.9*4 0.28x0.52*7");
    }

    [Fact]
    public void A_format_that_writes_a_point_of_its_own_before_a_unit_is_refused() =>
        FaultOf(Edited(sheet => sheet.Range("B2:C3").Style.NumberFormat.Format = "0\\.000\" m\""))
            .ShouldContain("format");

    [Theory]
    [InlineData("0.0")]
    [InlineData("0.1")]
    public void A_row_too_low_to_be_seen_is_hidden(string height)
    {
        var file = Read(Rewritten(xml => xml.Replace("row r=\"3\"", $"row r=\"3\" ht=\"{height}\"")), Roll);
        file.Sizes().ShouldBe("2000: 350x900*4");
        file.Caveats.ShouldHaveSingleItem().ShouldContain("hidden");
    }

    [Fact]
    public void An_escaped_line_feed_parts_the_words_of_a_heading() =>
        Read(Rewritten(xml => xml.Replace(">Width<", ">Width_x000a_(cm)<")), Roll).Units.Name.ShouldBe("cm");

    [Fact]
    public void The_list_of_sheets_may_have_another_name() =>
        Read(Rewritten(xml => xml.Replace("workbook.xml", "workbook2.xml")), Roll).Sizes().ShouldBe(Job);

    [Fact]
    public void Xml_that_is_nested_too_deeply_is_refused()
    {
        var nest = string.Concat(Enumerable.Repeat("<a>", 100_000).Concat(Enumerable.Repeat("</a>", 100_000)));
        FaultOf(Rewritten(xml => xml.Replace(">Door<", $">{nest}<"))).ShouldContain("limit of 100 levels");
    }

    [Fact]
    public void The_limit_on_cells_is_for_all_sheets_together()
    {
        var bytes = Edited(sheet =>
        {
            foreach (var other in new[] { sheet.Workbook.AddWorksheet("B"), sheet.Workbook.AddWorksheet("C") })
                other.Range("XFD1:XFD400").Value = 1;
        });
        FaultOf(bytes).ShouldContain("up to 'C' pass the limit");
    }

    [Theory]
    [InlineData("protected.xls")]
    [InlineData("protected-old.xls")]
    public void An_xls_workbook_whose_structure_is_protected_reads_as_it_did_before(string name)
    {
        foreach (var sheet in Enumerable.Range(1, 4))
            Outcome(name, sheet).ShouldBe(Outcome("struck.xls", sheet));
        FaultOf(BytesOf("password.xls")).ShouldContain("has a password");

        static string Outcome(string name, int sheet)
        {
            var sizes = "";
            var fault = Xunit.Record.Exception(() =>
                sizes = Read(BytesOf(name), Roll with { Select = $"{sheet}" }).Sizes()
            );
            return fault?.Message ?? sizes;
        }
    }

    /// <summary>The usual job, with a change to the name and the text of each of the archive's files.</summary>
    private static byte[] Rewritten(Func<string, string> change)
    {
        using var original = new ZipArchive(new MemoryStream(Edited(_ => { })));
        using var bytes = new MemoryStream();
        using (var changed = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in original.Entries)
            {
                using var text = new StreamReader(entry.Open());
                using var copy = new StreamWriter(changed.CreateEntry(change(entry.FullName)).Open());
                copy.Write(change(text.ReadToEnd()));
            }
        }
        return bytes.ToArray();
    }
}
