namespace SppModels.Formats;

/// <summary>The cells of a row that give its part's numbers.</summary>
internal readonly record struct PartCells(Cell Width, Cell Length, Cell Thickness, Cell Quantity)
{
    public bool HasNoSize => IsBlank(Width) && IsBlank(Length);

    public bool HasBothSizes => CellText.IsNumber(Width) && CellText.IsNumber(Length);

    /// <summary>Whether both sizes are 0 or missing, as in the unused rows of a template.</summary>
    public bool IsZero => IsBlankOrZero(Width) && IsBlankOrZero(Length);

    public static bool IsBlankOrZero(Cell cell) => IsBlank(cell) || Figure.Parse(cell) is { Value: 0 };

    private static bool IsBlank(Cell cell) => cell.Text is "" or "-";
}
