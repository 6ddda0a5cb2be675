using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>What the columns of a cut list mean, from their headings. A column that is absent is -1.</summary>
internal sealed partial class Columns
{
    public const string Expected =
        "a cut list needs a header row that names a width column, and a height or a length column";

    // The names for each meaning, in order of preference. Names between the same bars are equally good.
    private const string Widths =
        "width raw,raw width,cutting width,cut width|width,part width,breite,largeur,ancho,larghezza|w";
    private const string Lengths =
        "length raw,raw length,cutting length,cut length|length,part length,länge,laenge,longueur,largo,lunghezza|l,len";
    private const string Heights =
        "height raw,raw height,cutting height,cut height|height,part height,höhe,hoehe,hauteur,alto,altezza|h";
    private const string Thicknesses =
        "thickness raw,raw thickness,cutting thickness|thickness,dicke,stärke,épaisseur,espesor,spessore|thick,thk,t";
    private const string Quantities =
        "qty,quantity,count,copies,demand|quantities,qnty,pcs,pieces,anzahl,menge,stück,stückzahl,stk,quantité,qté,cantidad,quantità|amount,nb,nombre de pièces,number of pieces,number of parts|q";
    private const string Labels =
        "label|part name|name|designation|désignation|part|bezeichnung|nom,nome,nombre|description|item";
    private const string Rotations =
        "rotate,can rotate,may rotate,allow rotate,allow rotation,rotation allowed,rotatable,rotation,can turn,drehen,drehbar";
    private const string Grains = "grain direction,grain,maserung,faserrichtung,fil,sens du fil,veta,venatura";

    private readonly Source source;
    private readonly Row header;
    private readonly (string Name, string? Unit)[] headings;
    private readonly bool[] used;

    public Columns(Source source, Row header)
    {
        (this.source, this.header, headings, used) = (
            source,
            header,
            Array.ConvertAll(header.Cells, Heading),
            new bool[header.Cells.Length]
        );
        var length = Find(Lengths);
        (Width, Height, Thickness) = (Find(Widths), length >= 0 ? length : Find(Heights), Find(Thicknesses));
        if (length >= 0 && Thickness < 0)
            Thickness = Find(Heights);
        Quantity = Find(Quantities);
        if (
            Quantity < 0
            && Array.FindIndex(headings, heading =>
                heading.Name.Split(' ').Any(word => word is "qty" or "quantity" or "copies")
            )
                is >= 0
                    and var unclear
        )
            throw source.Fault(
                header.Line,
                $"if {Source.Quote(header[unclear].Text)} gives the copies of each row, name it quantity; if not, add a column that does"
            );
        (Label, Material, Enabled) = (
            Find(Labels, anyOfEquals: true),
            Find("material,material name|matériau,werkstoff"),
            Find("enabled")
        );
        (Rotate, Oriented, Grain, Unit) = (
            Find(Rotations),
            Find("oriented"),
            Find(Grains),
            Find("unit,units,einheit,unité,unidad,unità", anyOfEquals: true)
        );
    }

    public int Width { get; }

    /// <summary>The side along the strip: the length where there is one.</summary>
    public int Height { get; }

    public int Thickness { get; }

    public int Quantity { get; }

    public int Label { get; }

    public int Material { get; }

    public int Enabled { get; }

    public int Rotate { get; }

    public int Oriented { get; }

    public int Grain { get; }

    /// <summary>The unit of each row's sizes.</summary>
    public int Unit { get; }

    /// <summary>The heading of an ignored column that seems to be about rotation, or null.</summary>
    public string? UnclearRotation =>
        header
            .Cells.Where(
                (_, c) => !used[c] && headings[c].Name.Split(' ').Any(word => word is "rotate" or "rotation" or "grain")
            )
            .Select(cell => cell.Text)
            .FirstOrDefault();

    /// <summary>The headings of the columns that mean nothing here.</summary>
    public List<string> Ignored =>
        [.. header.Cells.Where((cell, c) => !used[c] && cell.Text.Length > 0).Select(cell => Source.Quote(cell.Text))];

    public static bool IsHeader(Row row)
    {
        if (row.Cells.Length is < 2 or > 1000)
            return false;
        var names = row.Cells.Select(cell => Heading(cell).Name).ToHashSet();
        return names.Overlaps(Widths.Split('|', ',')) && names.Overlaps($"{Lengths},{Heights}".Split('|', ','));
    }

    public string? UnitOf(int column) => headings[column].Unit;

    /// <summary>A heading's words in lower case, and its unit: <c>Length (in)</c>, <c>width_mm</c>, <c>Length - raw</c>.</summary>
    private static (string Name, string? Unit) Heading(Cell cell)
    {
        var text = cell.Text.Length > 100 ? "" : cell.Text.ToLowerInvariant();
        var unit = Bracket().Match(text) is { Success: true } bracket ? Figure.UnitOf(bracket.Groups[1].Value) : null;
        List<string> words =
        [
            .. Word().Matches(unit is null ? text : Bracket().Replace(text, " ")).Select(word => word.Value),
        ];
        if (unit is null && words.Count > 1 && (unit = Figure.UnitOf(words[^1])) is not null)
            words.RemoveRange(words.Count - (words is [_, .., "in", _] ? 2 : 1), words is [_, .., "in", _] ? 2 : 1);
        if (words is [_, .., "pcs" or "px" or "pt" or "units"])
            words.RemoveAt(words.Count - 1);
        return (string.Join(' ', words) is var name && name == "partname" ? "part name" : name, unit);
    }

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]")]
    private static partial Regex Bracket();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();

    private int Find(string names, bool anyOfEquals = false)
    {
        foreach (var equals in names.Split('|').Select(rank => rank.Split(',')))
        {
            List<int> found = [.. Enumerable.Range(0, headings.Length).Where(c => equals.Contains(headings[c].Name))];
            if (found.Count > 1 && !anyOfEquals)
                throw source.Fault(
                    header.Line,
                    $"the columns {Source.Quote(header[found[0]].Text)} and {Source.Quote(header[found[1]].Text)} mean the same: rename or remove one"
                );
            if (found.Count == 0)
                continue;
            used[found[0]] = true;
            return found[0];
        }
        return -1;
    }
}
