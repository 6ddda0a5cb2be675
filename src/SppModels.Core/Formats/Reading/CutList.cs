using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Reads a table of parts with named columns, from a text or a sheet.</summary>
internal sealed class CutList(Source source, ReadOptions options)
{
    private readonly List<string> disabled = [];
    private readonly List<string> notParts = [];
    private readonly List<string> uncounted = [];
    private readonly HashSet<string> grains = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Yes, no, or null for an empty cell.</summary>
    public static bool? YesOrNo(Source source, int line, string text, string what) =>
        text.ToLowerInvariant() switch
        {
            "" => null,
            "yes" or "y" or "true" or "1" or "1.0" or "x" or "ja" or "wahr" or "oui" or "vrai" or "si" or "sí" => true,
            "no" or "n" or "false" or "0" or "0.0" or "nein" or "falsch" or "non" or "faux" => false,
            _ => throw source.Fault(line, $"{what} is {Source.Quote(text)}, but must be yes or no"),
        };

    /// <param name="table">The header, and then the other rows that are not empty.</param>
    public Draft Read(IEnumerable<Row> table)
    {
        using var rows = table.GetEnumerator();
        var header = rows.MoveNext() ? rows.Current : throw source.Fault(1, $"{Columns.Expected}");
        var columns = new Columns(source, header);
        if (options.Rotate && columns.UnclearRotation is { } unclear)
            throw source.Fault(
                header.Line,
                $"if {Source.Quote(unclear)} says which parts may turn, name it rotate (yes may turn) or oriented (yes may not); if not, remove it"
            );
        var draft = new Draft(PackingSolverFiles.HasItsHeadings(header) ? "packingsolver" : "cutlist", header.Line)
        {
            WidthUnit = columns.UnitOf(columns.Width),
            HeightUnit = columns.UnitOf(columns.Height),
            WhyNoWidth = "a cut list gives no strip width",
        };
        var stock = new StockChoice(source, options, columns);
        var (index, usualLength) = (0, (int?)null);
        for (var seen = 0; rows.MoveNext(); seen++)
        {
            var row = rows.Current;
            if (seen > Limits.Rows)
                throw source.Fault(row.Line, $"there are more rows than the limit of {Limits.Copies:N0} copies allows");
            if (!IsPart(row, header, columns))
            {
                notParts.Add(Invariant($"{row.Line}"));
                continue;
            }
            CheckLength(row, header, columns, usualLength ??= row.Cells.Length);
            if (YesOrNo(source, row.Line, row[columns.Enabled].Text, "enabled") == false)
                disabled.Add(Invariant($"{row.Line}"));
            else if (stock.Takes(row))
                draft.Items.Add(Item(row, index, columns));
            index++;
        }
        stock.Finish(header.Line);
        Note(header, columns);
        return draft;
    }

    /// <summary>Comments, totals, repeated headers and lines of text under the table are no parts.</summary>
    private static bool IsPart(Row row, Row header, Columns columns)
    {
        var first = Array.Find(row.Cells, cell => cell.Text.Length > 0).Text;
        if (
            first.TrimEnd(':').ToLowerInvariant()
                is "total"
                    or "totals"
                    or "sum"
                    or "subtotal"
                    or "grand total"
                    or "summe"
                    or "gesamt"
            || row.Cells.SequenceEqual(header.Cells)
        )
            return false;
        Cell width = row[columns.Width],
            height = row[columns.Height];
        var isRemark = first is ['#', ..] or ['/', '/', ..] || (row.Cells.Length == 1 && !char.IsAsciiDigit(first[0]));
        return isRemark
            ? Figure.Parse(width) is not null && Figure.Parse(height) is not null
            : width.Text.Length + height.Text.Length + row[columns.Quantity].Text.Length > 0;
    }

    /// <summary>A separator inside a cell shifts the rest of its row, which must not pass for other sizes.</summary>
    private void CheckLength(Row row, Row header, Columns columns, int usualLength)
    {
        var length = row.Cells.Length;
        if (
            length > header.Cells.Length
            && (length != usualLength || row.Cells.Skip(header.Cells.Length).Any(cell => cell.Text.Length > 0))
        )
            throw source.Fault(
                row.Line,
                $"this row has {length} cells, but the header has {header.Cells.Length}; a cell that holds the separator, such as a decimal comma, needs quotes"
            );
        if (length <= Math.Max(columns.Quantity, Math.Max(columns.Width, columns.Height)))
            throw source.Fault(
                row.Line,
                $"this row has {length} cell{(length == 1 ? "" : "s")}, but the header has {header.Cells.Length}"
            );
    }

    private DraftItem Item(Row row, int index, Columns columns)
    {
        if (columns.Quantity >= 0 && row[columns.Quantity].Text.Length == 0)
            uncounted.Add(Invariant($"{row.Line}"));
        var grain = row[columns.Grain].Text;
        var grainless =
            grain.ToLowerInvariant()
            is "none"
                or "no"
                or "n"
                or "false"
                or "0"
                or "any"
                or "no grain"
                or "nein"
                or "keine"
                or "non";
        if (!grainless && grain is not ("" or "-"))
            grains.Add(grain);
        bool?[] turns =
        [
            YesOrNo(source, row.Line, row[columns.Rotate].Text, "rotate"),
            !YesOrNo(source, row.Line, row[columns.Oriented].Text, "oriented"),
            grain is "" or "-" ? null : grainless,
        ];

        // The apostrophe that keeps a spreadsheet from taking a label for a formula is not part of it.
        var label = row[columns.Label].Text is ['\'', '=' or '+' or '-' or '@', ..] and var marked
            ? marked[1..]
            : row[columns.Label].Text;
        return new DraftItem(
            row.Line,
            index,
            Size(columns.Width),
            Size(columns.Height),
            row[columns.Quantity],
            label,
            turns.Contains(false) ? false
                : turns.Contains(true) ? true
                : null
        );

        Cell Size(int column) =>
            Figure.UnitOf(row[columns.Unit].Text) is { } unit
            && columns.UnitOf(column) is null
            && Figure.Parse(row[column]) is { Unit: null } figure
                ? new Cell($"{(row[column].IsTyped ? Figure.Write(figure.Value) : row[column].Text)} {unit}")
                : row[column];
    }

    private void Note(Row header, Columns columns)
    {
        source.Notes.Add(
            $"{Source.Quote(header[columns.Width].Text)} runs across the strip, and {Source.Quote(header[columns.Height].Text)} along it."
                + (columns.Quantity < 0 ? " There is no quantity column, so each row is one copy." : "")
                + (columns.Ignored is { Count: > 0 } ignored ? $" Ignored: {Source.Some(ignored)}." : "")
        );
        foreach (
            var (lines, what) in (ReadOnlySpan<(List<string>, string)>)
                [
                    (disabled, "Left out as disabled"),
                    (notParts, "Left out as no part"),
                    (uncounted, "Taken as one copy, for an empty quantity"),
                ]
        )
        {
            if (lines.Count > 0)
                source.Notes.Add($"{what}: line {Source.Some(lines)}.");
        }
        if (grains.Count > 1)
            source.Notes.Add(
                $"There are several grain directions ({Source.Some([.. grains.Select(Source.Quote)])}). Each such part lies as its row is written, and none is turned to match another."
            );
    }
}
