namespace SppModels.Formats;

/// <summary>Takes a part's numbers from its row, whether its sizes have a column each or share one.</summary>
internal sealed class PartColumns
{
    /// <summary>A thickness is at most this share of some part's longer side.</summary>
    private const decimal ThinShare = 0.25m;

    private readonly Columns columns;
    private readonly int width;
    private readonly int length;
    private readonly int quantity;
    private readonly int unit;
    private readonly int size;
    private readonly SizeOrder? order;

    public PartColumns(Columns columns, string? wantedThickness)
    {
        this.columns = columns;
        width = columns[Term.Width];
        length = columns[Term.Length];
        quantity = columns[Term.Quantity];
        unit = columns[Term.Unit];
        size = columns[Term.Size];
        if (size != Columns.Absent)
            order = OrderOfSize();
        Thickness = columns[Term.Thickness];
        var isInSize = order?.ThirdIs == Term.Depth && columns.Sample.Exists(row => SizeIn(row)?.Cells.Length == 3);
        var third = isInSize ? size : columns[Term.Depth];
        if (third != Columns.Absent && !columns.Choice.Names(Term.Thickness))
            TakeThirdSize(third, wantedThickness);
    }

    /// <summary>The column of the thickness, or <see cref="Columns.Absent"/>.</summary>
    public int Thickness { get; private set; }

    public bool HasQuantity => quantity != Columns.Absent || order?.ThirdIs == Term.Quantity;

    /// <summary>The columns that every part must reach.</summary>
    public int[] Needed => [.. new[] { width, length, size, quantity }.Where(column => column != Columns.Absent)];

    public (int Across, int Along) Sides => size == Columns.Absent ? (width, length) : (size, size);

    /// <summary>Which way the parts lie.</summary>
    public string Note
    {
        get
        {
            if (order is null)
                return $"{columns.Quoted(width)} runs across the strip, and {columns.Quoted(length)} along it.";
            var across = order.Across < order.Along ? "first" : "second";
            var copies = order.ThirdIs == Term.Quantity ? " The other number gives the copies." : "";
            return $"The {across} side in {columns.Quoted(size)} runs across the strip, "
                + $"and the other along it.{copies}";
        }
    }

    public PartCells In(Row row)
    {
        var part = new PartCells(row[width], row[length], row[Thickness], row[quantity]);
        if (order is not null && SizeIn(row) is { } sizes)
            part = WithSizes(part, sizes);
        else if (order is not null)
            part = part with { Width = row[size], Length = row[size] };
        if (unit == Columns.Absent || UnitNames.Of(row[unit].Text) is not { } rowUnit)
            return part;
        return part with { Width = InUnit(part.Width, Sides.Across), Length = InUnit(part.Length, Sides.Along) };

        Cell InUnit(Cell cell, int column) => columns.UnitOf(column) is null ? cell.WithUnit(rowUnit) : cell;
    }

    private string Guess() => columns.Choice.With(ColumnAdvice.Guess(columns.Headings, columns.Sample));

    private PartCells WithSizes(PartCells part, SizeText.Sizes sizes)
    {
        var (across, along, third) = order!.Apply(sizes);
        var thickness = Thickness == size ? third : part.Thickness;
        return new PartCells(across, along, thickness, order.ThirdIs == Term.Quantity ? third : part.Quantity);
    }

    /// <summary>A size may be spread over the cells under one wide heading, as 400, x and 600.</summary>
    private SizeText.Sizes? SizeIn(Row row)
    {
        var isSpread = SizeText.IsTimes(row[size + 1]);
        return SizeText.Split(isSpread ? new Cell($"{row[size].Text} x {row[size + 2].Text}") : row[size]);
    }

    private SizeOrder OrderOfSize()
    {
        var sample = columns.Sample.Select(SizeIn).OfType<SizeText.Sizes>().ToList();
        var choice = columns.Choice;
        if (sample.Count == 0)
            throw columns.Fault($"{columns.Quoted(size)} holds no size such as 600 x 400: try {Guess()}");
        var isQuantityElsewhere =
            quantity != size
            && (quantity != Columns.Absent || choice.Names(Term.Quantity) || choice.Names(Term.Thickness));
        var found = SizeOrder.Of(columns.Headings[size].Sides, sample, isQuantityElsewhere);
        if (quantity == size)
            return found with { ThirdIs = Term.Quantity };
        if (found.ThirdIs != Term.Unknown)
            return found;
        var named = columns.Named(size);
        throw columns.Fault(
            $"the third number in {columns.Quoted(size)} may be the copies or the thickness: "
                + $"give {choice.With($"quantity={named}")} or {choice.With($"thickness={named}")}"
        );
    }

    /// <summary>
    /// A third size is the thickness if it is clearly that. Otherwise nobody knows which two sizes to pack.
    /// </summary>
    private void TakeThirdSize(int third, string? wantedThickness)
    {
        var named = Thickness;
        Thickness = third;
        var isClear = IsClearlyThickness(wantedThickness);
        if (named != Columns.Absent || !isClear)
            Thickness = named;
        if (isClear || (columns.Choice.NamesSides && third != size))
            return;
        var name = columns.Quoted(third);
        var ifNot =
            third == size
                ? "put the two sides of each part in columns of their own"
                : "name the two sides to cut, as with "
                    + columns.Choice.With($"width={columns.Named(width)},length={columns.Named(third)}");
        var ifSo = columns.Choice.With($"thickness={columns.Named(third)}");
        throw columns.Fault(
            $"there are three sizes, and {name} is not clearly the thickness: "
                + $"{ifNot}; or give {ifSo}, and choose one with ReadOptions.Thickness"
        );
    }

    private bool IsClearlyThickness(string? wantedThickness)
    {
        var parts = columns
            .Sample.Select(In)
            .Select(Measured)
            .OfType<(decimal Short, decimal Long, decimal Third)>()
            .ToList();

        // The user has said that it is. But a part that is this thick on another side must not be left out.
        if (wantedThickness is not null && Figure.Parse(new Cell(wantedThickness)) is { Value: var wanted })
            return !parts.Exists(part => part.Third > part.Short && part.Short == wanted && part.Third != wanted);
        var hasThinPart = parts.Exists(part => part.Third <= part.Short && part.Third <= ThinShare * part.Long);
        var isAlwaysLeast = parts.TrueForAll(part => part.Third <= part.Short);
        var isConstant = parts.DistinctBy(part => part.Third).Count() == 1;
        return parts.Count == 0 || (hasThinPart && (isAlwaysLeast || isConstant));
    }

    /// <summary>A part's sizes in the unit of the third, or null if one is missing.</summary>
    private (decimal Short, decimal Long, decimal Third)? Measured(PartCells part)
    {
        if (Figure.Parse(part.Thickness) is not { } third)
            return null;
        if (Side(part.Width, Sides.Across) is not { } across || Side(part.Length, Sides.Along) is not { } along)
            return null;
        return (Math.Min(across, along), Math.Max(across, along), third.Value);

        decimal? Side(Cell cell, int column)
        {
            if (Figure.Parse(cell) is not { Value: > 0 } side)
                return null;
            var value = side.InDoubt ? side.ValueIfGrouped : side.Value;
            var thirdUnit = third.Unit ?? columns.UnitOf(Thickness);
            return UnitNames.Converted(value, side.Unit ?? columns.UnitOf(column), thirdUnit);
        }
    }
}
