using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>How one file writes its numbers: its decimal mark and its unit, found from all its cells together.</summary>
internal sealed class Notation
{
    /// <summary>A point is taken as decimal if, between thousands, it would make a size this many times the strip's width and every other size.</summary>
    private const int Absurd = 20;

    private readonly Source source;
    private readonly List<string> units = [];
    private char mark;
    private bool sawPoint;
    private bool sawComma;
    private bool doubtIsNoted;
    private decimal largest;
    private decimal largestWithDoubtfulPoint;
    private int withUnit;
    private int withoutUnit;
    private int lineOfLastUnit;

    public Notation(Source source, Draft draft, ReadOptions options)
    {
        (this.source, largest) = (source, Math.Clamp(options.Width ?? options.FallbackWidth ?? 0, 0, 1e18m));
        Observe(draft.Width, draft.WidthUnit, draft.Line);
        foreach (var item in draft.Items)
        {
            Observe(item.Width, draft.WidthUnit, item.Line);
            Observe(item.Height, draft.HeightUnit, item.Line);
        }
        sawPoint |= !sawComma && 1000 * largestWithDoubtfulPoint > Absurd * largest;
        mark = options.DecimalMark
            ?? (
                sawPoint == sawComma ? '\0'
                : sawPoint ? '.'
                : ','
            );
        Unit = options.Unit is { } given
            ? Figure.UnitOf(given)
                ?? throw source.Fault($"there is no unit {Source.Quote(given)}; choose from mm, cm, m, in, ft")
            : CommonUnit();
    }

    /// <summary>The unit of all lengths, if the file or the user names one.</summary>
    public string? Unit { get; }

    /// <summary>A positive length in <see cref="Unit"/>, with at most six decimals.</summary>
    public decimal Length(Cell cell, string? headingUnit, int line, string what)
    {
        var figure = Parse(cell, line, what);
        var (value, unit) = (Resolve(figure, cell, line), figure.Unit ?? headingUnit);
        if (unit is not null && unit != Unit)
            value =
                value * Figure.Millimetres(unit) / Figure.Millimetres(Unit)
                ?? throw source.Fault(line, $"{Source.Quote(unit)} cannot be converted to {Unit}");
        if (value <= 0)
            throw source.Fault(line, $"{what} is {cell.Text}, but must be positive");
        value = Units.Trimmed(value);
        return value.Scale <= Limits.Decimals
            ? value
            : throw source.Fault(
                line,
                $"{what} {Source.Quote(cell.Text)}{(unit is not null && unit != Unit ? $", converted from {unit} to {Unit}," : "")} has more than the limit of {Limits.Decimals} decimal places: round it, or work in a finer unit"
            );
    }

    /// <summary>A whole number of copies, from 0 up.</summary>
    public decimal Count(Cell cell, int line)
    {
        var figure = Parse(
            cell.Text is [.., not (>= '0' and <= '9')] ? WithoutCountWord(cell) : cell,
            line,
            "the quantity"
        );
        var value =
            figure.InDoubt && mark == 0 && figure.Value % 1 != 0 ? 1000 * figure.Value : Resolve(figure, cell, line);
        return figure.Unit is null && value >= 0 && value == decimal.Truncate(value)
            ? value
            : throw source.Fault(
                line,
                $"the quantity is {Source.Quote(cell.Text)}, but must be a positive whole number"
            );
    }

    private static Cell WithoutCountWord(Cell cell)
    {
        var word = Array.Find(["x", "×", "pcs", "pcs.", "pc", "pieces"], ending =>
            cell.Text.EndsWith(ending, StringComparison.OrdinalIgnoreCase) && cell.Text.Length > ending.Length
        );
        return word is null ? cell : new Cell(cell.Text[..^word.Length].TrimEnd());
    }

    private Figure Parse(Cell cell, int line, string what) =>
        Figure.Parse(cell)
        ?? throw (
            cell.Text.Length == 0
                ? source.Fault(line, $"{what} is missing")
                : source.Fault(line, $"{what} is {Source.Quote(cell.Text)}, which is not a number")
        );

    private decimal Resolve(Figure figure, Cell cell, int line)
    {
        if (!figure.InDoubt)
            return figure.Value;
        var (small, large) = (Units.Trimmed(figure.Value), Units.Trimmed(1000 * figure.Value));
        if (mark == 0)
        {
            var (own, other) = figure.Mark == '.' ? ("point", "comma") : ("comma", "point");
            throw source.Fault(
                line,
                $"{Source.Quote(cell.Text)} can be {small} or {large}: give --decimal {own} for the first, or --decimal {other} for the second"
            );
        }
        if (!doubtIsNoted)
            source.Notes.Add(
                Invariant(
                    $"The decimal mark is a {(mark == '.' ? "point" : "comma")}, so {Source.Quote(cell.Text)} on line {line} is {(figure.Mark == mark ? small : large)}."
                )
            );
        doubtIsNoted = true;
        return figure.Mark == mark ? small : large;
    }

    private void Observe(Cell cell, string? headingUnit, int line)
    {
        if (Figure.Parse(cell) is not { } figure)
            return;
        largest = Math.Max(largest, figure.Value);
        if (figure is { InDoubt: true, Mark: '.' })
            largestWithDoubtfulPoint = Math.Max(largestWithDoubtfulPoint, figure.Value);
        sawPoint |= figure is { InDoubt: false, Mark: '.' };
        sawComma |= figure is { InDoubt: false, Mark: ',' };
        if ((figure.Unit ?? headingUnit) is not { } unit)
        {
            withoutUnit++;
            return;
        }
        withUnit++;
        if (!units.Contains(unit))
        {
            units.Add(unit);
            lineOfLastUnit = line;
        }
    }

    private string? CommonUnit()
    {
        if (units.Contains("in") && withoutUnit == 0)
            units.Remove("ft");
        if (units.Count > 1)
            throw source.Fault(
                lineOfLastUnit,
                $"the sizes are in {string.Join(" and ", units)}: --unit says which one the strip's width and the result are in"
            );
        if (units.Count == 1 && withoutUnit > 0)
        {
            if (withoutUnit > withUnit || units[0] is not ("mm" or "in"))
                throw source.Fault(
                    lineOfLastUnit,
                    $"a size here is in {units[0]}, but others have no unit: --unit says what theirs is"
                );
            source.Notes.Add($"Sizes without a unit are taken to be in {units[0]}, like the others.");
        }
        return units.Count == 1 ? units[0] : null;
    }
}
