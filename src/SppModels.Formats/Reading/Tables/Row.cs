namespace SppModels.Formats;

/// <summary>A row of a table, and the line of the file on which it starts.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    /// <summary>Whether its workbook hides it, or filters it out.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether spaces align its table, and its cells stand under no clear headings.</summary>
    public bool IsRagged { get; init; }

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled
    {
        get
        {
            var filled = 0;
            foreach (var cell in Cells)
                filled += cell.IsEmpty ? 0 : 1;
            return filled;
        }
    }

    /// <summary>Whether it may be a part: it has a size, or a number and something else.</summary>
    public bool HasNumbers => Array.Exists(Cells, Filled > 1 ? CellText.IsNumberOrSize : SizeText.IsSize);

    /// <summary>The cells that are not empty, as one text.</summary>
    public string Text => string.Join(' ', Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text));

    /// <summary>The cell in a column, which is empty if there is no such column or the row ends before it.</summary>
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;
}
