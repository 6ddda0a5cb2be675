using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using SppModels.Formats;
using static SppModels.Tests.Files;

namespace SppModels.Tests.FileFormats;

public sealed class CutListTests
{
    private const string Clean = "2000: 412.5x1840*2 300x600";

    private static readonly ReadOptions Roll = new() { Width = 2000 };

    [Theory]
    [InlineData("label,width,height,qty\nA,412.5,1840,2\nB,300,600,1\n")]
    [InlineData("QTY , Length , WIDTH , Name\n2 , 1840 , 412.5 , A\n1 , 600 , 300 , B")]
    [InlineData("label;width;height;count\r\nA;412,5;1840;2\r\nB;300;600;1\r\n")]
    [InlineData("label\twidth\theight\tcopies\nA\t412,5\t1.840\t2\nB\t300\t600\t1\n")]
    [InlineData("label,width,height,demand\nA,412.5,\"1,840\",2\nB,300,600,1\n")]
    [InlineData("label,width,height,qty\nA,\"412,5\",1 840,2\nB,300,600,1\n")]
    [InlineData(
        "Kitchen, second draft\n\nlabel,width,height,qty,price\n"
            + ",,,,\nA,412.5,1840,2,9.99\n\nB,300,600,1,5\nTotal,,,3,\n"
    )]
    [InlineData("sep=;\npart name;width (mm);length (mm);height (mm);quantity\nA;412.5;1840;18;2\nB;300;600;18;1\n")]
    [InlineData(
        "Designation;Quantity;Length - raw;Width - raw;Length;Width;Description\n"
            + "A;2;1840 mm;412,5 mm;1830 mm;402,5 mm;\"two\nlines\"\n"
            + "B;1;600 mm;300 mm;590 mm;290 mm;\n"
    )]
    [InlineData(
        "Length,Width,Qty,Material,Label,Enabled,Grain direction\n"
            + "1840,412.5,2,Oak,A,true,\n5,5,1,Oak,C,false,\n600,300,1,Oak,B,true,\n"
    )]
    [InlineData("Nom;Longueur;Largeur;Nb\nA;1840;412,5;2\nB;600;300;1\n")]
    [InlineData("Name,Length,Width,Amount,Unit\nA,1840,412.5,2,mm\nB,600,300,1,mm\n")]
    [InlineData("label  width  height  qty\nA      412.5  1840    2\nB      300    600     1\n")]
    public void A_list_as_people_save_it_gives_the_clean_lists_items(string text)
    {
        var file = Read(text, Roll);
        file.Sizes().ShouldBe(Clean);
        file.Instance.Items.Select(item => item.Label).ShouldBe(["A", "B"]);
    }

    [Theory]
    [InlineData("utf-8", null)]
    [InlineData("utf-16", null)]
    [InlineData("windows-1252", null)]
    [InlineData("windows-1250", "windows-1250")]
    public void Labels_survive_each_encoding(string encoding, string? named)
    {
        var codec = CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        var label = named is null ? "Tür" : "Dvířka";
        byte[] bytes = [.. codec.Preamble, .. codec.GetBytes($"label;width;height\n{label};3;4\n")];
        var file = Read(bytes, Roll with { Encoding = named });
        file.Instance.Items[0].Label.ShouldBe(label);
    }

    [Theory]
    [InlineData("12 3/8", "12.375")]
    [InlineData("12-3/8 in", "12.375")]
    [InlineData("12⅜\"", "12.375")]
    [InlineData("3/4", "0.75")]
    [InlineData("¼", "0.25")]
    [InlineData("¾", "0.75")]
    [InlineData("⅛", "0.125")]
    [InlineData("⅝", "0.625")]
    [InlineData("⅞", "0.875")]
    [InlineData("2' 6½\"", "30.5")]
    public void Fractional_inches_are_exact(string cell, string inches) =>
        Read($"width (in);length (in)\n{cell};5\n", Roll).Sizes().ShouldBe($"2000: {inches}x5");

