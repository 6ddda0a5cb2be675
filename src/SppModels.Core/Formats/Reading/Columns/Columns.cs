namespace SppModels.Formats;

/// <summary>What the columns of a cut list mean, from their headings.</summary>
internal sealed class Columns
{
    public const string Expected =
        "a cut list needs a header row that names a width column, and a height or a length column";

    /// <summary>The index of a column that is not there. Every row has an empty cell in it.</summary>
    public const int Absent = -1;

    /// <summary>A wider row is no header, and is not searched.</summary>
    private const int MostColumns = 1000;

    private readonly Source source;
    private readonly ColumnHeading[] headings;
    private readonly bool[] used;

    public Columns(Source source, Row header)
    {
        this.source = source;
        Header = header;
        headings = Array.ConvertAll(header.Cells, ColumnHeading.Of);
        used = new bool[header.Cells.Length];

        var length = Find(ColumnNames.Length);
        Width = Find(ColumnNames.Width);
        Height = length != Absent ? length : Find(ColumnNames.Height);
        Thickness = Find(ColumnNames.Thickness);

        // Beside a length and a width, a height is the third dimension.
        if (length != Absent && Thickness == Absent)
            Thickness = Find(ColumnNames.Height);
        Quantity = Find(ColumnNames.Quantity);
        if (Quantity == Absent)
            RefuseUnclearQuantity();
        Label = Find(ColumnNames.Label, mayRepeat: true);
        Material = Find(ColumnNames.Material);
        Enabled = Find(ColumnNames.Enabled);
        Rotate = Find(ColumnNames.Rotate);
        Oriented = Find(ColumnNames.Oriented);
        Grain = Find(ColumnNames.Grain);
        Unit = Find(ColumnNames.Unit, mayRepeat: true);
    }

    public Row Header { get; }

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
    public string? UnclearRotation
    {
        get
        {
            for (var column = 0; column < headings.Length; column++)
            {
                if (!used[column] && headings[column].Mentions("rotate", "rotation", "grain"))
                    return Header[column].Text;
            }
            return null;
        }
    }

    /// <summary>The quoted headings of the columns that mean nothing here.</summary>
    public List<string> Ignored
    {
        get
        {
            var ignored = new List<string>();
            for (var column = 0; column < headings.Length; column++)
            {
                if (!used[column] && Header[column].Text.Length > 0)
                    ignored.Add(Quoted(column));
            }
            return ignored;
        }
    }

    public static bool IsHeader(Row row)
    {
        if (row.Cells.Length is < 2 or > MostColumns)
            return false;
        var names = row.Cells.Select(cell => ColumnHeading.Of(cell).Name).ToHashSet();
        return Has(ColumnNames.Width) && (Has(ColumnNames.Length) || Has(ColumnNames.Height));

        bool Has(string[][] groups) => Array.Exists(groups, names.Overlaps);
    }

    public string? UnitOf(int column) => headings[column].Unit;

    /// <summary>A column's heading as written, for a message.</summary>
    public string Quoted(int column) => Source.Quote(Header[column].Text);

    /// <summary>The column with the best of these names, which then counts as used.</summary>
    /// <param name="groups">One of the lists of <see cref="ColumnNames"/>.</param>
    /// <param name="mayRepeat">Whether to take the first of equally good columns, and not to refuse them.</param>
    private int Find(string[][] groups, bool mayRepeat = false)
    {
        foreach (var names in groups)
        {
            var first = IndexOfAny(names, from: 0);
            if (first == Absent)
                continue;
            var second = IndexOfAny(names, from: first + 1);
            if (second != Absent && !mayRepeat)
                throw source.Fault(
                    Header.Line,
                    $"the columns {Quoted(first)} and {Quoted(second)} mean the same: rename or remove one"
                );
            used[first] = true;
            return first;
        }
        return Absent;
    }

    private int IndexOfAny(string[] names, int from) =>
        Array.FindIndex(headings, from, heading => names.Contains(heading.Name));

    /// <summary>To ignore a column such as <c>Qty ordered</c> would make each row one copy.</summary>
    private void RefuseUnclearQuantity()
    {
        const string Advice = "name it quantity; if not, add a column that does";
        var unclear = Array.FindIndex(headings, heading => heading.Mentions("qty", "quantity", "copies"));
        if (unclear != Absent)
            throw source.Fault(Header.Line, $"if {Quoted(unclear)} gives the copies of each row, {Advice}");
    }
}
