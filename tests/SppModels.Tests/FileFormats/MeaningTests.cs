using SppModels.Formats;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.FileFormats;

/// <summary>Lists that are easily taken for other parts than they mean.</summary>
public sealed class MeaningTests
{
    [Theory]
    [InlineData("Location;Glass size;Thickness\nPorch;450 x 950;4\nLanding;620 x 1100;4", "450x950 620x1100")]
    [InlineData("Room,Opening,Price\nPorch,450 x 950,40\nLanding,620 x 1100,55", "450x950 620x1100")]
    [InlineData("Room\tWindow size\tQty\nLobby\t28 x 64\t6\nOffice\t34 x 52\t3", "28x64*6 34x52*3")]
    [InlineData("Room    Pane      Qty\nLobby   28 x 64   6\nOffice  34 x 52   3", "28x64*6 34x52*3")]
    [InlineData("Part,Width,Height,Total Qty\nLid,350,500,6", "350x500*6")]
    [InlineData("Part,Width,Height,Pcs total\nLid,350,500,6", "350x500*6")]
    [InlineData("250 stickers 60 x 40\n500 business cards 85 x 55", "60x40*250 85x55*500")]
    [InlineData("- Two 5\" x 30\" (bands)\n- Eleven squares 18\" x 18\"\n- One 1/2\" x 3\"", "5x30*2 18x18*11 0.5x3")]
    [InlineData("6 @ 18 x .5\n2 @ .75 x 3", "18x0.5*6 0.75x3*2")]
    [InlineData("Part,Length,Width,Grain\nA,600,200,length\nB,500,100,Yes\nC,9,8,L", "200x600 100x500 8x9")]
    [InlineData("Part,Width,Height,Grain\nA,200,600,vertical", "200x600")]
    [InlineData("rectangles = [\n  (120, 45),\n  (60, 80.5),\n]", "120x45 60x80.5")]
    [InlineData("```csv\nWidth,Length\n3,4\n```", "3x4")]
    [InlineData("```json\n[[3, 4]]\n```", "3x4")]
    [InlineData("""{"items": {"door": {"width": 4, "height": 7}, "lid": [2, 5]}}""", "4x7 2x5")]
    [InlineData("""[{"width_mm": 300, "lengthMm": 450, "qty": 2, "_comment": "oak"}]""", "300x450*2")]
    [InlineData("""{"rotate": true, "items": [[3, 4], {"w": 1, "h": 2, "rotate": false}]}""", "3x4r 1x2")]
    [InlineData("""{"kerf_note": "3 mm", "weight": 9, "optimum": 4, "spacing": 0, "items": [[3, 4]]}""", "3x4")]
    [InlineData("Sizes are width x height\n2 @ 450 x 950\n3 @ 600 x 800", "450x950*2 600x800*3")]
    [InlineData("Fenster;Höhe/Breite;Stück\nA;450 x 950;2", "950x450*2")]
    [InlineData("Window,Drop by width,Qty\nA,450 x 950,2", "950x450*2")]
    [InlineData("Width,Length,Grain\n4,9,Lengthwise\n6,8,With grain\n1,2,Doesn't matter", "4x9 6x8 1x2r")]
    public void A_list_gives_the_parts_that_it_means(string text, string parts) =>
        Read(text, Roll).Sizes().ShouldBe($"2000: {parts}");

