namespace SppModels.Formats;

/// <summary>The cells of a row that give its part's numbers.</summary>
internal readonly record struct PartCells(Cell Width, Cell Length, Cell Thickness, Cell Quantity)
{
    public bool HasNoSize => Width.IsBlank && Length.IsBlank;

    /// <summary>The copies that the row adds to a sum: 1 with no quantity, and 0 with one that is no count.</summary>
    public decimal Copies => Quantity.IsEmpty ? 1 : CellText.Count(Quantity) ?? 0;

    public bool HasBothSizes => CellText.IsNumber(Width) && CellText.IsNumber(Length);

    /// <summary>Whether both sizes are 0 or missing, as in the unused rows of a template.</summary>
    public bool IsZero => IsBlankOrZero(Width) && IsBlankOrZero(Length);

    public static bool IsBlankOrZero(Cell cell) => cell.IsBlank || Figure.Parse(cell) is { Value: 0 };
}
