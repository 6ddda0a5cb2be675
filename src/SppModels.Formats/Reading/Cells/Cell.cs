namespace SppModels.Formats;

/// <summary>A cell or a word of a file.</summary>
/// <param name="Text">As written, without the space around it.</param>
/// <param name="IsTyped">Whether the file stores it as a number, so that a point in it is a decimal point.</param>
/// <param name="Traits">What else a workbook says of it.</param>
internal readonly record struct Cell(string Text, bool IsTyped = false, CellTraits Traits = CellTraits.None)
{
    public static Cell Empty => new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether it is empty, or has the dash that stands for nothing.</summary>
    public bool IsBlank => Text is "" or "-";

    public bool Has(CellTraits trait) => (Traits & trait) != 0;

    /// <summary>The same with a unit written after it, if it is a number that has none.</summary>
    public Cell WithUnit(string? unit)
    {
        if (unit is null || Figure.Parse(this) is not { Unit: null } figure)
            return this;
        var number = IsTyped ? Figure.Write(figure.Value) : Text;
        return new Cell($"{number} {unit}", IsTyped: false, Traits);
    }
}

[Flags]
internal enum CellTraits : byte
{
    None = 0,

    /// <summary>A formula that adds up the cells above it.</summary>
    Sum = 1,

    /// <summary>A formula whose value was not saved.</summary>
    Unsaved = 2,
    StruckThrough = 4,

    /// <summary>A text of which some characters are struck through.</summary>
    PartlyStruck = 8,

    /// <summary>A conditional format strikes it through, or has a condition that is not understood.</summary>
    MayBeStruck = 16,
}