    [Theory]
    [InlineData("Sijainti,Koko,Paksuus\nKuisti,450 x 950,4\nAula,620 x 1100,4", "'Paksuus' may give the copies")]
    [InlineData("Room,Opening,Pane\nPorch,450 x 950,440 x 940", "mean the same")]
    [InlineData("Room,Size,Pane\nPorch,450 x 950,440 x 940", "'Pane' is a size too")]
    [InlineData("Room Pane Thickness\nPorch 450x950 4", "may be a header")]
    [InlineData("Part,Qty,Length,Size\nLeg,4,720,45x70", "'Length' is a size too")]
    [InlineData("Part,Qty,Section,Length\nLeg,4,45x70,720", "'Length' is a size too")]
    [InlineData("600 base doors 596 x 715", "not clear what each number")]
    [InlineData("Twenty labels 60 x 40", "not clear what each number")]
    [InlineData("zwei Türen 600 x 400", "not clear what each number")]
    [InlineData("Part,Length,Width,Grain\nFront,600,200,width", "would run across")]
    [InlineData("Part,Length,Width,Grain\nFront,600,200,cross grain", "would run across")]
    [InlineData("Teil;Länge;Breite;Maserung\nFront;600;200;quer", "would run across")]
    [InlineData("Part,Width,Height,Grain\nFront,600,200,H", "would run across")]
    [InlineData("Part,Length,Width,Grain\nSide,600,200,1\nFront,600,200,2", "differs from an earlier one")]
    [InlineData("""{"guilotine": true, "items": [[3, 4]]}""", "much like 'guillotine'")]
    [InlineData("""{"kref": 3, "items": [[3, 4]]}""", "much like 'kerf'")]
    [InlineData("""{"Margins": 3, "items": [[3, 4]]}""", "much like 'margin'")]
    [InlineData("""{"hieght": 3, "items": [[3, 4]]}""", "much like 'height'")]
    [InlineData("""{"allowRotation": true, "items": [[3, 4]]}""", "may set a rule")]
    [InlineData("""{"saw": {"blade_width": 3}, "items": [[3, 4]]}""", "may set a rule")]
    [InlineData("""{"kerf": -1, "items": [[3, 4]]}""", "the kerf is -1")]
    [InlineData("""[{"width": 3, "width_mm": 4, "height": 5}]""", "no field 'width_mm'")]
    [InlineData("Here it is:\n```json\n{\"items\": [[3, 4]]}\n```", "remove the text around")]
    [InlineData("Name,Sheet,Part,Qty\nSide,1220 x 2440,450 x 950,2", "size=Sheet or --columns size=Part")]
    [InlineData("Description,Qty,Board\nSide 450 x 950,2,1220 x 2440", "mean the same")]
    [InlineData("Room,Size,Glass size,Qty\nA,456 x 956,450 x 950,2", "to cut that, give --columns size=3")]
    [InlineData("Part,Section,Cut,Qty\nLeg,45x70,720,4", "'Cut' is a size too")]
    [InlineData("Raum;Scheibe;Glasdicke;Stück\nA;450 x 950;4;2\nB;600 x 800;6;3", "2 thicknesses")]
    [InlineData("Teil;Breite;Länge;Menge;Gesamtmenge\nA;450;950;2;6", "could give the copies")]
    [InlineData("Width,Length,Grain\n450,950,Horizontal", "would run across")]
    [InlineData("Width,Length,Grain along width\n450,950,Yes", "may give the grain")]
    [InlineData("2 sides 720 x 560\nMake two of these", "may multiply")]
    [InlineData("""{"items": [[3, 4]], "demands": [4]}""", "may set a rule")]
    [InlineData("""{"items": [[3, 4]], "doors": [[6, 8]]}""", "lists rectangles")]
    [InlineData("""[("Side", 450, 950), ("Top", 600, 800)]""", "not valid JSON")]
    public void Doubt_stops_the_run(string text, string cause) => Fault(text, Roll).ShouldContain(cause);

    [Fact]
    public void A_typed_part_may_forbid_turning() =>
        Read("2 doors 450 x 950 (do not rotate)\n1 top 600 x 800", Roll with { Rotate = true })
            .Sizes()
            .ShouldBe("2000: 450x950*2 600x800r");

    [Theory]
    [InlineData("Kerf 3 mm\nWidth,Length\n450,950", "only ReadOptions.Kerf")]
    [InlineData("Width,Length,Grain\n450,950,A", "taken to run along")]
    public void What_is_not_understood_but_may_matter_is_a_caveat(string text, string caveat) =>
        Read(text, Roll).Caveats.ShouldHaveSingleItem().ShouldContain(caveat);

    [Fact]
    public void A_grain_along_the_width_reads_once_the_width_runs_along_the_strip()
    {
        const string Text = "Part,Length,Width,Grain\nFront,600,200,width";
        Read(Text, Roll with { Transpose = true }).Sizes().ShouldBe("2000: 600x200");
        Read(Text, WithColumns("width=Length,length=Width")).Sizes().ShouldBe("2000: 600x200");
    }

    [Fact]
    public void A_files_kerf_and_margin_hold_in_any_unit_unless_an_option_overrules_them()
    {
        const string Text = """{"unit": "cm", "width": 100, "kerf_mm": 4, "margin": 1, "items": [[50, 80]]}""";
        var units = Read(Text, new ReadOptions { Unit = "mm" }).Units;
        (units.Kerf, units.Margin).ShouldBe((4, 10));
        Read(Text, new ReadOptions { Unit = "cm", Kerf = 2 }).Units.Kerf.ShouldBe(2);
    }
}
