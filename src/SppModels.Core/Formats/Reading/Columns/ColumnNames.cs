namespace SppModels.Formats;

/// <summary>
/// The headings that each column of a cut list may have, as <see cref="ColumnHeading.Name"/> gives them. The groups of
/// a list are in order of preference, and the names within a group are equally good.
/// </summary>
internal static class ColumnNames
{
    public static readonly string[][] Width =
    [
        ["width raw", "raw width", "cutting width", "cut width"],
        ["width", "part width", "breite", "largeur", "ancho", "larghezza"],
        ["w"],
    ];

    public static readonly string[][] Length =
    [
        ["length raw", "raw length", "cutting length", "cut length"],
        ["length", "part length", "länge", "laenge", "longueur", "largo", "lunghezza"],
        ["l", "len"],
    ];

    public static readonly string[][] Height =
    [
        ["height raw", "raw height", "cutting height", "cut height"],
        ["height", "part height", "höhe", "hoehe", "hauteur", "alto", "altezza"],
        ["h"],
    ];

    public static readonly string[][] Thickness =
    [
        ["thickness raw", "raw thickness", "cutting thickness"],
        ["thickness", "dicke", "stärke", "épaisseur", "espesor", "spessore"],
        ["thick", "thk", "t"],
    ];

    public static readonly string[][] Quantity =
    [
        ["qty", "quantity", "count", "copies", "demand"],
        [
            "quantities",
            "qnty",
            "pcs",
            "pieces",
            "anzahl",
            "menge",
            "stück",
            "stückzahl",
            "stk",
            "quantité",
            "qté",
            "cantidad",
            "quantità",
        ],
        ["amount", "nb", "nombre de pièces", "number of pieces", "number of parts"],
        ["q"],
    ];

    public static readonly string[][] Label =
    [
        ["label"],
        ["part name"],
        ["name"],
        ["designation"],
        ["désignation"],
        ["part"],
        ["bezeichnung"],
        ["nom", "nome", "nombre"],
        ["description"],
        ["item"],
    ];

    public static readonly string[][] Material =
    [
        ["material", "material name"],
        ["matériau", "werkstoff"],
    ];

    public static readonly string[][] Enabled =
    [
        ["enabled"],
    ];

    public static readonly string[][] Rotate =
    [
        [
            "rotate",
            "can rotate",
            "may rotate",
            "allow rotate",
            "allow rotation",
            "rotation allowed",
            "rotatable",
            "rotation",
            "can turn",
            "drehen",
            "drehbar",
        ],
    ];

    public static readonly string[][] Oriented =
    [
        ["oriented"],
    ];

    public static readonly string[][] Grain =
    [
        ["grain direction", "grain", "maserung", "faserrichtung", "fil", "sens du fil", "veta", "venatura"],
    ];

    public static readonly string[][] Unit =
    [
        ["unit", "units", "einheit", "unité", "unidad", "unità"],
    ];
}
