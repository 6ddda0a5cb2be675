using SppModels.Formats;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.FileFormats;

/// <summary>Naming the columns of a cut list: by their headings, and by <c>--columns</c>.</summary>
public sealed class HeadingTests
{
    [Theory]
    [InlineData("Part,Length,Width,No. of pieces")]
    [InlineData("PART,LEN.,WID.,Q'TY")]
    [InlineData("Name,Finished length,Finished width,Units")]
    [InlineData("Blind,Drop,Width,Nos")]
    [InlineData("Bauteil;Länge;Breite;Stück")]
    [InlineData("Teil;LAENGE;Breite;Anz.")]
    [InlineData("Pièce;Long.;Larg.;Qté")]
    [InlineData("Nom;Hauteur;Largeur;Nombre")]
    [InlineData("Pieza;Largo;Anchura;Uds")]
    [InlineData("Pezzo;Lunghezza;Larghezza;Pezzi")]
    [InlineData("Nome;Altezza;Larghezza;Q.tà")]
    [InlineData("Peça;Comprimento;Largura;Qtde")]
    [InlineData("Onderdeel;Lengte;Breedte;Aantal")]
    [InlineData("Nazwa;Długość;Szerokość;Ilość")]
    [InlineData("Nazwa;Dlugosc;Szerokosc;Szt.")]
    [InlineData("Деталь;Длина, мм;Ширина, мм;Кол-во")]
    [InlineData("名称,长度,宽度,数量")]
    public void Headings_are_read_in_each_language_whatever_their_accents_dots_and_case(string header) =>
        Read(Under(header), Roll).Sizes().ShouldBe(Job);

    [Theory]
    [InlineData("Designation;Quantity;Length - raw;Width - raw;Length;Width;Material name")]
    [InlineData("Bezeichnung;Anzahl;Länge - roh;Breite - roh;Länge;Breite;Materialname")]
    [InlineData("Désignation;Quantité;Longueur débit;Largeur débit;Longueur capable;Largeur capable;Nom de la matière")]
    [InlineData("Designación;Cantidad;Longitud - cruda;Ancho - crudo;Longitud;Anchura;Nombre del material")]
    [InlineData("Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Lunghezza;Larghezza;Nome del materiale")]
    [InlineData("Designação;Quantidade;Comprimento - bruto;Largura - bruta;Comprimento;Largura;Nome do material")]
    [InlineData("Beschrijving;Hoeveelheid;Lengte - onbewerkt;Breedte - onbewerkt;Lengte;Breedte;Naam van materiaal")]
    [InlineData("Oznaczenie;Ilość;Długość - wstępna;Szerokość - wstępna;Długość;Szerokość;Nazwa materiału")]
    [InlineData("Определение;Количество;Длина - пильная;Ширина - пильная;Пильная длина;Ширина;Имя материала")]
    [InlineData("名称;数量;长度 - 原始;宽度 - 原始;长度;宽度;材质名称")]
    public void OpenCutLists_raw_size_comes_first_and_its_materials_are_told_apart(string header)
    {
        var text = $"{header}\nDoor;4;900 mm;~ 350 mm;890 mm;340 mm;MDF\nShelf;7;520 mm;280 mm;510 mm;270 mm;MDF\n";
        Read(text, Roll).Sizes().ShouldBe(Job);
        Fault(text + "Back;1;500 mm;300 mm;490 mm;290 mm;Oak\n", Roll).ShouldContain("--material");
    }

    [Fact]
    public void No_word_is_the_heading_of_two_things()
    {
        var meanings = Enum.GetValues<Term>().Where(term => term is >= Term.Width and <= Term.Unit);
        var words = meanings.SelectMany(Vocabulary.WordsOf).CountBy(word => word);
        words.Where(word => word.Value > 1).Select(word => word.Key).ShouldBeEmpty();
    }

    [Fact]
    public void Folding_removes_accents_dots_and_case() =>
        Folding.Key("Àç.Č-ďÉ ěÍïŁ ñňÓøŘ śšŤÚůűÝźżŽ ßЁ").ShouldBe("accdeeiilnnoorsstuuuyzzzssе");

    [Theory]
    [InlineData("Osa,Pituus,Leveys,Kpl", "width=Leveys,length=pituus,quantity=Kpl")]
    [InlineData("Osa,Pituus,Leveys,Kpl", "width=3,length=2,quantity=4")]
    [InlineData("Osa,Pituus,Leveys,Kpl", "width=C,height=B,qty=D")]
    [InlineData("Part,Width,Length,Qty", "width=Length,length=Width")]
    [InlineData("Part,Length,Width,Kpl", "quantity=Kpl")]
    [InlineData("", "width=3,length=2,quantity=4,label=1")]
    public void Columns_can_be_named_by_heading_number_or_letter_with_or_without_a_header(string header, string columns)
    {
        var file = Read(Under(header), WithColumns(columns));
        file.Sizes().ShouldBe(Job);
        file.Instance.Items[0].Label.ShouldBe("Door");
    }

    [Fact]
    public void A_refusal_lists_the_headings_and_the_columns_to_try()
    {
        var fault = Fault(Under("Osa,Pituus,Leveys,Kpl"), Roll);
        fault.ShouldContain("1 'Osa', 2 'Pituus', 3 'Leveys', 4 'Kpl'");
        fault.ShouldContain("--columns width=2,length=3,quantity=4");
    }

    [Theory]
    [InlineData("width=9,length=2", "no column")]
    [InlineData("width=Broad,length=2", "'Broad' is no column")]
    [InlineData("width=2,length=2", "two meanings")]
    [InlineData("width=2,width=3", "twice")]
    [InlineData("breadth=2", "choose from")]
    [InlineData("width", "takes a list")]
    public void Columns_that_cannot_be_meant_are_refused(string columns, string cause) =>
        Fault(Under("Part,Length,Width,Qty"), WithColumns(columns)).ShouldContain(cause);

    [Fact]
    public void MaxCuts_export_gives_its_panels_alone()
    {
        const string Text = """
            Sep=,
            Type,Name,Length,Width,Quantity,Notes,Can Rotate (0 = No / 1 = Yes / 2 = Same As Material),Material
            Input Panel,Door,900 mm,350 mm,4,,0,Ply
            Input Hardware,Handle,,,9,,,
            Input Panel,Shelf,520 mm,280 mm,7,,2,Ply
            """;
        Read(Text, Roll).Sizes().ShouldBe(Job);
        Read(Text, Roll with { Rotate = true }).Sizes().ShouldBe(Job + "r");
        Fault(Text + "\nInput Group,Unit,,,3,,,", Roll).ShouldContain("this group has the quantity '3'");
    }

    [Theory]
    [InlineData(FusionTable)]
    [InlineData(FusionJson)]
    public void Fusion_360s_exports_are_read(string text) => Read(text, Roll).Sizes().ShouldBe(Job);

    public const string FusionTable = """
        count   material   length (mm)   width (mm)   height (mm)   names
        =================================================================
            4   Ply             900.00       350.00         18.00   Door1
                                                                    Door2
        -----------------------------------------------------------------
            7   Ply             520.00       280.00         18.00   Shelf
        """;

    public const string FusionJson = """
        [{"count":4,"dimensions":{"units":"mm","length":"900.00","width":"350.00","height":"18.00"},"names":["Door"]},
         {"count":7,"dimensions":{"units":"mm","length":"520.00","width":"280.00","height":"18.00"},"names":["Shelf"]}]
        """;
}
