namespace SppModels.Formats;

/// <summary>The columns of an item's row in a list of numbers, from 0.</summary>
/// <param name="Format">The format that has such rows.</param>
/// <param name="Row">The row, as messages show it.</param>
/// <param name="Width">The column of the width.</param>
/// <param name="Height">The column of the height.</param>
/// <param name="Copies">The column of the copies, if there is one.</param>
internal sealed record RowLayout(string Format, string Row, int Width, int Height, int? Copies = null)
{
    /// <summary>The numbers in a whole row of ins2d: id, w, h, demand, most copies, profit.</summary>
    public const int WholeIns2DRow = 6;

    private const int Ins2DDemand = 3;
    private const int Ins2DMostCopies = 4;

    public static readonly RowLayout Bologna = new("bologna", "id w h", Width: 1, Height: 2);
    public static readonly RowLayout Pairs = new("bologna", "w h", Width: 0, Height: 1);
    public static readonly RowLayout WidthFirst = new("w-n-wh", "w h", Width: 0, Height: 1);
    public static readonly RowLayout WidthFirstWithCopies = new("w-n-wh", "w h copies", Width: 0, Height: 1, Copies: 2);
    public static readonly RowLayout Ins2D = new("ins2d", "id w h demand", Width: 1, Height: 2, Copies: Ins2DDemand);
    public static readonly RowLayout Gcut = new("orlib", "h w value", Width: 1, Height: 0);
    public static readonly RowLayout Cgcut = new("orlib", "h w copies value", Width: 1, Height: 0, Copies: 2);
    public static readonly RowLayout Ngcut = new("orlib", "h w min copies value", Width: 1, Height: 0, Copies: 3);
    public static readonly RowLayout Class = new("class-2bp", "h w", Width: 1, Height: 0);

    /// <summary>Where the height comes first in a row, it does in the header too.</summary>
    public bool HasHeightFirst => Height == 0;

    public DraftItem ItemIn(NumberLine row, int index) => new(row.Line, index, row[Width], row[Height], CopiesIn(row));

    /// <summary>The cell with a row's copies, which is empty if the layout has none.</summary>
    public Cell CopiesIn(NumberLine row)
    {
        // Knapsack instances demand no copies, and give only the most that may be cut.
        if (row.Count == WholeIns2DRow && this == Ins2D && row.Value(Ins2DDemand) == 0)
            return row[Ins2DMostCopies];
        return Copies is { } column ? row[column] : Cell.Empty;
    }
}
