namespace SppModels.Formats;

/// <summary>
/// How one file writes its numbers: its decimal mark and its unit, found from all its cells together.
/// </summary>
internal sealed class Notation
{
    /// <summary>
    /// A point is taken as decimal if, between thousands, it would make a size this many times the strip's width and
    /// every other size.
    /// </summary>
    private const int AbsurdRatio = 20;

    private Source source;

    /// <summary>The file's decimal mark, or <see cref="Figure.NoMark"/> if nothing shows which it is.</summary>
    private readonly char mark;
    private readonly bool mayRound;
    private bool doubtIsNoted;

    // What the sizes show of the decimal mark.
    private bool sawPoint;
    private bool sawComma;
    private readonly bool isStripUnknown;
    private decimal largest;
    private decimal largestIfPointsGroup;

    // What they show of the unit.
    private readonly List<string> units = [];
    private int sizesWithUnit;
    private int sizesWithoutUnit;
    private int lineOfLastUnit;

    public Notation(Source source, Draft draft, ReadOptions options)
    {
        this.source = source;
        mayRound = options.Round;
        if (options.WidthUnit is null)
            largest = Math.Clamp(options.Width ?? options.FallbackWidth ?? 0, 0, Figure.Largest);
        else
            isStripUnknown = true;
        Observe(draft.Width, draft.WidthUnit, draft.Line);
        Observe(draft.Kerf, draft.WidthUnit, draft.Line);
        Observe(draft.Margin, draft.WidthUnit, draft.Line);
        foreach (var item in draft.Items)
        {
            Observe(item.Width, draft.WidthUnit, item.Line);
            Observe(item.Height, draft.HeightUnit, item.Line);
        }
        foreach (var area in draft.Blocked)
        {
            Observe(area.Width, draft.WidthUnit, area.Line);
            Observe(area.Height, draft.HeightUnit, area.Line);
        }
        mark = options.DecimalMark ?? CommonMark();
        Unit = options.Unit is { } given ? UnitNamed(given) : CommonUnit();
    }

    /// <summary>The unit of all lengths, if the file or the user names one.</summary>
    public string? Unit { get; }

    /// <summary>A positive length in <see cref="Unit"/>, with at most six decimals.</summary>
    public decimal Length(Cell cell, string? headingUnit, int line, string what) =>
        Positive(Coordinate(cell, headingUnit, line, what), cell, line, what);

    /// <summary>The same of any sign.</summary>
    public decimal Coordinate(Cell cell, string? headingUnit, int line, string what) =>
        Held(cell, headingUnit, line, what, "round it, or work in a finer unit");

    /// <summary>A side of a part or of the strip. If sizes are rounded it may have any number of decimals.</summary>
    public decimal Side(Cell cell, string? headingUnit, int line, string what)
    {
        var value = mayRound
            ? Exact(cell, headingUnit, line, what)
            : Held(cell, headingUnit, line, what, Rounding.Advice);
        return Positive(value, cell, line, what);
    }

    /// <summary>The same notation for a file beside this one, which its messages then name.</summary>
    public Notation For(Source other)
    {
        var copy = (Notation)MemberwiseClone();
        copy.source = other;
        return copy;
    }

    /// <summary>A whole number of copies, from 0 up.</summary>
    public decimal Count(Cell cell, int line)
    {
        var figure = Parse(CellText.WithoutCountWord(cell), line, "the quantity");

        // As a count, 1,250 has only one reading.
        var isGrouped = mark == Figure.NoMark && figure.IsWholeOnlyIfGrouped;
        var value = isGrouped ? figure.ValueIfGrouped : Figure.WithoutNoise(Resolve(figure, cell, line));
        if (figure.Unit is not null || value < 0 || value != decimal.Truncate(value))
            throw source.Fault(line, $"the quantity is {Source.Quote(cell.Text)}, but must be a positive whole number");
        return value;
    }

    private static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    private Figure Parse(Cell cell, int line, string what)
    {
        if (Figure.Parse(cell) is { } figure)
            return figure;
        if (cell.Text.Length == 0)
            throw source.Fault(line, $"{what} is missing");
        throw source.Fault(line, $"{what} is {Source.Quote(cell.Text)}, which is not a number");
    }

    private decimal Positive(decimal value, Cell cell, int line, string what) =>
        value > 0 ? value : throw source.Fault(line, $"{what} is {cell.Text}, but must be positive");

    private decimal Exact(Cell cell, string? headingUnit, int line, string what)
    {
        var figure = Parse(cell, line, what);
        var written = Figure.WithoutNoise(Resolve(figure, cell, line));
        return Units.Trimmed(UnitNames.Converted(written, figure.Unit ?? headingUnit, Unit));
    }

