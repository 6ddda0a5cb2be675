using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Reads a table of parts with named columns, from a text or a sheet.</summary>
internal sealed class CutList(Source source, ReadOptions options)
{
    private readonly List<string> disabledLines = [];
    private readonly List<string> linesOfNoPart = [];
    private readonly List<string> linesWithoutQuantity = [];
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
        if (!rows.MoveNext())
            throw source.Fault(1, $"{Columns.Expected}");
        var header = rows.Current;
        var columns = new Columns(source, header);
        if (options.Rotate)
            RefuseUnclearRotation(columns);
        var format = PackingSolverFiles.HasItsHeadings(header) ? "packingsolver" : "cutlist";
        var draft = new Draft(format, header.Line)
        {
            WidthUnit = columns.UnitOf(columns.Width),
            HeightUnit = columns.UnitOf(columns.Height),
            WhyNoWidth = "a cut list gives no strip width",
        };
        ReadParts(rows, columns, draft.Items);
        NoteColumns(columns);
        NoteRows();
        return draft;
    }

    /// <summary>Comments, totals, repeated headers and lines of text under the table are no parts.</summary>
    private static bool IsPart(Row row, Columns columns)
    {
        var first = Array.Find(row.Cells, cell => cell.Text.Length > 0).Text;
        if (MeansTotal(first.TrimEnd(':').ToLowerInvariant()) || row.Cells.SequenceEqual(columns.Header.Cells))
            return false;
        var width = row[columns.Width];
        var height = row[columns.Height];
        var isComment = first is ['#', ..] or ['/', '/', ..];
        var isLineOfText = row.Cells.Length == 1 && !char.IsAsciiDigit(first[0]);

        // A part's label may look like a comment, as #12 does.
        if (isComment || isLineOfText)
            return Figure.Parse(width) is not null && Figure.Parse(height) is not null;
        return width.Text.Length > 0 || height.Text.Length > 0 || row[columns.Quantity].Text.Length > 0;
    }

    private static bool MeansTotal(string word) =>
        word is "total" or "totals" or "sum" or "subtotal" or "grand total" or "summe" or "gesamt";

    private static bool MeansNoGrain(string word) =>
        word is "none" or "no" or "n" or "false" or "0" or "any" or "no grain" or "nein" or "keine" or "non";

    /// <summary>The apostrophe that keeps a spreadsheet from taking a label for a formula is not part of it.</summary>
    private static string WithoutFormulaGuard(string label) =>
        label is ['\'', '=' or '+' or '-' or '@', ..] ? label[1..] : label;

    /// <summary>A size, with its row's unit written after it if neither it nor its heading has one.</summary>
    private static Cell Size(Row row, int column, Columns columns)
    {
        var cell = row[column];
        var rowUnit = Figure.UnitOf(row[columns.Unit].Text);
        if (rowUnit is null || columns.UnitOf(column) is not null)
            return cell;
        if (Figure.Parse(cell) is not { Unit: null } figure)
            return cell;
        var number = cell.IsTyped ? Figure.Write(figure.Value) : cell.Text;
        return new Cell($"{number} {rowUnit}");
    }

    private void RefuseUnclearRotation(Columns columns)
    {
        const string Advice = "name it rotate (yes may turn) or oriented (yes may not); if not, remove it";
        if (columns.UnclearRotation is { } unclear)
            throw source.Fault(columns.Header.Line, $"if {Source.Quote(unclear)} says which parts may turn, {Advice}");
    }

    private void ReadParts(IEnumerator<Row> rows, Columns columns, List<DraftItem> items)
    {
        var stock = new StockChoice(source, options, columns);
        var rowsSeen = 0;
        var partsSeen = 0;
        int? usualLength = null;
        while (rows.MoveNext())
        {
            var row = rows.Current;
            if (rowsSeen > Limits.Rows)
                throw source.Fault(row.Line, $"there are more rows than the limit of {Limits.Copies:N0} copies allows");
            rowsSeen++;
            if (!IsPart(row, columns))
            {
                linesOfNoPart.Add(Invariant($"{row.Line}"));
                continue;
            }
            usualLength ??= row.Cells.Length;
            CheckLength(row, columns, usualLength.Value);
            if (YesOrNo(source, row.Line, row[columns.Enabled].Text, "enabled") == false)
                disabledLines.Add(Invariant($"{row.Line}"));
            else if (stock.Takes(row))
                items.Add(Item(row, partsSeen, columns));
            partsSeen++;
        }
        stock.Finish(columns.Header.Line);
    }

    /// <summary>A separator inside a cell shifts the rest of its row, which must not pass for other sizes.</summary>
    /// <param name="row">A part.</param>
    /// <param name="columns">The table's columns.</param>
    /// <param name="usualLength">The cells of the first part. Some programs end every row with empty cells.</param>
    private void CheckLength(Row row, Columns columns, int usualLength)
    {
        const string Advice = "a cell that holds the separator, such as a decimal comma, needs quotes";
        var length = row.Cells.Length;
        var headerLength = columns.Header.Cells.Length;
        if (length > headerLength)
        {
            var isPadded = length == usualLength && row.Cells.Skip(headerLength).All(cell => cell.Text.Length == 0);
            if (!isPadded)
                throw source.Fault(
                    row.Line,
                    $"this row has {length} cells, but the header has {headerLength}; {Advice}"
                );
        }
        var lastNeeded = Math.Max(columns.Quantity, Math.Max(columns.Width, columns.Height));
        if (length <= lastNeeded)
        {
            var cells = Source.Counted(length, "cell");
            throw source.Fault(row.Line, $"this row has {cells}, but the header has {headerLength}");
        }
    }

    private DraftItem Item(Row row, int index, Columns columns)
    {
        var quantity = row[columns.Quantity];
        if (columns.Quantity != Columns.Absent && quantity.Text.Length == 0)
            linesWithoutQuantity.Add(Invariant($"{row.Line}"));
        var turns = MayTurn(row, columns);
        var width = Size(row, columns.Width, columns);
        var height = Size(row, columns.Height, columns);
        var label = WithoutFormulaGuard(row[columns.Label].Text);
        return new DraftItem(row.Line, index, width, height, quantity, label, turns);
    }

    /// <summary>Three columns may say so, and a no in any of them overrules the others. Null if none says.</summary>
    private bool? MayTurn(Row row, Columns columns)
    {
        var rotate = YesOrNo(source, row.Line, row[columns.Rotate].Text, "rotate");
        var oriented = YesOrNo(source, row.Line, row[columns.Oriented].Text, "oriented");
        var hasGrain = ReadGrain(row[columns.Grain].Text);
        if (rotate == false || oriented == true || hasGrain == true)
            return false;
        if (rotate == true || oriented == false || hasGrain == false)
            return true;
        return null;
    }

    /// <summary>Whether a part has a grain, or null if its cell does not say. Each direction is kept.</summary>
    private bool? ReadGrain(string grain)
    {
        if (grain is "" or "-")
            return null;
        if (MeansNoGrain(grain.ToLowerInvariant()))
            return false;
        grains.Add(grain);
        return true;
    }

    private void NoteColumns(Columns columns)
    {
        var across = columns.Quoted(columns.Width);
        var along = columns.Quoted(columns.Height);
        var note = $"{across} runs across the strip, and {along} along it.";
        if (columns.Quantity == Columns.Absent)
            note += " There is no quantity column, so each row is one copy.";
        var ignored = columns.Ignored;
        if (ignored.Count > 0)
            note += $" Ignored: {Source.FirstFew(ignored)}.";
        source.Notes.Add(note);
        if (
            ignored.Contains("'x'", StringComparer.OrdinalIgnoreCase)
            && ignored.Contains("'y'", StringComparer.OrdinalIgnoreCase)
        )
            source.Notes.Add("The columns x and y place no parts. Only an item of a JSON instance can be placed.");
    }

    private void NoteRows()
    {
        source.NoteLines("Left out as disabled", disabledLines);
        source.NoteLines("Left out as no part", linesOfNoPart);
        source.NoteLines("Taken as one copy, for an empty quantity", linesWithoutQuantity);
        if (grains.Count > 1)
        {
            var directions = Source.FirstFew([.. grains.Select(Source.Quote)]);
            source.Notes.Add(
                $"There are several grain directions ({directions}). "
                    + "Each such part lies as its row is written, and none is turned to match another."
            );
        }
    }
}
