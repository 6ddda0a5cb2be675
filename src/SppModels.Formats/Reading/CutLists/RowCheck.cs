namespace SppModels.Formats;

/// <summary>
/// Refuses a part whose cells may have shifted into other columns, or that a workbook gives no value for.
/// </summary>
internal sealed class RowCheck(Source source, PartsTable table, Columns columns, int[] needed)
{
    private const string QuoteAdvice = "a cell that holds the separator, such as a decimal comma, needs quotes";
    private const string AlignAdvice = "put two or more spaces between them, and - in an empty one";

    private const string StruckThrough =
        "is struck through: delete or hide the row if it is not wanted, or clear the format";

    /// <summary>The most digits before the comma of a size in thousands.</summary>
    private const int MostThousandsDigits = 2;

    private readonly int headerLength = table.Header.Headings.Length;
    private readonly int lastNeeded = needed.Max();

    /// <summary>The cells of the first part. Some programs end every row with empty cells.</summary>
    private int? usualLength;

    private readonly int shortestLength = columns.Sample.Select(FilledLength).DefaultIfEmpty().Min();
    private readonly Dictionary<int, int> numbersInColumn = [];

    public void CheckShape(Row row)
    {
        if (table.Kind == TableKind.Grid)
            return;
        if (row.IsRagged)
            throw source.Fault(row.Line, $"the cells of this row do not line up under the headings", AlignAdvice);
        CheckLength(row);
        if (table.Kind == TableKind.Commas)
            CheckCommasInNumbers(row);
        CheckMissingLabel(row);
    }

    /// <summary>
    /// A part behind <c>#</c> or <c>//</c> may be switched off, unless that is how labels start, as in #12.
    /// </summary>
    public void CheckCommentedOut(Row row)
    {
        var mayBeOff = LooksSwitchedOff(row) && !columns.Choice.Names(Term.Label);
        if (!mayBeOff || columns.Sample.TrueForAll(other => Sections.IsComment(other[0].Text)))
            return;
        var advice = $"delete the row if so, or give {columns.Choice.With("label=1")}";
        throw source.Fault(row.Line, $"{Source.Quote(row[0].Text)} may switch this part off", advice);

        static bool LooksSwitchedOff(Row row) =>
            Sections.IsComment(row[0].Text) && row[0].Text is not ['#', >= '0' and <= '9', ..];
    }

    /// <summary>Refuses an error, a formula with no saved value, and a cell that is struck through.</summary>
    public void CheckValue(Row row, int column)
    {
        var cell = row[column];
        var cause = cell switch
        {
            _ when cell.Has(CellTraits.Unsaved) =>
                "is a formula with no saved value: recalculate and save the workbook, or type the value",
            _ when cell.Has(CellTraits.StruckThrough) => StruckThrough,
            _ when cell.Has(CellTraits.PartlyStruck) => "is partly struck through: delete what is not meant",
            _ when CellText.IsError(cell.Text) => $"is the error {cell.Text}: mend its formula, or type the value",
            _ => null,
        };
        if (cause is not null)
            throw Fault(row, column, cause);
    }

    /// <summary>
    /// Refuses a part that has copies to pack, if this cell shows it as crossed off. A label that is only partly struck
    /// through has just been corrected.
    /// </summary>
    public void CheckNotCrossedOff(Row row, int column, Cell quantity)
    {
        var cause = row[column] switch
        {
            var cell when cell.Has(CellTraits.StruckThrough) => StruckThrough,
            var cell when cell.Has(CellTraits.MayBeStruck) => "may be struck through by a conditional format: "
                + "delete or hide the rows that are not wanted, and remove that format",
            _ => null,
        };
        if (cause is not null && CellText.Count(quantity) != 0)
            throw Fault(row, column, cause);
    }

    private static int FilledLength(Row row) => Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) + 1;

    private static bool IsDigits(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private InputException Fault(Row row, int column, string cause)
    {
        var address = table.Kind == TableKind.Grid ? $" {new CellAddress(row.Line, column)}" : "";
        return source.Fault(row.Line, $"the cell{address} under {columns.Quoted(column)} {cause}");
    }

    private void CheckLength(Row row)
    {
        var length = row.Cells.Length;
        usualLength ??= length;
        var isPadded = length == usualLength && FilledLength(row) <= headerLength;
        var cells = Source.Counted(length, "cell");
        var other = table.Header.Rows.Length > 0 ? "the header" : "the first row";
        if (length > headerLength && !isPadded)
            throw source.Fault(row.Line, $"this row has {cells}, but {other} has {headerLength}; {QuoteAdvice}");
        if (length <= lastNeeded)
            throw source.Fault(row.Line, $"this row has {cells}, but {other} has {headerLength}");
    }

    /// <summary>
    /// In <c>A,1,200,400,2</c>, 1,200 may be one number. The sign of that is a number pushed into a column that
    /// holds none in the other rows.
    /// </summary>
    private void CheckCommasInNumbers(Row row)
    {
        foreach (var column in needed)
        {
            var before = row[column].Text;
            var after = row[column + 1].Text;
            if (!IsDigits(before) || !IsDigits(after))
                continue;
            var mayBeThousands = before.Length <= MostThousandsDigits && after.Length == 3;
            var mayBeDecimal = after.Length < 3 && column != columns[Term.Quantity];
            var isPushed = (mayBeThousands || mayBeDecimal) && HasPushedNumber(row, column, mayBeThousands);
            if (isPushed || (mayBeThousands && after[0] == '0'))
                throw source.Fault(
                    row.Line,
                    $"'{before},{after}' may be one number, which would shift the cells after it",
                    "write it without the comma or in quotes; if it is two numbers, fill the last column in every row"
                );
        }
    }

    private bool HasPushedNumber(Row row, int from, bool mayBeThousands)
    {
        var next = from + 1;
        while (needed.Contains(next))
            next++;
        if (next >= headerLength || !CellText.IsNumber(row[next]))
            return false;
        var hint = columns.Headings[next].Hint;
        var isForText = hint is Term.Notes or Term.Label or Term.Description or Term.Material;
        var isLonger = FilledLength(row) > shortestLength;
        var isOdd = 2 * NumbersIn(next) <= columns.Sample.Count;
        return mayBeThousands
            ? (isLonger && (isOdd || isForText)) || hint == Term.Notes
            : isLonger && isForText && isOdd;
    }

    /// <summary>A row that lacks its label has a size in that column, and is one cell short.</summary>
    private void CheckMissingLabel(Row row)
    {
        var label = columns[Term.Label];
        if (row.Cells.Length >= headerLength || label == Columns.Absent || label > lastNeeded)
            return;
        if (CellText.IsNumber(row[label]) && 2 * NumbersIn(label) <= columns.Sample.Count)
            throw source.Fault(
                row.Line,
                $"this row is short, and has the number {row[label].Text} under {columns.Quoted(label)}",
                $"its cells may have shifted, so give it all {headerLength} cells"
            );
    }

    private int NumbersIn(int column)
    {
        if (!numbersInColumn.TryGetValue(column, out var numbers))
            numbersInColumn[column] = numbers = ColumnProfile.Of(columns.Sample, column).Numbers;
        return numbers;
    }
}