    [Theory]
    [InlineData("width,height\n\"1,250\",300\n", "file:2", "--decimal")]
    [InlineData("width,height\n412,5,300\n", "file:2", "decimal comma")]
    [InlineData("width;height\n30 cm;300 mm\n", "file:2", "--unit")]
    [InlineData("width,height,unit\n30,30,cm\n300,300,mm\n", "file:3", "--unit")]
    [InlineData("width,height\n3,4\n3,1.333333\n", "file:1", "round the sizes on line 3")]
    [InlineData("width,height,material\n3,4,Oak\n3,4,Ash\n", "file:3", "--material")]
    [InlineData("width,length,height\n300,400,18\n300,400,6\n", "file:3", "--thickness")]
    [InlineData("width,height,qty\n3,4,2.5\n", "file:2", "whole number")]
    [InlineData("width,height,qty\n3,4,1000000000000\n", "file:2", "1,000,000")]
    [InlineData("width,height\n3,0.1234567\n", "file:2", "6 decimal places")]
    [InlineData("width,height\n3,1000000001\n", "file:2", "1,000,000,000")]
    [InlineData("width,height\n3,\n", "file:2", "missing")]
    [InlineData("width,height,rotate\n3,4,maybe\n", "file:2", "yes or no")]
    [InlineData("label,width,height\n\"A,3,4\nB,3,4\n", "file:2", "quote")]
    [InlineData("width,Width,height\n3,4,5\n", "file:1", "mean the same")]
    public void What_is_doubtful_or_wrong_gets_its_line_and_its_cause(string text, string place, string cause)
    {
        Fault(text, Roll).ShouldStartWith(place);
        Fault(text, Roll).ShouldContain(cause);
    }

    [Fact]
    public void The_options_that_messages_name_do_decide()
    {
        Read("width,height\n\"1,250\",300\n", Roll with { DecimalMark = '.' }).Sizes().ShouldBe("2000: 1250x300");
        Read("width,height\n\"1,250\",300\n", Roll with { DecimalMark = ',' }).Sizes().ShouldBe("2000: 1.25x300");
        Read("width;height\n30 cm;2 in\n", Roll with { Unit = "mm" }).Sizes().ShouldBe("2000: 300x50.8");
        Read("width,height,material\n3,4,Oak\n5,6,Ash\n", Roll with { Material = "ash" }).Sizes().ShouldBe("2000: 5x6");
        Read("width,length,height\n3,4,18\n5,6,6\n", Roll with { Thickness = "6" }).Sizes().ShouldBe("2000: 5x6");
        Fault("width,height\n3,4\n").ShouldContain("--width");
    }

    [Theory]
    [InlineData(false, "2000: 3x4r 5x6 7x8")]
    [InlineData(true, "2000: 3x4r 5x6 7x8r")]
    public void A_row_that_says_whether_it_may_turn_overrules_the_option(bool rotate, string sizes) =>
        Read("width,height,rotate\n3,4,yes\n5,6,no\n7,8,\n", Roll with { Rotate = rotate }).Sizes().ShouldBe(sizes);

    [Fact]
    public void No_part_is_turned_against_a_column_that_may_forbid_it()
    {
        Read("Länge;Breite;Maserung\n4;3;längs\n6;5;keine\n", Roll with { Rotate = true })
            .Sizes()
            .ShouldBe("2000: 3x4 5x6r");
        Read("length,width,rotation allowed\n4,3,no\n", Roll with { Rotate = true }).Sizes().ShouldBe("2000: 3x4");
        Fault("length,width,rotation locked\n4,3,yes\n", Roll with { Rotate = true })
            .ShouldContain("'rotation locked'");
    }

    [Fact]
    public void Rows_of_other_stock_are_named_when_left_out() =>
        Read("width,height,material\n5,6,\n3,4,Oak\n7,8,Ash\n", Roll with { Material = "Oak" })
            .Notes.ShouldContain("Left out by ReadOptions.Material: '' (1 row with an empty cell), 'Ash' (1 row).");

    [Fact]
    public void A_workbook_reads_like_its_csv_and_its_sheets_are_instances()
    {
        XLCellValue[][] notes =
        [
            ["Nothing here"],
        ];
        XLCellValue[][] oak =
        [
            ["Order 12"],
            [],
            ["Label", "Width", "Length", "Qty"],
            ["A", 412.5, "1840 mm", 2],
            ["B", (0.1 + 0.2) * 1000, 600, 1],
        ];
        XLCellValue[][] ash =
        [
            ["width", "height"],
            [1.125, 2],
        ];
        var bytes = Workbook(("Notes", notes), ("Oak", oak), ("Ash", ash));
        Should.Throw<InputException>(() => Read(bytes, Roll)).Message.ShouldContain("1 = Oak, 2 = Ash");
        Read(bytes, Roll with { Select = "Oak", Unit = "mm" }).Sizes().ShouldBe(Clean);
        Read(bytes, Roll with { Select = "2" }).Sizes().ShouldBe("2000: 1.125x2");
    }

    [Fact]
    public void A_workbook_that_unpacks_beyond_the_limit_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/workbook.xml").Open())
            entry.Write(new byte[65 * 1024 * 1024]);
        Should.Throw<InputException>(() => Read(bytes.ToArray(), Roll)).Message.ShouldContain("64 MB");
    }
}