    /// <summary>A value with no more decimals than an instance can hold.</summary>
    private decimal Held(Cell cell, string? headingUnit, int line, string what, string advice)
    {
        var value = Exact(cell, headingUnit, line, what);
        if (value.Scale <= Limits.Decimals)
            return value;
        var size = $"{what} {Source.Quote(cell.Text)}";
        var unit = Parse(cell, line, what).Unit ?? headingUnit;
        if (unit is not null && unit != Unit)
            size += $", converted from {unit} to {Unit},";
        throw source.Fault(line, $"{size} has more than the limit of {Limits.Decimals} decimal places: {advice}");
    }

    /// <summary>A figure's value under the file's decimal mark. The first that was in doubt gets a note.</summary>
    private decimal Resolve(Figure figure, Cell cell, int line)
    {
        if (!figure.InDoubt)
            return figure.Value;
        if (mark == Figure.NoMark)
            throw TwoReadings(figure, cell, line);
        var value = Units.Trimmed(figure.Mark == mark ? figure.Value : figure.ValueIfGrouped);
        if (!doubtIsNoted)
        {
            var reading = Invariant($"{Source.Quote(cell.Text)} on line {line} is {value}");
            source.Notes.Add($"The decimal mark is a {NameOf(mark)}, so {reading}.");
            doubtIsNoted = true;
        }
        return value;
    }

    private InputException TwoReadings(Figure figure, Cell cell, int line)
    {
        var small = Units.Trimmed(figure.Value);
        var large = Units.Trimmed(figure.ValueIfGrouped);
        var otherMark = figure.Mark == '.' ? ',' : '.';
        var advice =
            $"give ReadOptions.DecimalMark = '{figure.Mark}' for the first, "
            + $"or ReadOptions.DecimalMark = '{otherMark}' for the second";
        return source.Fault(line, $"{Source.Quote(cell.Text)} can be {small} or {large}: {advice}");
    }

    private void Observe(Cell cell, string? headingUnit, int line)
    {
        if (Figure.Parse(cell) is not { } figure)
            return;
        largest = Math.Max(largest, figure.Value);
        if (figure is { InDoubt: true, Mark: '.' })
            largestIfPointsGroup = Math.Max(largestIfPointsGroup, figure.ValueIfGrouped);
        sawPoint |= figure is { InDoubt: false, Mark: '.' };
        sawComma |= figure is { InDoubt: false, Mark: ',' };
        ObserveUnit(figure.Unit ?? headingUnit, line);
    }

    private void ObserveUnit(string? unit, int line)
    {
        if (unit is null)
        {
            sizesWithoutUnit++;
            return;
        }
        sizesWithUnit++;
        if (!units.Contains(unit))
        {
            units.Add(unit);
            lineOfLastUnit = line;
        }
    }

    private char CommonMark()
    {
        if (sawComma)
            return sawPoint ? Figure.NoMark : ',';
        var groupingIsAbsurd = !isStripUnknown && largestIfPointsGroup > AbsurdRatio * largest;
        return sawPoint || groupingIsAbsurd ? '.' : Figure.NoMark;
    }

    private string UnitNamed(string word) =>
        UnitNames.Of(word)
        ?? throw source.Fault($"there is no unit {Source.Quote(word)}; choose from {UnitNames.Choices}");

    private string? CommonUnit()
    {
        // Feet and yards beside inches are read in inches.
        if (units.Contains("in") && sizesWithoutUnit == 0)
            units.RemoveAll(unit => unit is "ft" or "yd");
        if (units.Count == 0)
            return null;
        if (units.Count > 1)
        {
            const string Advice = "ReadOptions.Unit says which one the strip's width and the result are in";
            throw source.Fault(lineOfLastUnit, $"the sizes are in {string.Join(" and ", units)}: {Advice}");
        }
        if (sizesWithoutUnit > 0)
            AssumeForOtherSizes(units[0]);
        return units[0];
    }

    /// <summary>Sizes without a unit get that of the others only if it is mm or in, and half or more have it.</summary>
    private void AssumeForOtherSizes(string unit)
    {
        const string Advice = "ReadOptions.Unit says what theirs is";
        if (sizesWithoutUnit > sizesWithUnit || unit is not ("mm" or "in"))
            throw source.Fault(lineOfLastUnit, $"a size here is in {unit}, but others have no unit: {Advice}");
        source.Notes.Add($"Sizes without a unit are taken to be in {unit}, like the others.");
    }
}
