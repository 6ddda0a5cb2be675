namespace SppModels.Formats;

/// <summary>What kind of thing a column holds, gathered row by row.</summary>
internal sealed class ColumnProfile
{
    /// <summary>More different texts than this are no materials.</summary>
    private const int MostKinds = 50;

    /// <summary>With this many rows, it is no chance that numbers rise or that texts all differ.</summary>
    private const int ManyRows = 6;

    /// <summary>Numbers from here on under a heading such as <c>No.</c> are part numbers, not copies.</summary>
    private const int LeastPartNumber = 100;

    private int rows;
    private int counts;
    private decimal least = decimal.MaxValue;
    private decimal? last;
    private bool rises = true;
    private bool countsUp = true;

    public int Filled { get; private set; }

    /// <summary>The cells that hold a number, with or without a unit.</summary>
    public int Numbers { get; private set; }

    public decimal Greatest { get; private set; }

    public bool HasUnit { get; private set; }

    /// <summary>The first different texts, in their order.</summary>
    public OrderedDictionary<string, bool> Kinds { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether some cell differs from its row's quantity.</summary>
    public bool DiffersFromQuantity { get; private set; }

    /// <summary>Whether most cells are whole numbers. One slip must not hide a column of quantities.</summary>
    public bool HasCounts => 2 * counts >= Filled && counts > 0;

    public bool HasNumbers => 2 * Numbers >= Filled && Numbers > 0;

    public bool IsAllOnes => counts == Filled && least == 1 && Greatest == 1;

    public bool HasGaps => Filled < rows;

    /// <summary>Whether it runs 1, 2, 3 or 0, 1, 2.</summary>
    public bool CountsUp => counts == rows && countsUp && least <= 1;

    /// <summary>Whether it must be a running number, whatever its heading.</summary>
    public bool IsRunningNumber => counts == rows && rises && rows >= (CountsUp ? 3 : ManyRows);

    public bool MayBePartNumbers => least >= LeastPartNumber || (counts == rows && rises);

    /// <summary>Whether it has so many different texts that they must be names or remarks.</summary>
    public bool IsFreeText => Kinds.Count >= MostKinds || (Kinds.Count == Filled && Filled >= ManyRows);

    public bool IsYesOrNo => Kinds.Keys.All(text => CellText.Answer(text) is not null);

    public static ColumnProfile Of(List<Row> rows, int column)
    {
        var profile = new ColumnProfile();
        foreach (var row in rows)
            profile.Add(row[column], quantity: Cell.Empty);
        return profile;
    }

    public void Add(Cell cell, Cell quantity)
    {
        rows++;
        if (cell.IsBlank)
            return;
        Filled++;
        if (Kinds.Count < MostKinds)
            Kinds.TryAdd(cell.Text, true);
        if (!cell.Text.AsSpan().ContainsAnyInRange('0', '9'))
            return;
        if (Figure.Parse(cell) is { } figure)
        {
            Numbers++;
            HasUnit |= figure.Unit is not null;
            Greatest = Math.Max(Greatest, figure.Value);
        }
        if (CellText.Count(cell) is { } count)
            AddCount(count, quantity);
    }

    private void AddCount(decimal count, Cell quantity)
    {
        counts++;
        least = Math.Min(least, count);
        Greatest = Math.Max(Greatest, count);
        rises &= last is null || count > last;
        countsUp &= last is null || count == last + 1;
        last = count;
        DiffersFromQuantity |= count != (quantity.IsEmpty ? 1 : CellText.Count(quantity));
    }
}
